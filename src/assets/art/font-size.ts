const WOFF = 0x774f4646;
const WOFF2 = 0x774f4632;
/** The numbers that WOFF2 gives to these tables. */
const GLYF = 10;
const LOCA = 11;
const NAMED = 63;

function woffTables(view: DataView, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += view.getUint32(44 + 20 * i + 12);
  return total;
}

function woff2Tables(view: DataView, count: number): number {
  let at = 48;
  const base128 = (): number => {
    for (let value = 0; ;) {
      const byte = view.getUint8(at++);
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
  };
  let total = 0;
  for (let i = 0; i < count; i++) {
    const flags = view.getUint8(at++);
    const table = flags & 63;
    const tag = table === NAMED ? view.getUint32((at += 4) - 4) : 0;
    const outlines = table === GLYF || table === LOCA || tag === 0x676c7966 || tag === 0x6c6f6361;
    const transformed = flags >> 6 !== (outlines ? 3 : 0);
    total += Math.max(base128(), transformed ? base128() : 0);
  }
  return total;
}

/** Whether a file starts as TTF, OTF, WOFF and WOFF2 files do. */
export const hasOutlines = (bytes: Uint8Array): boolean =>
  ['\0\x01\0\0', 'true', 'ttcf', 'OTTO', 'wOFF', 'wOF2'].includes(String.fromCharCode(...bytes.subarray(0, 4)));

/** The bytes that a font file says it unpacks to; null if it ends within its list of tables. */
export function unpackedFontSize(bytes: Uint8Array): number | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    const signature = view.getUint32(0);
    if (signature !== WOFF && signature !== WOFF2) return bytes.length;
    return Math.max(view.getUint32(16), (signature === WOFF ? woffTables : woff2Tables)(view, view.getUint16(12)));
  } catch {
    return null;
  }
}
