import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PixelSource } from '../pixels/source.js';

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

/** Drawing or text. Both renderers rasterise it with Canvas 2D, at the transform it has on screen. */
export interface VectorArt {
  readonly kind: 'vector';
  /** A fingerprint of everything painted, with the ids of `sources`. Art with equal keys shares one raster. */
  readonly key: number;
  /** Bitmaps that fills read. */
  readonly sources: readonly PixelSource[];
  /** True if fills or lines may cover each other, so that fading each differs from fading the whole. */
  readonly layered: boolean;
  /** Writes to `out` a box that holds all paint under `matrix`, mitres and hairlines included, and no more than needed. */
  paintedBounds(matrix: Readonly<Affine>, scale: number, out: Box): Box;
  /** Paints on a cleared context, whose state the caller saves and restores. */
  paint(context: CanvasRenderingContext2D, options: PaintOptions): void;
}

export interface BitmapArt {
  readonly kind: 'bitmap';
  readonly source: PixelSource;
  /** The whole pixels of the source to show, with their top left at the origin; null for all. */
  readonly frame: Readonly<Box> | null;
  readonly smoothing: boolean;
  readonly snapping: 'auto' | 'always' | 'never';
}

/** The part of a Pixi `Container` that Clipstage reads without importing Pixi. */
export interface PixiContainerLike {
  readonly destroyed: boolean;
  readonly children: readonly PixiContainerLike[];
  readonly filters: readonly unknown[] | null | undefined;
  readonly boundsArea?: unknown;
  readonly localTransform: Readonly<Affine>;
  updateLocalTransform(): void;
  getLocalBounds(): { minX: number; minY: number; maxX: number; maxY: number };
}

/** A Pixi container. WebGL draws it anew on every frame; the CPU renderer leaves it out and warns once. */
export interface PixiArt {
  readonly kind: 'pixi';
  readonly container: PixiContainerLike;
}

export type Art = VectorArt | BitmapArt | PixiArt;
