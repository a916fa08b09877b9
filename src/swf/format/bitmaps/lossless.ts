import { createBuffer, type PixelBuffer } from '../../../pixels/buffer.js';
import { BitReader } from '../bit-reader.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';
import { inflateExactly } from './inflate.js';

/** A bitmap whose size is known, and whose pixels are not yet made. */
export interface PackedBitmap {
  readonly width: number;
  readonly height: number;
  readonly transparent: boolean;
  decode(): PixelBuffer;
}

const MAPPED = 3;
const FIFTEEN_BITS = 4;
const FULL = 5;

/** Files hold premultiplied colours, but not always rightly: none may be more than its alpha. */
export const packPixel = (red: number, green: number, blue: number, alpha: number): number =>
  Math.min(red, alpha) | (Math.min(green, alpha) << 8) | (Math.min(blue, alpha) << 16) | (alpha << 24);

export const isLossless = (code: number): boolean =>
  code === Code.DefineBitsLossless || code === Code.DefineBitsLossless2;

export function readLossless({ code, body }: Tag): PackedBitmap {
  const reader = new BitReader(body, 2);
  const transparent = code === Code.DefineBitsLossless2;
  const [format, width, height] = [reader.u8(), reader.u16(), reader.u16()];
  const colorCount = format === MAPPED ? reader.u8() + 1 : 0;
  const packed = reader.bytes();

  function decode(): PixelBuffer {
    if (format < MAPPED || format > FULL) throw new SyntaxError(`its pixels have the unknown format ${format}`);
    if (width * height === 0) throw new SyntaxError(`its size is ${width}×${height}`);
    const pixelBytes = 1 << (format - MAPPED);
    const rowBytes = (width * pixelBytes + 3) & ~3;
    const colorBytes = transparent ? 4 : 3;
    const first = colorCount * colorBytes;
    const bytes = inflateExactly(packed, first + rowBytes * height);
    const buffer =
      format === FULL ? { width, height, data: new Uint32Array(bytes.buffer) } : createBuffer(width, height);
    const { data } = buffer;
    const palette = new Uint32Array(256).fill(transparent ? 0 : 0xff000000);
    for (let i = 0, at = 0; i < colorCount; i++, at += colorBytes)
      palette[i] = packPixel(bytes[at], bytes[at + 1], bytes[at + 2], transparent ? bytes[at + 3] : 255);
    for (let y = 0, i = 0; y < height; y++) {
      for (let at = first + y * rowBytes, end = i + width; i < end; i++, at += pixelBytes) {
        if (format === FULL)
          data[i] = packPixel(bytes[at + 1], bytes[at + 2], bytes[at + 3], transparent ? bytes[at] : 255);
        else data[i] = format === FIFTEEN_BITS ? widen((bytes[at] << 8) | bytes[at + 1]) : palette[bytes[at]];
      }
    }
    return buffer;
  }
  return { width, height, transparent, decode };
}

/** From five bits a channel to eight. */
function widen(pixel: number): number {
  const channel = (shift: number): number => Math.round((((pixel >> shift) & 31) * 255) / 31);
  return packPixel(channel(10), channel(5), channel(0), 255);
}
