import { crc32 } from './crc32.js';

// Decoders show what they can of a file that was cut short, so each format's structure is walked here first.
// They also allocate the stated size at once, so a file with too few bytes for it, however well packed, is cut short.

export interface Header {
  readonly width: number;
  readonly height: number;
  /** Why the rest of the file is unfit, if it is. Asked only once the size is known to be allowed. */
  flaw(): Flaw | null;
  /** Byte ranges, in order, that decoders treat differently and so are not shown. Complete after `flaw`. */
  readonly disputed?: readonly Range[];
}

type Range = readonly [start: number, end: number];

export type Flaw = 'truncated' | 'damaged';

export interface RasterFormat {
  readonly name: string;
  readonly type: string;
  /** Tested on the first bytes, read as Latin-1. */
  readonly signature: RegExp;
  /** Reading past the end, here or in `flaw`, throws the RangeError that callers take for truncation. */
  header(view: DataView, bytes: Uint8Array): Header;
}

/** The most bytes that one byte of deflate's output stands for, and the most pixels for one of GIF's. */
const DEFLATE_RATIO = 1032;
const LZW_RATIO = 2731;
/** Text may be compressed, and is never needed. Without its animation an APNG is its still picture everywhere. */
const DROPPED_CHUNKS = ['zTXt', 'iTXt', 'acTL', 'fcTL', 'fdAT'];
const MAX_DROPPED = 100_000;
/** By PNG's colour type. */
const CHANNELS = [1, 1, 3, 1, 2, 1, 4];

export function latin1(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

function png(view: DataView, bytes: Uint8Array): Header {
  const disputed: Range[] = [];
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  return {
    disputed,
    width,
    height,
    flaw(): Flaw | null {
      const bits = width * height * view.getUint8(24) * CHANNELS[view.getUint8(25)];
      let packed = 0;
      for (let at = 8; ;) {
        const end = at + 8 + view.getUint32(at);
        const checksum = view.getUint32(end);
        const type = latin1(bytes, at + 4, 4);
        if (type === 'IEND') return packed * DEFLATE_RATIO < bits / 8 ? 'truncated' : null;
        if (type === 'IDAT') packed += end - at - 8;
        if (DROPPED_CHUNKS.includes(type)) {
          const start = disputed.at(-1)?.[1] === at ? disputed.pop()![0] : at;
          if (disputed.push([start, end + 4]) > MAX_DROPPED) return 'damaged';
        }
        // A chunk whose name starts with a capital is one that the picture depends on.
        if (type < 'a' && crc32(bytes.subarray(at + 4, end)) !== checksum) return 'damaged';
        at = end + 4;
      }
    },
  };
}

function gif(view: DataView): Header {
  const paletteBytes = (flags: number): number => (flags & 128 ? 6 << (flags & 7) : 0);
  let width = view.getUint16(6, true);
  let height = view.getUint16(8, true);
  let at = 13 + paletteBytes(view.getUint8(10));
  const skipData = (): void => {
    for (let length; (length = view.getUint8(at++));) at += length;
  };
  const skipExtensions = (): void => {
    for (; view.getUint8(at) === 0x21; skipData()) at += 2;
  };
  skipExtensions();
  const hasFrame = view.getUint8(at) === 0x2c;
  if (hasFrame) {
    // Decoders enlarge the screen to hold the first frame.
    width = Math.max(width, view.getUint16(at + 1, true) + view.getUint16(at + 5, true));
    height = Math.max(height, view.getUint16(at + 3, true) + view.getUint16(at + 7, true));
  }
  return {
    width,
    height,
    flaw(): Flaw | null {
      for (let isFirst = true; view.getUint8(at) === 0x2c; isFirst = false) {
        const pixels = view.getUint16(at + 5, true) * view.getUint16(at + 7, true);
        const start = (at += 11 + paletteBytes(view.getUint8(at + 9)));
        skipData();
        if (isFirst && (at - start) * LZW_RATIO < pixels) return 'truncated';
        // Some encoders leave out the final byte.
        if (at === view.byteLength) break;
        skipExtensions();
      }
      return hasFrame ? null : 'damaged';
    },
  };
}

function jpeg(view: DataView, bytes: Uint8Array): Header {
  let at = 2;
  const profile: Range[] = [];
  /** Steps over the next segment, and any coded data before it, and returns its marker and where its body starts. */
  const next = (): [marker: number, body: number] => {
    for (;;) {
      at = bytes.indexOf(0xff, at) + 1 || bytes.length;
      const marker = view.getUint8(at);
      if (marker < 0xc0 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8)) continue;
      const body = at + 3;
      if (marker !== 0xd9) at += 1 + view.getUint16(at + 1);
      if (marker === 0xe2 && profile.length < MAX_DROPPED) profile.push([body - 4, at]);
      return [marker, body];
    }
  };
  for (;;) {
    const [marker, body] = next();
    if (marker === 0xd9) return { width: 1, height: 1, flaw: () => 'damaged' };
    if (marker > 0xcf || marker === 0xc4 || marker === 0xc8 || marker === 0xcc) continue;
    const [width, height] = [view.getUint16(body + 3), view.getUint16(body + 1)];
    return {
      width,
      height,
      // Only some decoders apply the colour profile of a CMYK picture.
      disputed: view.getUint8(body + 5) === 4 ? profile : [],
      flaw(): Flaw | null {
        while (next()[0] !== 0xd9);
        // Huffman coding takes a bit, at least, for each block of 8 × 8.
        return marker < 0xc8 && (at - body) * 8 * 64 < width * height ? 'truncated' : null;
      },
    };
  }
}

function webp(view: DataView, bytes: Uint8Array): Header {
  const flaw = (): Flaw | null => (view.getUint32(4, true) + 8 > bytes.length ? 'truncated' : null);
  const kind = latin1(bytes, 12, 4);
  if (kind === 'VP8X') {
    return { width: (view.getUint32(23, true) >>> 8) + 1, height: (view.getUint32(26, true) >>> 8) + 1, flaw };
  }
  if (kind === 'VP8L') {
    const bits = view.getUint32(21, true);
    return { width: (bits & 0x3fff) + 1, height: ((bits >>> 14) & 0x3fff) + 1, flaw };
  }
  return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff, flaw };
}

function bmp(view: DataView): Header {
  const isOs2 = view.getUint32(14, true) === 12;
  const width = isOs2 ? view.getUint16(18, true) : view.getInt32(18, true);
  const height = Math.abs(isOs2 ? view.getUint16(20, true) : view.getInt32(22, true));
  return {
    width,
    height,
    flaw(): Flaw | null {
      const rowBits = width * view.getUint16(isOs2 ? 24 : 28, true);
      const isPacked = !isOs2 && ![0, 3, 6].includes(view.getUint32(30, true));
      const length = isPacked ? view.getUint32(34, true) : Math.ceil(rowBits / 32) * 4 * height;
      return view.getUint32(10, true) + length > view.byteLength ? 'truncated' : null;
    },
  };
}

export const RASTER_FORMATS: readonly RasterFormat[] = [
  { name: 'PNG', type: 'image/png', signature: /^\x89PNG/, header: png },
  { name: 'JPEG', type: 'image/jpeg', signature: /^\xff\xd8\xff/, header: jpeg },
  { name: 'GIF', type: 'image/gif', signature: /^GIF8[79]a/, header: gif },
  { name: 'WebP', type: 'image/webp', signature: /^RIFF[^]{4}WEBP/, header: webp },
  { name: 'BMP', type: 'image/bmp', signature: /^BM[^]{13}\0{3}/, header: bmp },
];
