import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import type { Pass, PassArea } from '../pixels/pass.js';
import type { PixelSource } from '../pixels/source.js';
import type { PixiContainerLike } from './art.js';
import type { Image, ItemList } from './item.js';

/** The backend's copy of a user's bitmap, or null if it is disposed or too large to have one. */
export type ImageLookup = (source: PixelSource) => Image | null;

export interface PassStep {
  readonly pass: Pass;
  readonly area: PassArea;
}

/** How well a backend draws, if it can draw vector art without first making pixels of it. */
export interface DirectTraits {
  /** Whether it draws groups, and keeps what it has read of a list from frame to frame. */
  readonly retains: boolean;
  /** Whether a small filtered object in motion is better drawn this way than from rasters. */
  readonly suitsSmallSurfaces: boolean;
  /** Whether it is slower than showing a raster, and so only for large art that keeps needing new ones. */
  readonly isLastResort: boolean;
}

/** All that the renderers do differently. The compositor decides what to draw; a backend only draws it. */
export interface Backend {
  /** The longest side of an image that `upload` takes. */
  readonly maxImageSize: number;
  readonly direct: DirectTraits | null;
  /** Counts up; the renderer resets it. */
  drawCalls: number;
  readonly bytes: number;

  /** For a backend whose `direct` way differs from machine to machine: turns that off, for a snapshot. */
  setExact?(exact: boolean): void;

  /** The image may share the buffer's memory. */
  upload(buffer: PixelBuffer): Image;
  /** Follows edits, within `areas`, of the buffer that `image` was uploaded from; the size is the same. */
  refresh(image: Image, buffer: PixelBuffer, areas: readonly Readonly<Box>[]): void;
  /** Draws the items that lie in `window` on a clear image of its size, then runs the passes on it. */
  compose(list: ItemList, window: Readonly<Box>, steps: readonly PassStep[], imageOf: ImageLookup): Image;
  /** The same by a quicker way that may round differently; null if there is none. */
  composeDraft(list: ItemList, window: Readonly<Box>, steps: readonly PassStep[]): Image | null;
  /** The same with no passes, for an image that serves only as a coverage. */
  composeCoverage(list: ItemList, window: Readonly<Box>): Image;
  /** Null on a backend that cannot draw Pixi's objects. */
  drawPixi(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): Image | null;
  free(image: Image): void;

  /** `scale` is device pixels per stage pixel. */
  resizeScreen(width: number, height: number, scale: number): void;
  /** `color` is 0xRRGGBB. `list` holds all that the frame will draw, whole or in parts. */
  clearScreen(color: number, list: ItemList): void;
  drawOnScreen(list: ItemList): void;
  /** Shows the screen, and lets go of working memory that has not been used of late: of all, if the scene is `empty`. */
  endFrame(empty: boolean): void;
  /** Call in the same task as the drawing. */
  readScreen(): PixelBuffer;
  destroy(): void;
}
