import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PixelSource } from '../pixels/source.js';
import type { PlacedLayer } from '../vector/layer.js';
import type { PaintOptions } from '../vector/paint-options.js';

/** Takes text and its trimmings, in the order in which they are painted. Colours are 0xRRGGBB. */
export interface TypeSink {
  /** Comes first. Nothing after it may paint outside `inside`; with a border, that is smaller than `frame`. A second call narrows it. */
  field(frame: Readonly<Box>, inside: Readonly<Box>, background: number | null, border: number | null): void;
  rectangle(x: number, y: number, width: number, height: number, color: number, alpha: number): void;
  /** (x, y) is the left end of the baseline, and `width` what the face measures for the text. */
  text(text: string, face: Typeface, x: number, y: number, width: number, color: number): void;
  /** (x, y) is its origin on the baseline, and `scale` takes its units to the text's. */
  glyph(glyph: OwnGlyph, scale: number, x: number, y: number, color: number): void;
}

/** A glyph in white, or in its own colours. (x, y) leads from the pixel of its origin to its top left. */
export interface GlyphStamp {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  paint(context: CanvasRenderingContext2D): void;
}

/** A glyph that its font brings, as pixels or as an outline. */
export interface OwnGlyph {
  /** No other glyph has it. */
  readonly id: number;
  /** Whether it must never be resampled. */
  readonly crisp: boolean;
  /** The nearest place, across or down, that its origin can have when one of its units is `zoom` pixels. */
  snap(position: number, zoom: number, down: boolean): number;
  /** Its picture with its origin this far into a pixel. Asked again, it gives the same object. */
  stamp(zoom: number, x: number, y: number): GlyphStamp;
  /** Paints it as `TypeSink.glyph` says, and leaves the context with the options' matrix. */
  paint(
    context: CanvasRenderingContext2D,
    options: PaintOptions,
    scale: number,
    x: number,
    y: number,
    color: number,
  ): void;
}

/** A font at one size. */
export interface Typeface {
  /** Equal for faces that look alike. */
  readonly key: string;
  readonly size: number;
  readonly kerns: boolean;
  widthOf(text: string): number;
  useOn(context: CanvasRenderingContext2D): void;
}

/** Drawing or text. Canvas 2D can paint any; WebGL needs it as layers or as type. */
export interface VectorArt {
  readonly kind: 'vector';
  /** A fingerprint of everything painted, with the ids of `sources`. Art with equal keys shares one raster. */
  readonly key: number;
  /** Bitmaps that fills read. */
  readonly sources: readonly PixelSource[];
  /** True if fills or lines may cover each other, so that fading each differs from fading the whole. */
  readonly layered: boolean;
  /** Its fills and lines from back to front, if it is nothing more. A layer changes only by growing. */
  readonly layers: readonly PlacedLayer[] | null;
  /** From a file's timeline: it never changes, and is likely to be shown again. Its layers have no matrix. */
  readonly stock?: boolean;
  /** A box in its own space that is near the size of its paint, if it has one to hand. */
  readonly roughBounds?: Readonly<Box>;
  /** For text that has `layers`, which a `scale9Grid` must leave alone. */
  readonly isText?: boolean;
  /** For text. `hairX` and `hairY` are the width and height of a hairline in its own space. `matrix` leads to the pixels, if the type is set for just those. */
  setType?(sink: TypeSink, hairX: number, hairY: number, silhouette: boolean, matrix?: Readonly<Affine>): void;
  /** Writes to `out` a box that holds all paint under `matrix`, mitres and hairlines included, and no more than needed. */
  paintedBounds(matrix: Readonly<Affine>, scale: number, out: Box): Box;
  /** Paints on a context whose state the caller saves and restores. */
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

/** Art that brings its own content, so that a game without it downloads none of that. */
export interface CustomArt extends Pick<VectorArt, 'key' | 'sources' | 'paintedBounds'> {
  readonly kind: 'custom';
  /** Takes the compositor's `View` and returns its `Content`, which this file lies below. A node's maker never changes. */
  createContent(view: unknown): unknown;
}

export type Art = VectorArt | BitmapArt | PixiArt | CustomArt;
