import { affine, inverse } from '../../geom/affine.js';
import { areaOf, boxContains, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import { onlyFades } from '../../geom/tint.js';
import { readCanvas, writeCanvas } from '../../pixels/canvas-io.js';
import { setTransform } from '../../vector/paint-layer.js';
import { drawQuad } from '../cpu/draw-quad.js';
import type { Coverage, Item } from '../item.js';
import { ALIGNED, Quad, SAMPLE_BIAS, SMOOTH } from '../quad.js';
import type { Spares } from '../spares.js';
import { copyOf, copyOfPart, MAX_COPY_SIDE, type CanvasImage } from './canvas-image.js';
import { OutlineImage } from './outline-image.js';
import { OPERATIONS, type PaintedFigure } from './painted-content.js';

type Context = CanvasRenderingContext2D;

/** A new image of more pixels than this is quicker to draw from a spare canvas than to blend pixel by pixel. */
const LARGE_IMAGE = 128 * 128;
const forward = /* @__PURE__ */ affine();

/** Whether a quad is blended by our own loops, on pixels read from the canvas. */
export function needsReadBack({ image, blend, tint, coverage }: Quad, frame: number): boolean {
  const { width, height, madeAt } = image as CanvasImage;
  const expressible = blend in OPERATIONS && onlyFades(tint) && (!coverage || coverage.image instanceof OutlineImage);
  if (!expressible || Math.max(width, height) > MAX_COPY_SIDE) return true;
  return madeAt === frame && width * height <= LARGE_IMAGE && !coverage;
}

/** Paints items on a canvas that shows `window` of their space. */
export class CanvasPainter {
  drawCalls = 0;
  #clipBox: Readonly<Box> | null = null;
  #coverage: Coverage | null = null;

  constructor(
    readonly context: Context,
    readonly window: Readonly<Box>,
    readonly scale: number,
    readonly frame: number,
    readonly spares: Spares<HTMLCanvasElement>,
  ) {}

  paint(items: readonly Item[]): this {
    const { context } = this;
    context.save();
    try {
      for (const item of items) {
        if (!hasArea(item) || (item instanceof Quad && !item.image)) continue;
        if (item instanceof Quad) this.#paintQuad(item);
        else this.#paintFigure(item as PaintedFigure);
        this.drawCalls++;
      }
    } finally {
      context.restore();
    }
    return this;
  }

  /** `box` is null for an item that keeps inside its own. */
  #clipTo(box: Readonly<Box> | null, coverage: Coverage | null): void {
    const { context, window } = this;
    const old = this.#clipBox;
    if (box && boxContains(box, window)) box = null;
    if (coverage === this.#coverage && (box && old ? boxContains(box, old) && boxContains(old, box) : box === old))
      return;
    this.#clipBox = box;
    this.#coverage = coverage;
    context.restore();
    context.save();
    context.setTransform(1, 0, 0, 1, -window.left, -window.top);
    if (box) {
      context.beginPath();
      context.rect(box.left, box.top, widthOf(box), heightOf(box));
      context.clip();
    }
    const outline = (coverage?.image as OutlineImage | undefined)?.outline;
    if (outline) context.clip(outline.path, outline.rule);
  }

  #paintFigure(figure: PaintedFigure): void {
    const { context, window, scale } = this;
    const { art, silhouette, blend, a, b, c, d } = figure;
    const { alphaMultiplier } = figure.tint;
    if (alphaMultiplier <= 0) return;
    const matrix = affine(a, b, c, d, figure.tx - window.left, figure.ty - window.top);
    // Only text and SVG change more of the context than each layer sets for itself.
    const isolated = blend !== 'normal' || !art.roughBounds;
    this.#clipTo(figure, figure.coverage);
    if (isolated) context.save();
    if (blend !== 'normal') context.globalCompositeOperation = OPERATIONS[blend]!;
    const width = widthOf(window);
    art.paint(context, { matrix, width, height: heightOf(window), scale, alphaMultiplier, alphaOffset: 0, silhouette });
    if (isolated) context.restore();
  }

  #paintQuad(quad: Quad): void {
    const image = quad.image as CanvasImage;
    if (needsReadBack(quad, this.frame)) return this.#blendPixels(quad);
    const { frame } = quad;
    if (quad.sampling === SMOOTH && hasArea(frame) && areaOf(frame) < image.width * image.height) {
      return this.#drawImage(quad, copyOfPart(image, frame), frame.left, frame.top);
    }
    if (image.madeAt < this.frame) return this.#drawImage(quad, copyOf(image).canvas);
    const spare = this.spares.borrow(image.width, image.height);
    writeCanvas(spare.getContext('2d')!, image);
    this.#drawImage(quad, spare);
    this.spares.giveBack(spare);
  }

  /** `source` holds the quad's image from (`x`, `y`) on. */
  #drawImage(quad: Quad, source: HTMLCanvasElement, x = 0, y = 0): void {
    const { context, window } = this;
    const { frame, a, d, tx, ty, left, top, right, bottom, blend } = quad;
    const { alphaMultiplier } = quad.tint;
    if (alphaMultiplier <= 0) return;
    this.#clipTo(quad.fillsBox ? null : quad, quad.coverage);
    if (blend !== 'normal') context.globalCompositeOperation = OPERATIONS[blend]!;
    if (alphaMultiplier < 1) context.globalAlpha = alphaMultiplier;
    context.imageSmoothingEnabled = quad.sampling === SMOOTH;
    if (quad.fillsBox) {
      // From the frame to whole pixels, so that tiles meet. A flipped quad is drawn in a flipped space.
      const bias = quad.sampling === ALIGNED ? 0 : SAMPLE_BIAS;
      const [across, down] = [Math.sign(a), Math.sign(d)];
      const u = Math.max(frame.left, a * (a > 0 ? left : right) + tx + bias);
      const v = Math.max(frame.top, d * (d > 0 ? top : bottom) + ty + bias);
      const width = Math.min(frame.right, a * (a > 0 ? right : left) + tx + bias) - u;
      const height = Math.min(frame.bottom, d * (d > 0 ? bottom : top) + ty + bias) - v;
      context.setTransform(
        across,
        0,
        0,
        down,
        (a > 0 ? left : right) - window.left,
        (d > 0 ? top : bottom) - window.top,
      );
      context.drawImage(source, u - x, v - y, width, height, 0, 0, right - left, bottom - top);
    } else if (inverse(quad, forward)) {
      forward.tx -= window.left;
      forward.ty -= window.top;
      setTransform(context, forward);
      const [width, height] = [widthOf(frame), heightOf(frame)];
      context.drawImage(source, frame.left - x, frame.top - y, width, height, frame.left, frame.top, width, height);
    }
    if (alphaMultiplier < 1) context.globalAlpha = 1;
    if (blend !== 'normal') context.globalCompositeOperation = 'source-over';
  }

  /** For what a canvas cannot do: takes the pixels under the quad, draws on them, and puts them back. */
  #blendPixels(quad: Quad): void {
    const { context, window } = this;
    const area = intersectBoxes(quad, window);
    if (!hasArea(area)) return;
    const x = area.left - window.left;
    const y = area.top - window.top;
    const pixels = readCanvas(context, widthOf(area), heightOf(area), x, y);
    drawQuad(pixels, quad, area);
    writeCanvas(context, pixels, x, y);
  }
}
