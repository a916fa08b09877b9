/** A TrueType font whose one letter, A, is a square that fills the em above the baseline and advances `ems`. */
export function blockFont(ems = 2): Uint8Array {
  const words = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
  const ascii = (text) => [...text].map((letter) => letter.charCodeAt(0));
  const zeros = (count) => Array(count).fill(0);
  const name = words(...ascii('Block'));
  const tables = {
    'OS/2': words(1, 2000, 400, 5, ...zeros(27), 0x40, 65, 65, 1000, 0, 0, 1000, 0, 0, 1, 0, 0),
    cmap: words(0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 4, 1, 0, 65, 0xffff, 0, 65, 0xffff, -64, 1, 0, 0),
    glyf: [...words(1, 0, 0, 1000, 1000, 3, 0), 1, 1, 1, 1, ...words(0, 0, 1000, 0, 0, 1000, 0, -1000, 0)],
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1000, ...zeros(8), 0, 0, 1000, 1000, 0, 8, 2, 0, 0),
    hhea: words(1, 0, 1000, 0, 0, 2000, 0, 1000, 1000, 1, ...zeros(7), 2),
    hmtx: words(1000 * ems, 0, 1000 * ems, 0),
    loca: words(0, 0, 18),
    maxp: words(1, 0, 2, 4, 1, 0, 0, 2, ...zeros(8)),
    name: [...words(0, 1, 18, 3, 1, 0x409, 1, name.length, 0), ...name],
    post: words(3, ...zeros(15)),
  };
  const directory = words(1, 0, 10, 128, 3, 32);
  const bodies = [];
  for (const [tag, body] of Object.entries(tables)) {
    directory.push(...ascii(tag), ...words(0, 0, 0, 172 + bodies.length, 0, body.length));
    bodies.push(...body, ...zeros(-body.length & 3));
  }
  return Uint8Array.from([...directory, ...bodies]);
}
