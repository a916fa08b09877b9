import type { InputImage } from './task.js';

/** Adds `weight` times a pixel to `sum`. */
function addPixel(image: InputImage, clamps: boolean, x: number, y: number, weight: number, sum: Float64Array): void {
  const { data, channels, stride, left, top, right, bottom } = image;
  const [column, row] = [Math.min(Math.max(x, left), right - 1), Math.min(Math.max(y, top), bottom - 1)];
  if (!weight || (!clamps && (column !== x || row !== y))) return;
  const at = row * stride + column;
  if (data instanceof Int32Array) for (let c = 0; c < 4; c++) sum[c] += (((data[at] >> (8 * c)) & 255) / 255) * weight;
  else for (let c = 0; c < channels; c++) sum[c] += data[at * channels + c] * weight;
}

/** Writes an input's four channels at a kernel coordinate into `out`. */
export function sample(
  image: InputImage,
  clamps: boolean,
  linear: boolean,
  u: number,
  v: number,
  out: Float64Array,
): void {
  const shift = linear ? 0.5 : 0;
  let x = Math.fround(u * image.scale) + image.x - shift;
  let y = Math.fround(v * image.scale) + image.y - shift;
  if (clamps) {
    x = x > image.left ? Math.min(x, image.right - 1) : image.left;
    y = y > image.top ? Math.min(y, image.bottom - 1) : image.top;
  }
  out.fill(0);
  const [x0, y0] = [Math.floor(x), Math.floor(y)];
  if (!linear) return addPixel(image, clamps, x0, y0, 1, out);
  const [fx, fy] = [x - x0, y - y0];
  addPixel(image, clamps, x0, y0, (1 - fx) * (1 - fy), out);
  addPixel(image, clamps, x0 + 1, y0, fx * (1 - fy), out);
  addPixel(image, clamps, x0, y0 + 1, (1 - fx) * fy, out);
  addPixel(image, clamps, x0 + 1, y0 + 1, fx * fy, out);
}
