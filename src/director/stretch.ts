import { createBuffer, type PixelBuffer } from '../pixels/buffer.js';

/** Which of `sourceSize` pixels lands on pixel `index` of `size`: the one under its centre. */
export function nearest(index: number, size: number, sourceSize: number): number {
  return Math.floor(((index + 0.5) * sourceSize) / size);
}

/** A copy at another size, made by dropping and repeating pixels. */
export function stretch(source: PixelBuffer, width: number, height: number): PixelBuffer {
  const result = createBuffer(width, height);
  const from = source.data;
  const to = result.data;
  const columns = new Int32Array(width).map((_, x) => nearest(x, width, source.width));
  for (let y = 0, previous = -1; y < height; y++) {
    const row = nearest(y, height, source.height) * source.width;
    const start = y * width;
    if (row === previous) to.copyWithin(start, start - width, start);
    else for (let x = 0; x < width; x++) to[start + x] = from[row + columns[x]];
    previous = row;
  }
  return result;
}

/** How many mosaic blocks fit along a side: Lingo's integer division, but never none. */
export function blockCount(side: number, blockSize: number): number {
  return Math.max(1, Math.floor(side / blockSize));
}
