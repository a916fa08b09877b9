// Checks the arguments of Flash's style calls and freezes them as paints.
import { affine, compose, IDENTITY, type Affine } from '../geom/affine.js';
import { BIND_KERNEL, type KernelProvider } from '../pixels/kernel.js';
import { PIXELS, type HasPixels } from '../pixels/source.js';
import { ArgumentError, describeValue, oneOf } from '../platform/errors.js';
import type { Paint } from '../vector/layer.js';

/** Flash keeps coordinates as twentieths of a pixel in 32 bits. */
const FARTHEST = 107374182;

/** NaN gives `low`. */
export function clamp(value: number, low: number, high: number): number {
  return value > low ? Math.min(value, high) : low;
}

export function coordinate(value: number): number {
  return clamp(+value || 0, -FARTHEST, FARTHEST);
}

export function rgb(color: number): number {
  if (typeof color === 'string' && Number.isNaN(+color)) {
    throw new ArgumentError(`A colour must be a number such as 0xff8800; got ${describeValue(color)}`);
  }
  return color & 0xffffff;
}

function placement(matrix: Readonly<Affine> | null | undefined): Affine {
  const { a, b, c, d, tx, ty } = matrix ?? IDENTITY;
  return affine(+a || 0, +b || 0, +c || 0, +d || 0, +tx || 0, +ty || 0);
}

export function solidPaint(color: number, alpha: number): Paint {
  return { kind: 'solid', color: rgb(color), alpha: clamp(alpha, 0, 1) };
}

/** The arguments of `beginGradientFill` and `lineGradientStyle`. Alphas run 0–1 and ratios 0–255. */
export type GradientArguments = [
  type: 'linear' | 'radial',
  colors: readonly number[],
  alphas: readonly number[] | null,
  ratios: readonly number[] | null,
  matrix?: Readonly<Affine> | null,
  spreadMethod?: 'pad' | 'reflect' | 'repeat',
  interpolationMethod?: 'rgb' | 'linearRGB',
  focalPointRatio?: number,
];

export function gradientPaint(
  ...[type, colors, alphas, ratios, matrix, spread, interpolation, focus = 0]: GradientArguments
): Paint | null {
  const kind = oneOf('A gradient type', type, ['linear', 'radial']);
  if (!Array.isArray(colors)) throw new TypeError(`A gradient needs an array of colors; got ${describeValue(colors)}`);
  const { length } = colors;
  if ((alphas ?? colors).length !== length || (ratios ?? colors).length !== length) {
    throw new ArgumentError(
      `A gradient needs as many alphas and ratios as colors; got ${length} colors, ${alphas?.length} alphas and ${ratios?.length} ratios`,
    );
  }
  let offset = 0;
  const stops = colors.map((color: number, i) => ({
    offset: (offset = clamp(ratios ? ratios[i] / 255 : i / (length - 1), offset, 1)),
    color: rgb(color),
    alpha: clamp(alphas?.[i] ?? 1, 0, 1),
  }));
  if (!length) return null;
  // Flash's ramp ends at the first stop with the ratio 255, and that colour pads all beyond.
  stops.length = stops.findIndex((stop) => stop.offset === 1) + 1 || length;
  const placed = compose(placement(matrix), affine(819.2, 0, 0, 819.2));
  // A linear gradient has no use for its height, so a box of none still works.
  if (kind === 'linear' && !placed.c && !placed.d) [placed.c, placed.d] = [-placed.b, placed.a];
  return {
    kind,
    stops,
    matrix: placed,
    spread: oneOf('spreadMethod', spread ?? 'pad', ['pad', 'reflect', 'repeat']),
    linearRGB: oneOf('interpolationMethod', interpolation ?? 'rgb', ['rgb', 'linearRGB']) !== 'rgb',
    // With the focus on the rim, half the plane would have no colour.
    focus: clamp(+focus || 0, -0.998, 0.998),
  };
}

export function bitmapPaint(
  bitmap: HasPixels,
  matrix: Readonly<Affine> | null,
  repeat: boolean,
  smooth: boolean,
): Paint {
  const source = bitmap?.[PIXELS];
  if (!source) throw new TypeError(`A bitmap fill needs a BitmapData; got ${describeValue(bitmap)}`);
  if (!source.buffer) throw new ArgumentError('A bitmap fill cannot use a disposed BitmapData');
  return { kind: 'bitmap', source, matrix: placement(matrix), repeat: !!repeat, smooth: !!smooth };
}

export function shaderPaint(shader: KernelProvider, matrix: Readonly<Affine> | null): Paint {
  if (!shader?.[BIND_KERNEL]) throw new TypeError(`A shader fill needs a Shader; got ${describeValue(shader)}`);
  return { kind: 'shader', kernel: shader[BIND_KERNEL](0), matrix: placement(matrix) };
}
