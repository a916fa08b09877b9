import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import type { Pass, PassArea } from '../pixels/pass.js';
import type { PixelSource } from '../pixels/source.js';
import type { PixiContainerLike } from './art.js';
import type { Quad, QuadList } from './quad.js';

/** Pixels that a backend holds: a buffer on the CPU, part of a texture on WebGL. */
export interface Image {
  readonly width: number;
  readonly height: number;
}

/** The backend's copy of a user's bitmap, or null if it is disposed or too large to have one. */
export type ImageLookup = (source: PixelSource) => Image | null;

export interface PassStep {
  readonly pass: Pass;
  readonly area: PassArea;
}

/** All that the two renderers do differently. The compositor decides what to draw; a backend only moves pixels. */
export interface Backend {
  /** The longest side of an image that `upload` takes. */
  readonly maxImageSize: number;
  /** Counts up; the renderer resets it. */
  drawCalls: number;
  readonly bytes: number;

  /** The image may share the buffer's memory. */
  upload(buffer: PixelBuffer): Image;
  /** Follows an edit of the buffer that `image` was uploaded from; the size is the same. */
  refresh(image: Image, buffer: PixelBuffer): void;
  /** Draws the quads that lie in `window` on a clear image of its size, then runs the passes on it. */
  compose(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[], imageOf: ImageLookup): Image;
  /** The same by a quicker way that may round differently; null if there is none. */
  composeDraft(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[]): Image | null;
  /** Null on a backend that cannot draw Pixi's objects. */
  drawPixi(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): Image | null;
  free(image: Image): void;

  resizeScreen(width: number, height: number): void;
  /** `color` is 0xRRGGBB. */
  clearScreen(color: number): void;
  drawOnScreen(list: QuadList): void;
  /** Shows the screen, and lets go of working memory that the frame did not use. */
  endFrame(): void;
  /** Call in the same task as the drawing. */
  readScreen(): PixelBuffer;
  destroy(): void;
}
