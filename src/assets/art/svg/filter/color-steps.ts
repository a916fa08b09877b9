// The filter steps that work on each pixel by itself.
import { toLinear, toSrgb } from '../../../../vector/gradient-pixels.js';
import { BLENDS } from './blends.js';
import { straightening, unit } from './plane.js';
import type { Curve } from './program.js';

const CURVE_STEPS = 4095;
const lightCurves: Float32Array[] = [];

const tabulate = (curve: Curve, steps: number): Float32Array =>
  new Float32Array(steps + 1).map((_, i) => unit(curve(i / steps)));

export function changeLight(image: Float32Array, linear: boolean): Float32Array {
  const convert = linear ? toLinear : toSrgb;
  const curve = (lightCurves[+linear] ??= tabulate((value) => convert(255 * value) / 255, CURVE_STEPS));
  const result = image.slice();
  for (let i = 0; i < image.length; i += 4) {
    const alpha = image[i + 3];
    if (alpha > 0)
      for (let j = i; j < i + 3; j++) result[j] = alpha * curve[Math.round(unit(image[j] / alpha) * CURVE_STEPS)];
  }
  return result;
}

export function applyMatrix(image: Float32Array, m: readonly number[]): Float32Array {
  const result = new Float32Array(image.length);
  for (let i = 0; i < image.length; i += 4) {
    const a = image[i + 3];
    const factor = straightening(a);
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

export function applyCurves(image: Float32Array, curves: readonly Curve[]): Float32Array {
  const tables = curves.map((curve) => tabulate(curve, 255));
  const result = new Float32Array(image.length);
  for (let i = 0; i < image.length; i += 4) {
    const factor = straightening(image[i + 3]);
    const alpha = (result[i + 3] = tables[3][Math.round(255 * unit(image[i + 3]))]);
    for (let j = 0; j < 3; j++) result[i + j] = alpha * tables[j][Math.round(255 * unit(image[i + j] * factor))];
  }
  return result;
}

/** The share of each picture that is kept is a constant plus a multiple of the other's alpha. */
const SHARES = new Map([
  ['in', [0, 1, 0, 0]],
  ['out', [1, -1, 0, 0]],
  ['atop', [0, 1, 1, -1]],
  ['xor', [1, -1, 1, -1]],
  ['lighter', [1, 0, 1, 0]],
]);

export function composite(
  top: Float32Array,
  bottom: Float32Array,
  operator: string,
  k: readonly number[],
): Float32Array {
  const result = new Float32Array(top.length);
  const arithmetic = operator === 'arithmetic';
  const [product, constant] = arithmetic ? [k[0], k[3]] : [0, 0];
  const [top0, top1, bottom0, bottom1] = arithmetic ? [k[1], 0, k[2], 0] : (SHARES.get(operator) ?? [1, 0, 1, -1]);
  for (let i = 0; i < top.length; i += 4) {
    const topShare = top0 + top1 * bottom[i + 3];
    const bottomShare = bottom0 + bottom1 * top[i + 3];
    // Alpha comes first, since no colour may exceed it.
    for (let j = i + 3, most = 1; j >= i && most; most = result[i + 3], j--) {
      result[j] = Math.min(
        most,
        unit(top[j] * topShare + bottom[j] * bottomShare + product * top[j] * bottom[j] + constant),
      );
    }
  }
  return result;
}

export function blend(top: Float32Array, bottom: Float32Array, mode: string): Float32Array {
  const mix = BLENDS.get(mode);
  const result = composite(top, bottom, mix ? 'xor' : 'over', []);
  const [source, backdrop, mixed] = [0, 1, 2].map(() => new Float64Array(3));
  for (let i = 0; mix && i < top.length; i += 4) {
    const both = top[i + 3] * bottom[i + 3];
    if (!(both > 0)) continue;
    for (let j = 0; j < 3; j++) {
      source[j] = unit(top[i + j] / top[i + 3]);
      backdrop[j] = unit(bottom[i + j] / bottom[i + 3]);
    }
    mix(source, backdrop, mixed);
    for (let j = 0; j < 3; j++) result[i + j] += both * unit(mixed[j]);
    result[i + 3] += both;
  }
  return result;
}
