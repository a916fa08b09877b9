import type { Affine } from '../geom/affine.js';
import { createBuffer, type PixelBuffer } from './buffer.js';

/** How many times to halve a picture's width, plus 16 times as many for its height. */
export type Halvings = number;

export const halvingsAcross = (halvings: Halvings): number => halvings & 15;
export const halvingsDown = (halvings: Halvings): number => halvings >> 4;

function timesFor(squaredScale: number): number {
  // The margin keeps a picture at exactly half size from changing as it turns.
  return squaredScale >= 0.25 - 1e-9 ? 0 : Math.min(15, Math.ceil(-Math.log2(squaredScale) / 2 - 1e-9) - 1);
}

/** What a smoothed picture needs, along each of its axes, so that drawing it under the matrix skips no pixels. */
export function halvingsFor({ a, b, c, d }: Readonly<Affine>): Halvings {
  return timesFor(a * a + b * b) + 16 * timesFor(c * c + d * d);
}

/** Averages each block of `across` × `down` pixels, both 1 or 2. An odd last row or column is averaged with itself. */
function halve({ width, height, data }: PixelBuffer, across: number, down: number): PixelBuffer {
  const half = createBuffer(Math.ceil(width / across), Math.ceil(height / down));
  const out = half.data;
  for (let y = 0, to = 0; y < height; y += down) {
    const upper = y * width;
    const lower = Math.min(y + down - 1, height - 1) * width;
    for (let x = 0; x < width; x += across) {
      const next = Math.min(x + across - 1, width - 1);
      const p = data[upper + x];
      const q = data[upper + next];
      const r = data[lower + x];
      const s = data[lower + next];
      const even = (p & 0xff00ff) + (q & 0xff00ff) + (r & 0xff00ff) + (s & 0xff00ff) + 0x20002;
      const odd =
        ((p >>> 8) & 0xff00ff) + ((q >>> 8) & 0xff00ff) + ((r >>> 8) & 0xff00ff) + ((s >>> 8) & 0xff00ff) + 0x20002;
      out[to++] = ((even >>> 2) & 0xff00ff) | ((odd << 6) & 0xff00ff00);
    }
  }
  return half;
}

/** With no halvings, the buffer itself. */
export function shrink(buffer: PixelBuffer, halvings: Halvings): PixelBuffer {
  for (let x = halvingsAcross(halvings), y = halvingsDown(halvings); x > 0 || y > 0; x--, y--) {
    buffer = halve(buffer, x > 0 ? 2 : 1, y > 0 ? 2 : 1);
  }
  return buffer;
}
