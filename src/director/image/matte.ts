import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { BLACK, WHITE } from './color.js';

/** White, or transparent enough to be white on white paper: each premultiplied channel equals alpha. */
export function isBlank(pixel: number): boolean {
  return (pixel & 0xffffff) === (pixel >>> 24) * 0x010101;
}

/** White where the source's blank pixels are joined to its edge side by side, and black elsewhere. */
export function matteOf({ width, height, data }: PixelBuffer): PixelBuffer {
  const matte = createBuffer(width, height);
  const marks = matte.data.fill(BLACK);
  const pending = new Int32Array(data.length);
  let count = 0;
  const reach = (index: number): void => {
    if (marks[index] === WHITE || !isBlank(data[index])) return;
    marks[index] = WHITE;
    pending[count++] = index;
  };
  for (let x = 0; x < width; x++) {
    reach(x);
    reach(data.length - 1 - x);
  }
  for (let y = 0; y < height; y++) {
    reach(y * width);
    reach(y * width + width - 1);
  }
  while (count > 0) {
    const index = pending[--count];
    const x = index % width;
    if (x > 0) reach(index - 1);
    if (x < width - 1) reach(index + 1);
    if (index >= width) reach(index - width);
    if (index < data.length - width) reach(index + width);
  }
  return matte;
}
