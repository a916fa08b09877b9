import { inverse, type Affine } from '../geom/affine.js';
import { box, frameOf, noBox, transformBox, type Box } from '../geom/box.js';
import { NO_TINT, type Tint } from '../geom/tint.js';
import type { BlendModeName } from '../pixels/blend-mode.js';
import type { Kernel } from '../pixels/kernel.js';
import type { Image, ImageLookup } from './backend.js';

/** An image whose alpha says how much of each pixel to keep, with its top left at (x, y). */
export interface Coverage {
  readonly image: Image;
  readonly x: number;
  readonly y: number;
}

/** All the masks and scroll rectangles above an object. The coverage, if any, spans the box. */
export interface Clip {
  readonly box: Readonly<Box>;
  readonly coverage: Coverage | null;
}

/** A blend shader, whose coordinates start at (x, y) and count `scale` device pixels to one. */
export interface BlendKernel {
  readonly kernel: Kernel;
  readonly x: number;
  readonly y: number;
  readonly scale: number;
  readonly imageOf: ImageLookup;
}

/** How a quad reads its image: pixel for pixel, the nearest pixel, or the four nearest. */
export const ALIGNED = 0;
export const NEAREST = 1;
export const SMOOTH = 2;
export type Sampling = typeof ALIGNED | typeof NEAREST | typeof SMOOTH;

const scratch = /* @__PURE__ */ noBox();

/**
 * One image drawn once: the only thing that backends draw. Each whole pixel of the box takes its centre through the
 * matrix into the image, and is left alone if that lands outside `frame`.
 */
export class Quad implements Box, Affine {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;

  /** Null while there is nothing to draw. */
  image: Image | null = null;
  frame: Readonly<Box> = box(0, 0, 0, 0);
  sampling: Sampling = ALIGNED;
  tint: Readonly<Tint> = NO_TINT;
  coverage: Coverage | null = null;
  blend: BlendModeName = 'normal';
  blendKernel: BlendKernel | null = null;

  /** Its place in its list. */
  index = -1;
  /** Set when more than box and matrix changed; the backend clears it. */
  restyled = true;

  /** Puts the image's top left on the pixel (x, y). */
  placeAt(x: number, y: number, clip: Readonly<Box>): void {
    const { frame } = this;
    this.a = this.d = 1;
    this.b = this.c = 0;
    this.tx = -x;
    this.ty = -y;
    this.left = Math.max(clip.left, x + frame.left);
    this.top = Math.max(clip.top, y + frame.top);
    this.right = Math.min(clip.right, x + frame.right);
    this.bottom = Math.min(clip.bottom, y + frame.bottom);
    this.#sampleBy(ALIGNED);
  }

  /** Places the image by a matrix from its pixels to the target's. */
  place(matrix: Readonly<Affine>, smooth: boolean, clip: Readonly<Box>): void {
    const { a, b, c, d, tx, ty } = matrix;
    if (a === 1 && d === 1 && b === 0 && c === 0 && tx === (tx | 0) && ty === (ty | 0)) {
      // Art in motion passes through whole pixels; it keeps its sampling, or each time would regroup the batches.
      const { sampling, restyled } = this;
      this.placeAt(tx | 0, ty | 0, clip);
      this.sampling = sampling;
      this.restyled = restyled;
      return;
    }
    if (!inverse(matrix, this)) {
      this.left = this.top = this.right = this.bottom = 0;
      return;
    }
    transformBox(this.frame, matrix, scratch);
    this.left = Math.max(clip.left, Math.floor(scratch.left));
    this.top = Math.max(clip.top, Math.floor(scratch.top));
    this.right = Math.min(clip.right, Math.ceil(scratch.right));
    this.bottom = Math.min(clip.bottom, Math.ceil(scratch.bottom));
    this.#sampleBy(smooth ? SMOOTH : NEAREST);
  }

  show(image: Image | null, frame: Readonly<Box> = this.frame): void {
    if (image === this.image && frame === this.frame) return;
    this.image = image;
    this.frame = frame;
    this.restyled = true;
  }

  #sampleBy(sampling: Sampling): void {
    if (sampling === this.sampling) return;
    this.sampling = sampling;
    this.restyled = true;
  }
}

/** Quads from back to front, with what changed since a backend last drew them. */
export class QuadList {
  readonly quads: Quad[];
  /** Everything must be read again. */
  reordered = true;
  /** Otherwise only the first `changedCount` of these; the array keeps its length so that frames do not allocate. */
  readonly changed: (Quad | null)[] = [];
  changedCount = 0;

  constructor(quads: Quad[] = []) {
    this.quads = quads;
  }

  noteChange(quad: Quad): void {
    if (!this.reordered) this.changed[this.changedCount++] = quad;
  }

  markDrawn(): void {
    this.changed.fill(null, 0, this.changedCount);
    this.changedCount = 0;
    this.reordered = false;
  }
}

/** A plain quad that shows the whole image with its top left at (x, y). */
export function quadOf(image: Image, x: number, y: number): Quad {
  const quad = new Quad();
  quad.show(image, frameOf(image));
  quad.placeAt(x, y, box(x, y, x + image.width, y + image.height));
  return quad;
}
