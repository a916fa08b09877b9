import { createBuffer, type PixelBuffer } from './buffer.js';

/** Averages each 2×2 block. An odd last row or column is averaged with itself. */
export function halve({ width, height, data }: PixelBuffer): PixelBuffer {
  const half = createBuffer((width + 1) >> 1, (height + 1) >> 1);
  const out = half.data;
  for (let y = 0, to = 0; y < height; y += 2) {
    const upper = y * width;
    const lower = Math.min(y + 1, height - 1) * width;
    for (let x = 0; x < width; x += 2) {
      const next = x + 1 < width ? x + 1 : x;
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
