import type { PixelBuffer } from '../../../pixels/buffer.js';
import { BitReader } from '../bit-reader.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';
import { inflateExactly } from './inflate.js';
import { packPixel } from './lossless.js';

/** What one of the JPEG tags holds. */
export interface Picture {
  /** A JPEG that any decoder takes, or a PNG or a GIF. */
  readonly file: Uint8Array;
  /** A compressed byte for each pixel of a JPEG. */
  readonly alpha: Uint8Array | null;
}

const START = 0xd8;
const END = 0xd9;
const SCAN = 0xda;
const EXIF = 0xe1;
const PROFILE = 0xe2;

export const isPicture = (code: number): boolean =>
  [Code.DefineBits, Code.DefineBitsJPEG2, Code.DefineBitsJPEG3, Code.DefineBitsJPEG4].includes(code);

/**
 * Makes one JPEG of tables and a picture. Flash passes over start and end markers anywhere before the scan, and old
 * files have them everywhere. It needs none at the end, and reads neither the orientation nor a colour profile.
 */
function joinJpeg(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 4));
  let length = 0;
  const add = (bytes: ArrayLike<number>): void => {
    joined.set(bytes, length);
    length += bytes.length;
  };
  add([0xff, START]);
  for (const part of parts) {
    for (let at = 0; (at = part.indexOf(0xff, at)) >= 0 && at + 3 < part.length;) {
      const marker = part[at + 1];
      const hasBody = marker >= 0xc0 && marker < 0xff && !(marker >= 0xd0 && marker <= END);
      const end = marker === SCAN ? part.length : at + (hasBody ? 2 + part[at + 2] * 256 + part[at + 3] : 1);
      if (hasBody && marker !== EXIF && marker !== PROFILE) add(part.subarray(at, end));
      at = end;
    }
  }
  add([0xff, END]);
  return joined.subarray(0, length);
}

/** `tables` is the body of the file's JPEGTables tag. */
export function readPicture({ code, body }: Tag, tables: Uint8Array | null): Picture {
  const reader = new BitReader(body, 2);
  const length = code === Code.DefineBitsJPEG3 || code === Code.DefineBitsJPEG4 ? reader.u32() : undefined;
  // The strength of a filter against the blocks of a JPEG, which we do not run.
  if (code === Code.DefineBitsJPEG4) reader.u16();
  const file = reader.bytes(length);
  if (file[0] !== 0xff) return { file, alpha: null };
  return {
    file: joinJpeg(code === Code.DefineBits && tables ? [tables, file] : [file]),
    alpha: reader.left > 0 ? reader.bytes() : null,
  };
}

/** The JPEG's colours are already multiplied by the alpha. */
export function applyAlpha({ data }: PixelBuffer, packed: Uint8Array): void {
  const alpha = inflateExactly(packed, data.length);
  for (let i = 0; i < data.length; i++) {
    const pixel = data[i];
    if (alpha[i] < 255) data[i] = packPixel(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255, alpha[i]);
  }
}
