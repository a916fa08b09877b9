import type { Affine } from '../../geom/affine.js';
import type { Box } from '../../geom/box.js';

/** An input as the CPU reads it. Plain data, so that it can go to a worker. */
export interface InputImage extends Readonly<Box> {
  /** Premultiplied pixels, or `channels` floats for each. */
  readonly data: Int32Array | Float32Array;
  readonly channels: number;
  readonly stride: number;
  /** A kernel coordinate c lies at c · scale + (x, y). */
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

/** All that a kernel reads. */
export interface Sources {
  readonly uniforms: Float32Array;
  /** By number; null for one that is never sampled. */
  readonly inputs: readonly (InputImage | null)[];
  /** Whether an input's edge repeats beyond its box, or there is nothing there. */
  readonly clamps: boolean;
}

/** Pixels, or as many floats for each as the kernel has channels. */
export type Output = Int32Array | Float32Array;

/**
 * Writes pixels `left` to `right` of row `y` from index `at` of the output on. Returns false, and stops, if the loops
 * of one ran past their limit.
 */
export type RowRunner = (out: Output, at: number, left: number, right: number, y: number, place: Affine) => boolean;
