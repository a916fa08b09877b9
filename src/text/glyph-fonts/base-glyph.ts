import { affine, compose, type Affine } from '../../geom/affine.js';
import { heightOf, padBox, pixelBox, transformBox, widthOf, type Box } from '../../geom/box.js';
import type { GlyphStamp, OwnGlyph } from '../../render/art.js';
import { setTransform } from '../../vector/paint-layer.js';
import type { PaintOptions } from '../../vector/paint-options.js';

/** Glyphs that lie halfway between two places all go the same way, whatever their sums have lost. */
const BIAS = 1e-4;
/** The most places that a glyph may have within a pixel, each way. */
export const QUARTERS = 4;
const MOST_ZOOMS = 32;

let lastId = 0;

/** What glyphs of pixels and of outlines share. */
export abstract class BaseGlyph implements OwnGlyph {
  readonly id = ++lastId;
  abstract readonly crisp: boolean;
  /** Holds all that it paints, in its own units. */
  abstract readonly ink: Readonly<Box>;
  readonly #stamps = new Map<number, GlyphStamp[]>();

  snap(position: number, zoom: number, down: boolean): number {
    const places = this.placesAt(zoom, down);
    return Math.round((position + BIAS) * places) / places;
  }

  stamp(zoom: number, x: number, y: number): GlyphStamp {
    let stamps = this.#stamps.get(zoom);
    if (!stamps) {
      if (this.#stamps.size >= MOST_ZOOMS) this.#stamps.clear();
      this.#stamps.set(zoom, (stamps = []));
    }
    return (stamps[QUARTERS * (x + QUARTERS * y)] ??= this.#newStamp(zoom, x, y));
  }

  paint(
    context: CanvasRenderingContext2D,
    options: PaintOptions,
    scale: number,
    x: number,
    y: number,
    color: number,
  ): void {
    this.draw(context, { ...options, matrix: compose(options.matrix, affine(scale, 0, 0, scale, x, y)) }, color);
    setTransform(context, options.matrix);
  }

  /** How many evenly spread places its origin has within a pixel, when one of its units is `zoom` pixels. */
  protected abstract placesAt(zoom: number, down: boolean): number;

  /** The options' matrix leads from its own units, and may be changed. */
  protected abstract draw(
    context: CanvasRenderingContext2D,
    options: PaintOptions & { matrix: Affine },
    color: number,
  ): void;

  #newStamp(zoom: number, x: number, y: number): GlyphStamp {
    // Smoothing spreads a glyph by half of one of its units, and resampling needs a clear border.
    const area = padBox(pixelBox(transformBox(padBox(this.ink, 0.5), affine(zoom, 0, 0, zoom, x, y))), 2);
    const [width, height] = [widthOf(area), heightOf(area)];
    const options = { width, height, scale: 1, alphaMultiplier: 1, alphaOffset: 0, silhouette: false };
    return {
      ...{ x: area.left, y: area.top, width, height },
      paint: (context) => {
        context.save();
        this.draw(context, { ...options, matrix: affine(zoom, 0, 0, zoom, x - area.left, y - area.top) }, 0xffffff);
        context.restore();
      },
    };
  }
}
