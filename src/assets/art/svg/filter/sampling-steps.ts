// The filter steps that fetch pixels from elsewhere in the picture. The plane's axes are the element's.
import { box, hasArea, heightOf, intersectBoxes, transformBox, widthOf, type Box } from '../../../../geom/box.js';
import { wrap } from '../../../../geom/wrap.js';
import { clamp } from '../../../../graphics/paints.js';
import { blank, straightening, unit, type Plane } from './plane.js';
import type { Convolution } from './program.js';

/** The pixels of the plane whose middles are in `region`. */
function pixelsIn(region: Readonly<Box>, { width, height, matrix }: Plane): Box {
  const { left, top, right, bottom } = transformBox(region, matrix);
  const rounded = box(Math.round(left), Math.round(top), Math.round(right), Math.round(bottom));
  return intersectBoxes(rounded, box(0, 0, width, height));
}

export function crop(image: Float32Array, region: Readonly<Box>, plane: Plane): Float32Array {
  const area = pixelsIn(region, plane);
  const result = blank(plane);
  for (let y = area.top; hasArea(area) && y < area.bottom; y++) {
    const start = 4 * (y * plane.width + area.left);
    result.set(image.subarray(start, start + 4 * widthOf(area)), start);
  }
  return result;
}

/** Fills each pixel from the one whose number `from` gives, or leaves it clear for -1. */
function gather(image: Float32Array, plane: Plane, from: (x: number, y: number) => number): Float32Array {
  const result = blank(plane);
  for (let y = 0, i = 0; y < plane.height; y++) {
    for (let x = 0; x < plane.width; x++, i += 4) {
      const source = 4 * from(x, y);
      if (source >= 0) for (let j = 0; j < 4; j++) result[i + j] = image[source + j];
    }
  }
  return result;
}

export function tile(image: Float32Array, region: Readonly<Box>, plane: Plane): Float32Array {
  const area = pixelsIn(region, plane);
  if (!hasArea(area)) return blank(plane);
  // The period is not rounded, or the error would grow with each tile.
  const exact = transformBox(region, plane.matrix);
  const column = (x: number): number =>
    clamp(Math.floor(exact.left + wrap(x + 0.5 - exact.left, widthOf(exact))), area.left, area.right - 1);
  const row = (y: number): number =>
    clamp(Math.floor(exact.top + wrap(y + 0.5 - exact.top, heightOf(exact))), area.top, area.bottom - 1);
  return gather(image, plane, (x, y) => row(y) * plane.width + column(x));
}

export function displace(
  image: Float32Array,
  map: Float32Array,
  step: { readonly x: number; readonly y: number; readonly channels: readonly number[] },
  plane: Plane,
): Float32Array {
  const { width, height, matrix } = plane;
  const push = (i: number, channel: number): number =>
    unit(channel === 3 ? map[i + 3] : map[i + channel] * straightening(map[i + 3])) - 0.5;
  return gather(image, plane, (x, y) => {
    const i = 4 * (y * width + x);
    const u = Math.round(x + matrix.a * step.x * push(i, step.channels[0]));
    const v = Math.round(y + matrix.d * step.y * push(i, step.channels[1]));
    return u >= 0 && u < width && v >= 0 && v < height ? v * width + u : -1;
  });
}

export function convolve(image: Float32Array, step: Convolution, plane: Plane): Float32Array {
  const { width, height } = plane;
  const { columns, weights, bias, edges, keepsAlpha } = step;
  const inside = (at: number, size: number): number =>
    at >= 0 && at < size ? at : edges === 'none' ? -1 : edges === 'wrap' ? wrap(at, size) : clamp(at, 0, size - 1);
  const result = blank(plane);
  weights.forEach((weight, k) => {
    const [dx, dy] = [(k % columns) - step.targetX, Math.floor(k / columns) - step.targetY];
    for (let y = 0; weight && y < height; y++) {
      const v = inside(y + dy, height);
      for (let x = 0, i = 4 * y * width; v >= 0 && x < width; x++, i += 4) {
        const u = inside(x + dx, width);
        if (u < 0) continue;
        const from = 4 * (v * width + u);
        const factor = keepsAlpha ? weight * straightening(image[from + 3]) : weight;
        for (let j = 0; j < 4; j++) result[i + j] += factor * image[from + j];
      }
    }
  });
  for (let i = 0; i < result.length; i += 4) {
    const alpha = (result[i + 3] = keepsAlpha ? image[i + 3] : unit(result[i + 3] + bias));
    for (let j = i; j < i + 3; j++) {
      result[j] = keepsAlpha ? alpha * unit(result[j] + bias) : Math.min(alpha, unit(result[j] + bias * alpha));
    }
  }
  return result;
}
