import { onlyFades, type Tint } from '../../geom/tint.js';
import { scalePixel } from '../../pixels/blend.js';
import { SAMPLE_BIAS, SMOOTH, type Quad } from '../quad.js';

/** `weight` / 256 of the way from `p` to `q`. */
function mixPixels(p: number, q: number, weight: number): number {
  const rest = 256 - weight;
  const even = Math.imul(p & 0xff00ff, rest) + Math.imul(q & 0xff00ff, weight) + 0x800080;
  const odd = Math.imul((p >>> 8) & 0xff00ff, rest) + Math.imul((q >>> 8) & 0xff00ff, weight) + 0x800080;
  return ((even >>> 8) & 0xff00ff) | (odd & 0xff00ff00);
}

/** Reads what the quad shows on `count` pixels from (x, y), out of an image `stride` pixels wide. */
export function sampleRow(
  row: Int32Array,
  quad: Quad,
  pixels: Int32Array,
  stride: number,
  x: number,
  y: number,
  count: number,
): void {
  const { a, b, fillsBox } = quad;
  const { left, top, right, bottom } = quad.frame;
  const smooth = quad.sampling === SMOOTH;
  const startU = a * (x + 0.5) + quad.c * (y + 0.5) + quad.tx + SAMPLE_BIAS;
  const startV = b * (x + 0.5) + quad.d * (y + 0.5) + quad.ty + SAMPLE_BIAS;
  for (let i = 0; i < count; i++) {
    let u = startU + a * i;
    let v = startV + b * i;
    if (!(u >= left && u < right && v >= top && v < bottom)) {
      row[i] = 0;
      if (!fillsBox) continue;
      u = u < left ? left : u < right ? u : right - 0.5;
      v = v < top ? top : v < bottom ? v : bottom - 0.5;
    }
    if (smooth) {
      // In 256ths of a pixel, from the centre of the one before.
      const fineU = (u * 256 - 128) | 0;
      const fineV = (v * 256 - 128) | 0;
      const before = Math.max(left, fineU >> 8);
      const after = Math.min(right - 1, (fineU >> 8) + 1);
      const upper = Math.max(top, fineV >> 8) * stride;
      const lower = Math.min(bottom - 1, (fineV >> 8) + 1) * stride;
      const p = pixels[upper + before];
      const q = pixels[upper + after];
      const r = pixels[lower + before];
      const s = pixels[lower + after];
      row[i] =
        p === q && p === r && p === s
          ? p
          : mixPixels(mixPixels(p, q, fineU & 255), mixPixels(r, s, fineU & 255), fineV & 255);
    } else {
      row[i] = pixels[(v | 0) * stride + (u | 0)];
    }
  }
}

function clampByte(value: number): number {
  return value < 0 ? 0 : value > 255 ? 255 : value;
}

/** Applies a colour transform to premultiplied pixels. Clear ones stay clear. */
export function tintRow(row: Int32Array, count: number, tint: Readonly<Tint>): void {
  if (onlyFades(tint)) {
    const factor = Math.round(clampByte(255 * tint.alphaMultiplier));
    if (factor < 255) for (let i = 0; i < count; i++) row[i] = scalePixel(row[i], factor);
    return;
  }
  for (let i = 0; i < count; i++) {
    const pixel = row[i];
    const alpha = pixel >>> 24;
    if (alpha === 0) {
      row[i] = 0;
      continue;
    }
    const straight = 255 / alpha;
    const newAlpha = clampByte(alpha * tint.alphaMultiplier + tint.alphaOffset);
    const weight = newAlpha / 255;
    const red = clampByte((pixel & 255) * straight * tint.redMultiplier + tint.redOffset);
    const green = clampByte(((pixel >>> 8) & 255) * straight * tint.greenMultiplier + tint.greenOffset);
    const blue = clampByte(((pixel >>> 16) & 255) * straight * tint.blueMultiplier + tint.blueOffset);
    row[i] =
      ((newAlpha + 0.5) << 24) | ((blue * weight + 0.5) << 16) | ((green * weight + 0.5) << 8) | (red * weight + 0.5);
  }
}
