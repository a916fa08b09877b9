import type { Affine } from '../geom/affine.js';

export interface PaintOptions {
  /** From the art's own space to the canvas. */
  readonly matrix: Readonly<Affine>;
  /** The part of the canvas, from its top left, that will be read. */
  readonly width: number;
  readonly height: number;
  /** Device pixels per stage pixel: the width of a hairline, and the scale of lines that do not scale. */
  readonly scale: number;
  /** Each fill and line has its own alpha a (0–1) replaced by a · alphaMultiplier + alphaOffset / 255. */
  readonly alphaMultiplier: number;
  readonly alphaOffset: number;
  /** For a mask: every fill is opaque, whatever its alpha, and lines are left out. */
  readonly silhouette: boolean;
}
