import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PixelBuffer } from './buffer.js';
import type { PixelSource } from './source.js';

/** A picture that the caller feeds to a kernel. It has the target's size and position; outside `box` it is empty. */
export interface FedImage {
  readonly buffer: PixelBuffer;
  readonly box: Readonly<Box>;
}

/**
 * A Pixel Bender shader with its parameter values frozen. Renderers and fills know only this interface,
 * which keeps the compiler out of the bundle of a game that has no shaders.
 */
export interface Kernel {
  /** A fingerprint of the program, the parameter values and the ids of `sources`. */
  readonly key: number;
  /** The user's bitmaps that it samples. */
  readonly sources: readonly PixelSource[];

  /**
   * Writes premultiplied pixels over `area` of `target`, which is none of the fed buffers. `placement` takes a
   * position in the target (pixel centres at halves) to the kernel's coordinates. Where images are fed, it only
   * scales evenly and moves.
   */
  run(target: PixelBuffer, area: Readonly<Box>, placement: Readonly<Affine>, fed: readonly FedImage[]): void;

  /**
   * GLSL ES 3.00 that defines `vec4 evaluate(vec2 outCoord)`, premultiplied; null if only `run` can do the job.
   * The renderer declares, before it:
   * - `uniform vec4 uParams[]`, holding `params`;
   * - `uniform vec3 uPlacement`: a kernel coordinate c lies at `c * uPlacement.z + uPlacement.xy` in a fed image;
   * - `vec4 fed0(ivec2 p)`, `fed1`, and `source0`, `source1`… for `sources`: a premultiplied pixel, 0 outside;
   * - `uniform ivec4 uFedBox0`…, `uSourceBox0`…: left, top, right and bottom of each.
   */
  readonly glsl: string | null;
  /** A multiple of four numbers. */
  readonly params: Float32Array;
}

export const BIND_KERNEL: unique symbol = Symbol('bindKernel');

/** What a `Shader` is to the display list. */
export interface KernelProvider {
  /**
   * Freezes the current parameters. The first `fedInputs` inputs come from the caller: none for a fill, the object
   * for a filter, the backdrop and then the object for a blend. Throws an ArgumentError if the shader does not fit.
   */
  [BIND_KERNEL](fedInputs: 0 | 1 | 2): Kernel;
}
