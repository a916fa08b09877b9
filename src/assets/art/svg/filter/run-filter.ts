import type { Box } from '../../../../geom/box.js';
import { bytesOf, createBuffer, type PixelBuffer } from '../../../../pixels/buffer.js';
import { toLinear } from '../../../../vector/gradient-pixels.js';
import { applyCurves, applyMatrix, blend, changeLight, composite } from './color-steps.js';
import { light } from './lighting.js';
import { blank, type Plane } from './plane.js';
import { lastReaders, type FilterProgram, type Step } from './program.js';
import { convolve, crop, displace, tile } from './sampling-steps.js';
import { alongAxis, blurLine, morphLine, shiftLine } from './spread-steps.js';
import { turbulence } from './turbulence.js';

const channelsOf = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

function toFloats(buffer: PixelBuffer): Float32Array {
  const bytes = bytesOf(buffer);
  const image = new Float32Array(bytes.length);
  for (let i = 0; i < image.length; i++) image[i] = bytes[i] / 255;
  return image;
}

function spread(source: Float32Array, { kind, x, y }: Extract<Step, { x: number }>, plane: Plane): Float32Array {
  const { a, b, c, d } = plane.matrix;
  const axes = [
    [a * x, c * y],
    [b * x, d * y],
  ];
  return axes.reduce((image, [fromX, fromY], vertical) => {
    const size = kind === 'offset' ? fromX + fromY : Math.hypot(fromX, fromY);
    if (!size) return image;
    const operation =
      kind === 'offset'
        ? shiftLine(size)
        : kind === 'blur'
          ? blurLine(size)
          : morphLine(size, kind === 'dilate' ? Math.max : Math.min);
    return alongAxis(image, plane.width, !!vertical, operation);
  }, source);
}

function runStep(
  step: Exclude<Step, { kind: 'picture' }>,
  [first, second]: Float32Array[],
  region: Readonly<Box>,
  plane: Plane,
): Float32Array {
  switch (step.kind) {
    case 'matrix':
      return applyMatrix(first, step.values);
    case 'transfer':
      return applyCurves(first, step.curves);
    case 'blend':
      return blend(first, second, step.mode);
    case 'composite':
      return composite(first, second, step.operator, step.k);
    case 'convolve':
      return convolve(first, step, plane);
    case 'displace':
      return displace(first, second, step, plane);
    case 'tile':
      return tile(first, step.tile, plane);
    case 'turbulence':
      return turbulence(step, region, plane);
    case 'light': {
      const color = channelsOf(step.color).map((value) => (step.linear ? toLinear(value) : value) / 255);
      return light(first, step, color, plane);
    }
    case 'flood': {
      const { color, alpha } = step.ink;
      const pixel = [...channelsOf(color), 255].map((value) => (alpha * value) / 255);
      return alpha ? blank(plane).map((_, i) => pixel[i & 3]) : blank(plane);
    }
    default:
      return spread(first, step, plane);
  }
}

/** Runs an SVG filter. `pictureAt` draws what an `feImage` shows, on the same plane as `source`. */
export function runFilter(
  { steps, region }: FilterProgram,
  source: PixelBuffer,
  plane: Plane,
  pictureAt: (index: number) => PixelBuffer,
): PixelBuffer {
  const images: ({ data: Float32Array; linear: boolean } | null)[] = [{ data: toFloats(source), linear: false }];
  const readers = lastReaders(steps);
  const read = (index: number, linear: boolean): Float32Array => {
    const image = images[index]!;
    return image.linear === linear ? image.data : changeLight(image.data, linear);
  };
  steps.forEach((step, index) => {
    // Moving pixels needs no change of light, which would round them.
    const moves = step.kind === 'offset' || step.kind === 'tile';
    const linear = moves ? images[step.inputs[0]]!.linear : step.linear && !/flood|picture/.test(step.kind);
    const inputs = step.inputs.map((input) => read(input, linear));
    const data =
      step.kind === 'picture' ? toFloats(pictureAt(step.index)) : runStep(step, inputs, step.region ?? region, plane);
    const isWanted = index + 1 in readers || index === steps.length - 1;
    images.push(isWanted ? { data: step.region ? crop(data, step.region, plane) : data, linear } : null);
    for (const input of step.inputs) if (readers[input] === index) images[input] = null;
  });
  const result = createBuffer(source.width, source.height);
  const out = new Uint8ClampedArray(result.data.buffer);
  const end = read(steps.length, false);
  for (let i = 0; i < end.length; i++) out[i] = end[i] * 255;
  return result;
}
