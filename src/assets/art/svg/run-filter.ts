import { toLinear, toSrgb } from '../../../vector/gradient-pixels.js';
import type { Affine } from '../../../geom/affine.js';
import { bytesOf, createBuffer, type PixelBuffer } from '../../../pixels/buffer.js';
import { BLEND_FUNCTIONS, type FilterProgram, type Step } from './filter-program.js';
import { alongAxis, blurLine, morphLine, shiftLine } from './filter-spread.js';

// Pictures here are premultiplied, with four floats from 0 to 1 for each pixel.

const unit = (value: number): number => (value > 1 ? 1 : value > 0 ? value : 0);
const CURVE_STEPS = 4095;
const curves: Float32Array[] = [];

function changeLight(image: Float32Array, linear: boolean): Float32Array {
  const convert = linear ? toLinear : toSrgb;
  const curve = (curves[+linear] ??= new Float32Array(CURVE_STEPS + 1).map(
    (_, i) => convert((255 * i) / CURVE_STEPS) / 255,
  ));
  const result = image.slice();
  for (let i = 0; i < image.length; i += 4) {
    const alpha = image[i + 3];
    if (alpha > 0)
      for (let j = i; j < i + 3; j++) result[j] = alpha * curve[Math.round(unit(image[j] / alpha) * CURVE_STEPS)];
  }
  return result;
}

function applyMatrix(image: Float32Array, m: readonly number[]): Float32Array {
  const result = new Float32Array(image.length);
  for (let i = 0; i < image.length; i += 4) {
    const a = image[i + 3];
    // Less than this is the rounding error of a blur.
    const factor = a > 1e-5 ? 1 / a : 0;
    const r = image[i] * factor;
    const g = image[i + 1] * factor;
    const b = image[i + 2] * factor;
    const alpha = (result[i + 3] = unit(m[15] * r + m[16] * g + m[17] * b + m[18] * a + m[19]));
    for (let j = 0, row = 0; alpha && j < 3; j++, row += 5) {
      result[i + j] = alpha * unit(m[row] * r + m[row + 1] * g + m[row + 2] * b + m[row + 3] * a + m[row + 4]);
    }
  }
  return result;
}

function combine(top: Float32Array, bottom: Float32Array, step: Step & { kind: 'blend' | 'composite' }): Float32Array {
  const result = new Float32Array(top.length);
  const blend = step.kind === 'blend' ? BLEND_FUNCTIONS[step.mode] : null;
  const operator = step.kind === 'blend' ? 'xor' : step.operator;
  const [k1, k2, k3, k4] = step.kind === 'composite' && operator === 'arithmetic' ? step.k : [0, 1, 1, 0];
  // The share of each picture that is kept is a constant plus a multiple of the other's alpha.
  const shares: Record<string, number[]> = {
    in: [0, 1, 0, 0],
    out: [1, -1, 0, 0],
    atop: [0, 1, 1, -1],
    xor: [1, -1, 1, -1],
    lighter: [1, 0, 1, 0],
    arithmetic: [k2, 0, k3, 0],
  };
  const [top0, top1, bottom0, bottom1] = Object.hasOwn(shares, operator) ? shares[operator] : [1, 0, 1, -1];
  for (let i = 0; i < top.length; i += 4) {
    const topAlpha = top[i + 3];
    const bottomAlpha = bottom[i + 3];
    const topShare = top0 + top1 * bottomAlpha;
    const bottomShare = bottom0 + bottom1 * topAlpha;
    const both = blend ? topAlpha * bottomAlpha : 0;
    const alpha = unit(topAlpha * topShare + bottomAlpha * bottomShare + k1 * topAlpha * bottomAlpha + k4 + both);
    result[i + 3] = alpha;
    for (let j = i; alpha && j < i + 3; j++) {
      const mixed = both > 0 ? both * blend!(top[j] / topAlpha, bottom[j] / bottomAlpha) : 0;
      result[j] = Math.min(
        alpha,
        unit(top[j] * topShare + bottom[j] * bottomShare + k1 * top[j] * bottom[j] + k4 + mixed),
      );
    }
  }
  return result;
}

function runStep(
  step: Step,
  [first, second]: Float32Array[],
  { width, height }: PixelBuffer,
  m: Readonly<Affine>,
): Float32Array {
  if (step.kind === 'matrix') return applyMatrix(first, step.values);
  if (step.kind === 'blend' || step.kind === 'composite') return combine(first, second, step);
  if (step.kind === 'flood') {
    const { color, alpha } = step.ink;
    const pixel = [color >> 16, (color >> 8) & 255, color & 255, 255].map((value) => (alpha * value) / 255);
    const image = new Float32Array(4 * width * height);
    return alpha ? image.map((_, i) => pixel[i & 3]) : image;
  }
  const { kind, x, y } = step;
  const axes = [
    [m.a * x, m.c * y],
    [m.b * x, m.d * y],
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
    return alongAxis(image, width, !!vertical, operation);
  }, first);
}

/** Runs an SVG filter. The linear part of `matrix` leads from the element's units to pixels. */
export function runFilter({ steps }: FilterProgram, source: PixelBuffer, matrix: Readonly<Affine>): PixelBuffer {
  const bytes = bytesOf(source);
  const start = new Float32Array(bytes.length);
  for (let i = 0; i < start.length; i++) start[i] = bytes[i] / 255;
  const images: ({ data: Float32Array; linear: boolean } | null)[] = [{ data: start, linear: false }];
  const read = (index: number, linear: boolean): Float32Array => {
    const image = images[index]!;
    return image.linear === linear ? image.data : changeLight(image.data, linear);
  };
  steps.forEach((step, index) => {
    const data = runStep(
      step,
      step.inputs.map((input) => read(input, step.linear)),
      source,
      matrix,
    );
    images.push({ data, linear: step.linear && step.kind !== 'flood' });
    for (const input of step.inputs)
      if (steps.findLastIndex(({ inputs }) => inputs.includes(input)) === index) images[input] = null;
  });
  const result = createBuffer(source.width, source.height);
  const out = new Uint8ClampedArray(result.data.buffer);
  const end = read(steps.length, false);
  for (let i = 0; i < end.length; i++) out[i] = end[i] * 255;
  return result;
}
