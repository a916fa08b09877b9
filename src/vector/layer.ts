import type { Affine } from '../geom/affine.js';
import type { Fingerprint } from '../geom/fingerprint.js';
import type { Kernel } from '../pixels/kernel.js';
import type { PixelSource } from '../pixels/source.js';
import type { Path } from './path.js';

export interface SolidPaint {
  readonly kind: 'solid';
  /** 0xRRGGBB. */
  readonly color: number;
  readonly alpha: number;
}

export interface GradientStop {
  /** 0–1, never less than the stop before. */
  readonly offset: number;
  readonly color: number;
  readonly alpha: number;
}

export interface GradientPaint {
  readonly kind: 'linear' | 'radial';
  /** At least one. */
  readonly stops: readonly GradientStop[];
  /** Places the square from (−1, −1) to (1, 1), across which the gradient runs. */
  readonly matrix: Readonly<Affine>;
  readonly spread: 'pad' | 'reflect' | 'repeat';
  readonly linearRGB: boolean;
  /** Along x, strictly between −1 and 1. */
  readonly focus: number;
}

export interface BitmapPaint {
  readonly kind: 'bitmap';
  readonly source: PixelSource;
  readonly matrix: Readonly<Affine>;
  /** Otherwise the edge pixels extend for ever. */
  readonly repeat: boolean;
  readonly smooth: boolean;
  /** In place of `matrix`: x, y, u, v and t for each corner of each triangle. */
  readonly mesh?: readonly number[];
}

export interface ShaderPaint {
  readonly kind: 'shader';
  readonly kernel: Kernel;
  readonly matrix: Readonly<Affine>;
}

export type Paint = SolidPaint | GradientPaint | BitmapPaint | ShaderPaint;

export interface Stroke {
  /** 0 is a hairline. */
  readonly width: number;
  /** Flash's four never draw a line thinner than a pixel; `exact` does, as SVG does. */
  readonly scaling: 'normal' | 'none' | 'horizontal' | 'vertical' | 'exact';
  readonly cap: CanvasLineCap;
  readonly join: CanvasLineJoin;
  readonly miterLimit: number;
  /** Flash cuts a longer mitre off at the limit. SVG and the canvas drop it for a bevel. */
  readonly cutsMiters: boolean;
  readonly hinted: boolean;
  readonly dashes?: readonly number[];
  readonly dashOffset?: number;
}

/** One fill or line of a drawing. */
export interface Layer {
  readonly path: Path;
  readonly paint: Paint;
  /** Null for a fill. */
  readonly stroke: Stroke | null;
  readonly nonZero: boolean;
}

/** A layer as it lies in a piece of art. */
export interface PlacedLayer extends Layer {
  /** From the layer's space to the art's, if they differ. */
  readonly matrix?: Readonly<Affine>;
}

export function sourcesOf(paint: Paint): readonly PixelSource[] {
  return paint.kind === 'bitmap' ? [paint.source] : paint.kind === 'shader' ? paint.kernel.sources : [];
}

/** Mixes in all of a layer but its path. */
export function mixStyle(print: Fingerprint, { paint, stroke, nonZero }: Layer): void {
  print.text(paint.kind).int(+nonZero);
  if (paint.kind === 'solid') {
    print.int(paint.color).number(paint.alpha);
  } else {
    const { a, b, c, d, tx, ty } = paint.matrix;
    print.numbers([a, b, c, d, tx, ty]);
    if (paint.kind === 'shader') print.number(paint.kernel.key);
    else if (paint.kind === 'bitmap')
      print.numbers([paint.source.id, +paint.repeat, +paint.smooth]).numbers(paint.mesh ?? []);
    else {
      print.text(paint.spread).int(+paint.linearRGB).number(paint.focus);
      for (const stop of paint.stops) print.number(stop.offset).int(stop.color).number(stop.alpha);
    }
  }
  if (!stroke) return;
  print.text(stroke.scaling).text(stroke.cap).text(stroke.join).int(+stroke.hinted).int(+stroke.cutsMiters);
  print.number(stroke.width).number(stroke.miterLimit);
  if (stroke.dashes) print.numbers(stroke.dashes).number(stroke.dashOffset ?? 0);
}

/** Whether the pen is stretched with the drawing. Otherwise it is round on screen. */
export function stretches({ width, scaling, hinted }: Stroke, { a, b, c, d }: Readonly<Affine>): boolean {
  if (scaling !== 'normal' || hinted) return scaling === 'exact';
  const mean = (a * a + b * b + c * c + d * d) / 2;
  const leastSquared = mean - Math.sqrt(Math.max(0, mean * mean - (a * d - b * c) ** 2));
  // An even scale keeps the pen round by itself.
  return leastSquared < 0.9999 * mean && width * width * leastSquared >= 1;
}

/** A line's width in device pixels; for one that stretches, in the drawing's own units. */
export function strokeWidth(stroke: Stroke, matrix: Readonly<Affine>, scale: number): number {
  const { width, scaling, hinted } = stroke;
  if (stretches(stroke, matrix)) return width;
  const across = matrix.a * matrix.a + matrix.b * matrix.b;
  const down = matrix.c * matrix.c + matrix.d * matrix.d;
  const squared = scaling === 'horizontal' ? across : scaling === 'vertical' ? down : (across + down) / 2;
  const pixels = width === 0 ? scale : width * (scaling === 'none' ? scale : Math.sqrt(squared));
  return Math.max(1, hinted ? Math.round(pixels) : pixels);
}
