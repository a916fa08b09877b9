import { affine, compose, greatestStretch } from '../../../geom/affine.js';
import { box, heightOf, widthOf, type Box } from '../../../geom/box.js';
import { writeCanvas } from '../../../pixels/canvas-io.js';
import { createContext2d } from '../../../platform/canvas.js';
import type { OwnGlyph } from '../../../render/art.js';
import { nearestPlace } from '../../../render/glyph-places.js';
import { newGlyphId } from '../../../text/glyph-fonts/glyph-font.js';
import { setTransform } from '../../../vector/paint-layer.js';
import type { PaintOptions } from '../../../vector/paint-options.js';
import { cutGlyph, dye, traceField, type Cutout, type Ink } from './glyph-pixels.js';

/** Glyphs are kept as canvases, one for each colour, up to this many pixels. Each counts some more for itself. */
const KEPT_PIXELS = 2 ** 22;
const CANVAS_COST = 1024;
/** A distance field is traced at no more than this many pixels a side. */
const LARGEST_TRACED = 1024;
const WHOLE_PIXELS = [1, 1] as const;
/** As the machine's fonts are placed. */
const QUARTERS_ACROSS = [4, 1] as const;

const canvases = /* @__PURE__ */ new Map<string, HTMLCanvasElement>();
let keptPixels = 0;

export interface GlyphLook {
  readonly ink: Ink;
  /** 0 unless the page is a distance field. */
  readonly distanceRange: number;
  readonly crisp: boolean;
}

/** A glyph on a font's page. Its unit is a pixel of the page. */
export class BitmapGlyph implements OwnGlyph {
  readonly id = newGlyphId();
  readonly ink: Readonly<Box>;
  readonly crisp: boolean;
  readonly #cutout: Cutout;
  readonly #look: GlyphLook;

  /** (x, y) leads from its origin to the frame's top left. */
  constructor(cutout: Cutout, x: number, y: number, look: GlyphLook) {
    this.#cutout = cutout;
    this.#look = look;
    this.crisp = look.crisp;
    this.ink = box(x, y, x + widthOf(cutout.frame), y + heightOf(cutout.frame));
  }

  /** At a whole multiple of its size it keeps to whole pixels, so that centring does not blur it. */
  placesAt(zoom: number): readonly [number, number] {
    const whole = !this.#look.distanceRange && zoom > 0.5 && Math.abs(zoom - Math.round(zoom)) < 1e-6;
    return this.crisp || whole ? WHOLE_PIXELS : QUARTERS_ACROSS;
  }

  paint(
    context: CanvasRenderingContext2D,
    options: PaintOptions,
    scale: number,
    x: number,
    y: number,
    color: number,
  ): void {
    const matrix = compose(options.matrix, affine(scale, 0, 0, scale, x, y));
    const zoom = greatestStretch(matrix);
    if (matrix.b === 0 && matrix.c === 0) {
      const [across, down] = this.placesAt(zoom);
      matrix.tx = nearestPlace(matrix.tx, across);
      matrix.ty = nearestPlace(matrix.ty, down);
    }
    const detail = this.#detailFor(zoom);
    const canvas = this.#canvas(color, detail);
    setTransform(context, matrix);
    context.globalAlpha = options.silhouette
      ? 1
      : Math.max(0, Math.min(1, options.alphaMultiplier + options.alphaOffset / 255));
    context.imageSmoothingEnabled = !this.crisp;
    // Below half its size, plain smoothing would skip pixels.
    context.imageSmoothingQuality = zoom < detail / 2 ? 'medium' : 'low';
    const { left, top } = this.ink;
    context.drawImage(canvas, left - 1 / detail, top - 1 / detail, canvas.width / detail, canvas.height / detail);
    context.globalAlpha = 1;
    setTransform(context, options.matrix);
  }

  /** How many pixels its canvas has to one of the page's. */
  #detailFor(zoom: number): number {
    if (!this.#look.distanceRange) return 1;
    const most = LARGEST_TRACED / Math.max(widthOf(this.ink), heightOf(this.ink));
    return Math.min(most, 2 ** (Math.ceil(2 * Math.log2(Math.max(zoom, 1 / 8))) / 2));
  }

  #canvas(color: number, detail: number): HTMLCanvasElement {
    const key = `${this.id} ${color} ${detail}`;
    const known = canvases.get(key);
    if (known) return known;
    const { ink, distanceRange } = this.#look;
    const pixels = distanceRange ? traceField(this.#cutout, distanceRange, detail) : cutGlyph(this.#cutout, ink);
    dye(pixels, color);
    const context = createContext2d(pixels.width, pixels.height);
    writeCanvas(context, pixels);
    if (keptPixels > KEPT_PIXELS) {
      canvases.clear();
      keptPixels = 0;
    }
    keptPixels += pixels.data.length + CANVAS_COST;
    canvases.set(key, context.canvas);
    return context.canvas;
  }
}
