import type { Affine } from '../../geom/affine.js';
import { areaOf, frameOf, hasArea, heightOf, widthOf, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { readCanvas } from '../../pixels/canvas-io.js';
import { createContext2d } from '../../platform/canvas.js';
import type { PixiContainerLike } from '../art.js';
import type { PassStep } from '../backend.js';
import type { DirectDrawing } from '../compositor/view.js';
import { composePixels, runSteps } from '../cpu/compose-pixels.js';
import { CpuBackend } from '../cpu/cpu-backend.js';
import { ItemList, type Image, type Item } from '../item.js';
import { ALIGNED, Quad } from '../quad.js';
import { Spares } from '../spares.js';
import type { CanvasImage } from './canvas-image.js';
import { CanvasPainter, needsReadBack } from './canvas-painter.js';
import { OutlineImage, outlineOf } from './outline-image.js';
import { PaintedContent, PaintedFigure } from './painted-content.js';

/** What a page with WebGL can lend to the CPU renderer. */
export interface CanvasHelpers {
  /** Pixi's picture of one of its containers. */
  paintPixi?(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): PixelBuffer;
  /** Called when a frame is on the canvas. */
  endFrame?(empty: boolean): void;
}

const DIRECT: DirectDrawing = {
  retains: false,
  suitsSmallSurfaces: false,
  isLastResort: false,
  createContent: (view) => new PaintedContent(view),
};

/** Rough nanoseconds: for a canvas to draw an image, to lend us its pixels, and for each pixel drawn by it or by our own loops. */
const COST = { call: 2500, readBack: 60_000, canvasPixel: 1, alignedPixel: 1.5, resampledPixel: 6 };
/** From this many pixels up, a surface reuses memory: touching fresh pages would cost more than drawing. */
const LARGE_SURFACE = 512 * 512;
/** A copy with more stale areas than this is written again whole. */
const MOST_STALE = 512;

/** Whether a canvas would draw the items sooner than our loops, which win on crowds of small images. */
function suitsCanvas(items: readonly Item[], screenPixels: number, frame: number): boolean {
  // Our loops draw in memory, which must then be copied to the canvas.
  let saved = screenPixels * COST.canvasPixel;
  for (const item of items) {
    if (!hasArea(item)) continue;
    if (!(item instanceof Quad) || item.coverage?.image instanceof OutlineImage) return true;
    const pixelCost = item.sampling === ALIGNED ? COST.alignedPixel : COST.resampledPixel;
    if (!item.image) continue;
    saved += needsReadBack(item, frame)
      ? -COST.readBack - areaOf(item) * 2 * COST.canvasPixel
      : areaOf(item) * (pixelCost - COST.canvasPixel) - COST.call;
  }
  return saved > 0;
}

const drawnQuads = (items: readonly Item[]): Item[] => items.filter((item) => item instanceof Quad);

/** The CPU renderer in a page. It paints on the canvas itself whatever a canvas can express. */
export class CanvasBackend extends CpuBackend {
  override direct: DirectDrawing | null = DIRECT;
  readonly #context: CanvasRenderingContext2D;
  readonly #helpers: CanvasHelpers;
  readonly #spares = new Spares<HTMLCanvasElement>({
    maxSide: Infinity,
    bytesPerPixel: 4,
    mostWaste: 3,
    create: (width, height) => createContext2d(width, height).canvas,
    destroy: (canvas) => (canvas.width = 0),
  });
  readonly #memory = new Spares<PixelBuffer>({
    maxSide: Infinity,
    bytesPerPixel: 4,
    mostWaste: 1.5,
    create: createBuffer,
    destroy() {},
  });
  readonly #borrowed = new WeakMap<Image, PixelBuffer>();
  #scale = 1;
  #frame = 0;
  #onCanvas = false;

  constructor(canvas: HTMLCanvasElement, helpers: CanvasHelpers = {}) {
    super();
    this.#context = canvas.getContext('2d', { alpha: false, willReadFrequently: true })!;
    this.#helpers = helpers;
  }

  setExact(exact: boolean): void {
    this.direct = exact ? null : DIRECT;
  }

  override upload(buffer: PixelBuffer): Image {
    const image: CanvasImage = {
      ...(super.upload(buffer) as PixelBuffer),
      madeAt: this.#frame,
      copy: null,
      stale: [],
      parts: null,
    };
    return image;
  }

  override refresh(image: Image, buffer: PixelBuffer, areas: readonly Readonly<Box>[]): void {
    super.refresh(image, buffer, areas);
    const copied = image as CanvasImage;
    copied.parts = null;
    if (copied.copy) copied.stale = copied.stale.length > MOST_STALE ? [frameOf(image)] : copied.stale.concat(areas);
  }

  override compose(list: ItemList, window: Readonly<Box>, steps: readonly PassStep[]): Image {
    if (list.items.some((item) => item instanceof PaintedFigure))
      return this.upload(runSteps(this.#paintAside(list, window), steps));
    if (areaOf(window) < LARGE_SURFACE) return super.compose(list, window, steps);
    const [width, height] = [widthOf(window), heightOf(window)];
    const memory = this.#memory.borrow(width, height);
    const buffer = { width, height, data: memory.data.subarray(0, width * height).fill(0) };
    this.drawCalls += list.items.length + steps.length;
    const image = this.upload(composePixels(list.items as Quad[], window, steps, buffer));
    this.#borrowed.set(image, memory);
    return image;
  }

  override free(image: Image): void {
    super.free(image);
    const memory = this.#borrowed.get(image);
    if (memory) this.#memory.giveBack(memory);
  }

  override composeCoverage(list: ItemList, window: Readonly<Box>): Image {
    const figures = list.items.filter((item): item is PaintedFigure => item instanceof PaintedFigure && !item.coverage);
    // One of several that a scroll rectangle cuts would need a clip of its own.
    const whole = figures.length === 1 || figures.every((figure) => !figure.scrolled);
    const outline = figures.length === list.items.length && whole && outlineOf(figures);
    if (!outline) return super.composeCoverage(list, window);
    this.bytes += 4 * areaOf(window);
    return new OutlineImage(widthOf(window), heightOf(window), outline, () => this.#paintAside(list, window));
  }

  override drawPixi(
    container: PixiContainerLike,
    matrix: Readonly<Affine>,
    width: number,
    height: number,
  ): Image | null {
    const pixels = this.#helpers.paintPixi?.(container, matrix, width, height);
    return pixels ? this.upload(pixels) : super.drawPixi(container, matrix, width, height);
  }

  override resizeScreen(width: number, height: number, scale: number): void {
    const { canvas } = this.#context;
    if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });
    this.#scale = scale;
    super.resizeScreen(width, height, scale);
  }

  override clearScreen(color: number, list: ItemList): void {
    const { width, height } = this.screen;
    this.#onCanvas = this.direct !== null && suitsCanvas(list.items, width * height, this.#frame);
    if (!this.#onCanvas) return super.clearScreen(color, list);
    this.#context.fillStyle = `#${color.toString(16).padStart(6, '0')}`;
    this.#context.fillRect(0, 0, width, height);
  }

  override drawOnScreen(list: ItemList): void {
    if (this.#onCanvas) this.#paint(this.#context, list, frameOf(this.screen));
    else super.drawOnScreen(new ItemList(drawnQuads(list.items)));
  }

  override endFrame(empty: boolean): void {
    const { width, height, data } = this.screen;
    // The screen is opaque, so its premultiplied bytes are also the straight ones that a canvas takes.
    if (!this.#onCanvas)
      this.#context.putImageData(new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width, height), 0, 0);
    this.#frame++;
    this.#spares.endFrame(empty);
    this.#memory.endFrame(empty);
    this.#helpers.endFrame?.(empty);
  }

  override destroy(): void {
    super.destroy();
    this.#spares.destroy();
    this.#memory.destroy();
  }

  #paint(context: CanvasRenderingContext2D, { items }: ItemList, window: Readonly<Box>): void {
    this.drawCalls += new CanvasPainter(context, window, this.#scale, this.#frame, this.#spares).paint(items).drawCalls;
  }

  #paintAside(list: ItemList, window: Readonly<Box>): PixelBuffer {
    const canvas = this.#spares.borrow(widthOf(window), heightOf(window));
    const context = canvas.getContext('2d')!;
    context.clearRect(0, 0, canvas.width, canvas.height);
    this.#paint(context, list, window);
    this.#spares.giveBack(canvas);
    return readCanvas(context, widthOf(window), heightOf(window));
  }
}
