// The smallest TrueType font that has every character. At the end of a list, it keeps the canvas from the machine's fonts.

const EM = 1000;
const ADVANCE = 750;
const [ASCENT, DESCENT] = [900, 210];
/** Left, bottom, right and top of the box, and the width of its line. */
const [LEFT, BOTTOM, RIGHT, TOP, LINE] = [100, 0, 650, 700, 60];

const words = (...values: number[]): number[] => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const longs = (...values: number[]): number[] => values.flatMap((value) => words(value >> 16, value));
const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));
const steps = (values: number[]): number[] => values.map((value, i) => value - (values[i - 1] ?? 0));

function hollowBox(): number[] {
  const xs = [LEFT, LEFT, RIGHT, RIGHT, LEFT + LINE, RIGHT - LINE, RIGHT - LINE, LEFT + LINE];
  const ys = [BOTTOM, TOP, TOP, BOTTOM, BOTTOM + LINE, BOTTOM + LINE, TOP - LINE, TOP - LINE];
  const onCurve = xs.map(() => 1);
  return [...words(2, LEFT, BOTTOM, RIGHT, TOP, 3, 7, 0), ...onCurve, ...words(...steps(xs), ...steps(ys))];
}

const triple = (value: number): number[] => longs(value).slice(1);
const countFrom = (first: number, length: number): number[] => Array.from({ length }, (_, i) => first + i);

function characterMap(): number[] {
  // Format 13 gives a whole range one glyph. Without a space, the shaper drops joiners and draws no box for them.
  const ranges = [...words(13, 0), ...longs(40, 0, 2, 0, 0x1f, 1, 0x21, 0x10ffff, 1)];
  // Format 14 claims every variation of a character, as the machine's emoji font would otherwise be preferred.
  // These are the selectors in use. With all 256, the shaper gives up checking the table and ignores it.
  const selectors = [...countFrom(0xfe00, 16), ...countFrom(0xe0100, 32)];
  const blocks = countFrom(0, 0x400).flatMap((block) => [...triple(block << 8), 255]);
  const start = 10 + 11 * selectors.length;
  const variations = [
    ...words(14),
    ...longs(start + 4 + blocks.length, selectors.length),
    ...selectors.flatMap((selector) => [...triple(selector), ...longs(start, 0)]),
    ...longs(blocks.length / 4),
    ...blocks,
  ];
  return [...words(0, 2, 0, 5), ...longs(20 + ranges.length), ...words(3, 10), ...longs(20), ...ranges, ...variations];
}

/** Shows every character as a hollow box. */
export function boxFont(): Uint8Array {
  const glyph = hollowBox();
  const name = words(...ascii('Box'));
  const tables = {
    'OS/2': words(1, ADVANCE, 400, 5, ...zeros(27), 0x40, 0, 0xffff, ASCENT, -DESCENT, 0, ASCENT, DESCENT, 0, 1, 0, 0),
    cmap: characterMap(),
    glyf: glyph,
    head: [
      ...words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, EM),
      ...zeros(16),
      ...words(LEFT, BOTTOM, RIGHT, TOP, 0, 8, 2, 0, 0),
    ],
    hhea: words(1, 0, ASCENT, -DESCENT, 0, ADVANCE, LEFT, ADVANCE - RIGHT, RIGHT, 1, ...zeros(7), 2),
    hmtx: words(ADVANCE, 0, ADVANCE, LEFT),
    loca: words(0, 0, glyph.length / 2),
    maxp: words(1, 0, 2, 8, 2, 0, 0, 2, ...zeros(8)),
    name: [...words(0, 1, 18, 3, 1, 0x409, 1, name.length, 0), ...name],
    post: words(3, ...zeros(15)),
  };
  const entries = Object.entries(tables);
  const directory = words(1, 0, entries.length, 128, 3, 32);
  const bodies: number[] = [];
  for (const [tag, body] of entries) {
    directory.push(...ascii(tag), ...longs(0, 12 + 16 * entries.length + bodies.length, body.length));
    bodies.push(...body, ...zeros(-body.length & 3));
  }
  return Uint8Array.from([...directory, ...bodies]);
}
