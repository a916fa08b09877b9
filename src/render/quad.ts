import { inverse, type Affine } from '../geom/affine.js';
import { box, frameOf, heightOf, noBox, transformBox, widthOf, type Box } from '../geom/box.js';
import type { Kernel } from '../pixels/kernel.js';
import type { BitmapArt } from './art.js';
import type { ImageLookup } from './backend.js';
import { Item, type Image } from './item.js';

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

/** In pixels of the image. Breaks ties on the edge between two the same way on the CPU and in WebGL's coarser floats. */
export const SAMPLE_BIAS = 1 / 512;
/** In pixels of the target: the most that the bias may move an edge of a much enlarged image. */
export const MOST_EDGE_BIAS = 1 / 16;

const scratch = /* @__PURE__ */ noBox();

/** The first pixel whose centre is past `edge`, for an image that is drawn `scale` times its size along that axis. */
function pixelAfter(edge: number, scale: number): number {
  return Math.ceil(edge - 0.5 - Math.max(-MOST_EDGE_BIAS, Math.min(MOST_EDGE_BIAS, scale * SAMPLE_BIAS)));
}

/** The pixels of a snapped bitmap among others, and where it ends if it has no neighbour. */
export interface Tile extends Box {
  loneRight: number;
  loneBottom: number;
}

/** One image drawn once. Each whole pixel of the box takes its centre through the matrix into the image's `frame`. */
export class Quad extends Item {
  sampling: Sampling = ALIGNED;
  /** False for a turned quad, which leaves a pixel alone if that lands outside the frame. Others take the nearest. */
  fillsBox = true;
  tile: Tile | null = null;
  blendKernel: BlendKernel | null = null;
  /** For a carried quad, which only the backend can put on whole pixels. */
  snapping: BitmapArt['snapping'] = 'never';

  /** Puts the image's top left on the pixel (x, y). */
  placeAt(x: number, y: number, clip: Readonly<Box>): void {
    this.#alignAt(x, y, clip);
    this.#sampleBy(ALIGNED);
  }

  /** Places the image by a matrix from its pixels to the target's. */
  place(matrix: Readonly<Affine>, smooth: boolean, clip: Readonly<Box>): void {
    const { a, b, c, d, tx, ty } = matrix;
    if (a === 1 && d === 1 && b === 0 && c === 0 && tx === (tx | 0) && ty === (ty | 0)) {
      // Art in motion passes through whole pixels; it keeps its sampling, or each time would regroup the batches.
      return this.#alignAt(tx | 0, ty | 0, clip);
    }
    this.carried = false;
    if (!inverse(matrix, this)) {
      this.left = this.top = this.right = this.bottom = 0;
      return;
    }
    const upright = (this.fillsBox = b === 0 && c === 0);
    const { left, top, right, bottom } = transformBox(this.frame, matrix, scratch);
    this.left = Math.max(clip.left, upright ? pixelAfter(left, a) : Math.floor(left));
    this.top = Math.max(clip.top, upright ? pixelAfter(top, d) : Math.floor(top));
    this.right = Math.min(clip.right, upright ? pixelAfter(right, a) : Math.ceil(right));
    this.bottom = Math.min(clip.bottom, upright ? pixelAfter(bottom, d) : Math.ceil(bottom));
    this.#sampleBy(smooth ? SMOOTH : NEAREST);
  }

  /** Moves the far edges of a placed quad to the pixels at which the next tiles would begin. */
  meetTilesAt(right: number, bottom: number, clip: Readonly<Box>): void {
    const tile = (this.tile ??= { left: 0, top: 0, right: 0, bottom: 0, loneRight: 0, loneBottom: 0 });
    tile.left = this.left;
    tile.top = this.top;
    // The edge of the clip is met like a neighbour.
    tile.loneRight = right >= clip.right ? clip.right : this.right;
    tile.loneBottom = bottom >= clip.bottom ? clip.bottom : this.bottom;
    this.right = tile.right = Math.min(clip.right, right);
    this.bottom = tile.bottom = Math.min(clip.bottom, bottom);
  }

  /**
   * Has a group carry the frame, as a picture of `width` × `height` under `matrix`. The matrix is kept as given, and
   * the box holds that size and the far corner: worked out here, it is exactly the near corner of the next tile.
   */
  carry(matrix: Readonly<Affine>, width: number, height: number, smooth: boolean): void {
    this.carried = true;
    this.setMatrix(matrix);
    this.left = width;
    this.top = height;
    this.right = matrix.a * width + matrix.c * height + matrix.tx;
    this.bottom = matrix.b * width + matrix.d * height + matrix.ty;
    this.#sampleBy(smooth ? SMOOTH : NEAREST);
  }

  #alignAt(x: number, y: number, clip: Readonly<Box>): void {
    const { frame } = this;
    this.carried = false;
    this.fillsBox = true;
    this.a = this.d = 1;
    this.b = this.c = 0;
    this.tx = -x;
    this.ty = -y;
    this.left = Math.max(clip.left, x + frame.left);
    this.top = Math.max(clip.top, y + frame.top);
    this.right = Math.min(clip.right, x + frame.right);
    this.bottom = Math.min(clip.bottom, y + frame.bottom);
  }

  #sampleBy(sampling: Sampling): void {
    if (sampling === this.sampling) return;
    this.sampling = sampling;
    this.restyled = true;
  }
}

/** A plain quad that shows the whole image with its top left at (x, y). */
export function quadOf(image: Image, x: number, y: number): Quad {
  const quad = new Quad();
  quad.show(image, frameOf(image));
  quad.placeAt(x, y, box(x, y, x + widthOf(quad.frame), y + heightOf(quad.frame)));
  return quad;
}
