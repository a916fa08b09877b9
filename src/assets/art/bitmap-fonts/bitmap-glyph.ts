import { greatestStretch, type Affine } from '../../../geom/affine.js';
import { box, heightOf, widthOf, type Box } from '../../../geom/box.js';
import { writeCanvas } from '../../../pixels/canvas-io.js';
import { createContext2d } from '../../../platform/canvas.js';
import { BaseGlyph, QUARTERS } from '../../../text/glyph-fonts/base-glyph.js';
import { setTransform } from '../../../vector/paint-layer.js';
import type { PaintOptions } from '../../../vector/paint-options.js';
import { cutGlyph, dye, traceField, type Cutout, type Ink } from './glyph-pixels.js';

/** Glyphs are kept as canvases, one for each colour, up to this many pixels. Each counts some more for itself. */
const KEPT_PIXELS = 2 ** 22;
const CANVAS_COST = 1024;
/** A distance field is traced at no more than this many pixels a side. */
const LARGEST_TRACED = 1024;

const canvases = /* @__PURE__ */ new Map<string, HTMLCanvasElement>();
let keptPixels = 0;

export interface GlyphLook {
  readonly ink: Ink;
  /** 0 unless the page is a distance field. */
  readonly distanceRange: number;
  readonly crisp: boolean;
}

/** A glyph on a font's page. Its unit is a pixel of the page. */
export class BitmapGlyph extends BaseGlyph {
  readonly ink: Readonly<Box>;
  readonly crisp: boolean;
  readonly #cutout: Cutout;
  readonly #look: GlyphLook;

  /** (x, y) leads from its origin to the frame's top left. */
  constructor(cutout: Cutout, x: number, y: number, look: GlyphLook) {
    super();
    this.#cutout = cutout;
    this.#look = look;
    this.crisp = look.crisp;
    this.ink = box(x, y, x + widthOf(cutout.frame), y + heightOf(cutout.frame));
  }

  /** Its baseline keeps to whole pixels. At a whole multiple of its size so does the rest, so that centring does not blur it. */
  protected placesAt(zoom: number, down: boolean): number {
    const whole = !this.#look.distanceRange && zoom > 0.5 && Math.abs(zoom - Math.round(zoom)) < 1e-6;
    return down || this.crisp || whole ? 1 : QUARTERS;
  }

  protected draw(context: CanvasRenderingContext2D, options: PaintOptions & { matrix: Affine }, color: number): void {
    const { matrix } = options;
    const zoom = greatestStretch(matrix);
    if (matrix.b === 0 && matrix.c === 0) {
      matrix.tx = this.snap(matrix.tx, zoom, false);
      matrix.ty = this.snap(matrix.ty, zoom, true);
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
