import { box, frameOf, intersectBoxes, moveBox, type Box } from '../../geom/box.js';
import { createBuffer, swapRedBlue, unmultiply, type PixelBuffer } from '../buffer.js';
import { toColor, toStored } from './edit.js';
import { intsOf, OPAQUE, type Transfer } from './region.js';

/** Calls `visit` with each straight 0xAARRGGBB colour of the source and its number in reading order. */
export function eachColor({ from, width, height }: Transfer, visit: (color: number, n: number) => void): void {
  for (let y = 0, n = 0; y < height; y++) {
    for (let i = from.start + y * from.stride, end = i + width; i < end; i++) visit(toColor(from.data[i]), n++);
  }
}

/** Counts of each value of red, green, blue and alpha. */
export function histogram(rows: Transfer): number[][] {
  const counts = [0, 1, 2, 3].map(() => Array<number>(256).fill(0));
  eachColor(rows, (color) => {
    counts[0][(color >>> 16) & 255]++;
    counts[1][(color >>> 8) & 255]++;
    counts[2][color & 255]++;
    counts[3][color >>> 24]++;
  });
  return counts;
}

/** The box around the pixels that match, or with `wanted` false around those that do not. */
export function colorBounds(buffer: PixelBuffer, mask: number, color: number, wanted: boolean, fill: number): Box {
  const { width, height } = buffer;
  const data = intsOf(buffer);
  const bits = swapRedBlue(mask | fill) | 0;
  const value = toStored(color, fill) | 0;
  const found = box(width, height, 0, 0);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let left = 0;
    while (left < width && ((data[row + left] & bits) === value) !== wanted) left++;
    if (left === width) continue;
    let right = width;
    while (right > found.right && ((data[row + right - 1] & bits) === value) !== wanted) right--;
    found.left = Math.min(found.left, left);
    found.top = Math.min(found.top, y);
    found.right = right;
    found.bottom = y + 1;
  }
  // Flash cannot tell a match at the origin alone from none.
  return found.right > 1 || found.bottom > 1 ? found : box(0, 0, 0, 0);
}

/** The differences between two buffers of one size; null if there are none. */
export function difference(a: PixelBuffer, b: PixelBuffer): PixelBuffer | null {
  let result: PixelBuffer | null = null;
  for (let i = 0; i < a.data.length; i++) {
    if (a.data[i] === b.data[i]) continue;
    const p = unmultiply(a.data[i]);
    const q = unmultiply(b.data[i]);
    if (p === q) continue;
    const colors =
      ((p - q) & 0xff) | (((p & 0xff00) - (q & 0xff00)) & 0xff00) | (((p & 0xff0000) - (q & 0xff0000)) & 0xff0000);
    result ??= createBuffer(a.width, a.height);
    result.data[i] = colors ? colors | OPAQUE : (((p >>> 24) - (q >>> 24)) & 255) * 0x01010101;
  }
  return result;
}

/** Whether a pixel in `area` has an alpha of at least `least` and passes `also`. */
export function anySolid(
  buffer: PixelBuffer,
  area: Box,
  least: number,
  also?: (x: number, y: number) => boolean,
): boolean {
  const { left, top, right, bottom } = intersectBoxes(area, frameOf(buffer));
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      if (buffer.data[y * buffer.width + x] >>> 24 >= least && (!also || also(x, y))) return true;
    }
  }
  return false;
}

/** Whether solid pixels meet when `b` lies at (dx, dy) on `a`. */
export function solidsMeet(
  a: PixelBuffer,
  leastA: number,
  b: PixelBuffer,
  leastB: number,
  dx: number,
  dy: number,
): boolean {
  return anySolid(
    a,
    moveBox(frameOf(b), dx, dy),
    leastA,
    (x, y) => b.data[(y - dy) * b.width + x - dx] >>> 24 >= leastB,
  );
}
