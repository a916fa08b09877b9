import type { Affine } from '../../../../geom/affine.js';

/** The grid on which a filter runs. Its pictures are premultiplied, with four floats from 0 to 1 for each pixel. */
export interface Plane {
  readonly width: number;
  readonly height: number;
  /** From the element's units to pixels. */
  readonly matrix: Readonly<Affine>;
}

export const unit = (value: number): number => (value > 1 ? 1 : value > 0 ? value : 0);

/** Less alpha than this is the rounding error of a blur. */
const CLEAR_ALPHA = 1e-5;

/** What turns a pixel's premultiplied colour into its own. */
export const straightening = (alpha: number): number => (alpha > CLEAR_ALPHA ? 1 / alpha : 0);

export const blank = ({ width, height }: Plane): Float32Array => new Float32Array(4 * width * height);
