import { affine, compose, greatestStretch, IDENTITY, inverse, type Affine } from '../geom/affine.js';
import { box, hasArea, heightOf, intersectBoxes, noBox, padBox, pixelBox, widthOf } from '../geom/box.js';
import { createBuffer, premultiply, unmultiply, type PixelBuffer } from '../pixels/buffer.js';
import { writeCanvas } from '../pixels/canvas-io.js';
import type { PixelSource } from '../pixels/source.js';
import { createContext2d } from '../platform/canvas.js';
import { shadeBitmap, shadeMesh, thinnedFor } from './bitmap-pixels.js';
import { FLATNESS } from './contours.js';
import { shadeGradient } from './gradient-pixels.js';
import { includeLayer } from './layer-bounds.js';
import {
  stretches,
  strokeWidth,
  type GradientPaint,
  type Layer,
  type Paint,
  type SolidPaint,
  type Stroke,
} from './layer.js';
import type { PaintOptions } from './paint-options.js';
import { hinting, StrokeOutline, Stroker, type StrokeSink } from './stroker.js';

type Context = CanvasRenderingContext2D;
type Style = string | CanvasGradient | CanvasPattern;

export function setTransform(context: Context, { a, b, c, d, tx, ty }: Readonly<Affine>): void {
  context.setTransform(a, b, c, d, tx, ty);
}

function faded(alpha: number, { alphaMultiplier, alphaOffset }: PaintOptions): number {
  return Math.max(0, Math.min(1, alpha * alphaMultiplier + alphaOffset / 255));
}

/** 0xRRGGBB at an alpha, which the options then change. */
export function cssColor(color: number, alpha: number, options: PaintOptions): string {
  return `#${(color * 256 + Math.round(255 * faded(alpha, options))).toString(16).padStart(8, '0')}`;
}

function toCanvas(buffer: PixelBuffer, reuse?: Context): Context {
  const context = reuse ?? createContext2d(buffer.width, buffer.height);
  const { canvas } = context;
  if (canvas.width !== buffer.width) canvas.width = buffer.width;
  if (canvas.height !== buffer.height) canvas.height = buffer.height;
  // Node's canvas remembers everything drawn on it until it is cleared whole.
  context.clearRect(0, 0, buffer.width, buffer.height);
  writeCanvas(context, buffer);
  return context;
}

const tiles = /* @__PURE__ */ new WeakMap<PixelSource, { version: number; pattern: CanvasPattern | null }>();
let scratch: Context | undefined;

function tilePattern(source: PixelSource, buffer: PixelBuffer): CanvasPattern | null {
  const { version } = source;
  let tile = tiles.get(source);
  if (tile?.version !== version) {
    const context = toCanvas(buffer);
    tiles.set(source, (tile = { version, pattern: context.createPattern(context.canvas, 'repeat') }));
  }
  return tile.pattern;
}

function canvasGradient(context: Context, paint: GradientPaint, options: PaintOptions): CanvasGradient {
  const gradient =
    paint.kind === 'linear'
      ? context.createLinearGradient(-1, 0, 1, 0)
      : context.createRadialGradient(paint.focus, 0, 0, 0, 0, 1);
  for (const { offset, color, alpha } of paint.stops) gradient.addColorStop(offset, cssColor(color, alpha, options));
  return gradient;
}

/** Works the paint out pixel by pixel over the layer's part of the canvas, for use under the transform `space`. */
function computedPattern(
  layer: Layer,
  paint: Exclude<Paint, SolidPaint>,
  options: PaintOptions,
  space: Readonly<Affine>,
  margin: number,
): CanvasPattern | null {
  const bounds = padBox(pixelBox(includeLayer(noBox(), layer, options.matrix, options.scale)), margin);
  const area = intersectBoxes(bounds, box(0, 0, options.width, options.height));
  const toTarget = compose(affine(1, 0, 0, 1, -area.left, -area.top), options.matrix);
  const placement = inverse(compose(toTarget, paint.matrix));
  const toSpace = inverse(space);
  if (!hasArea(area) || !placement || !toSpace) return null;

  const target = createBuffer(widthOf(area), heightOf(area));
  if (paint.kind === 'shader') paint.kernel.run(target, box(0, 0, target.width, target.height), placement, []);
  else if (paint.kind !== 'bitmap') shadeGradient(target, paint, placement);
  else if (!paint.source.buffer) return null;
  else if (paint.mesh) shadeMesh(target, paint.source.buffer, paint, toTarget);
  else shadeBitmap(target, paint.source.buffer, paint, placement);

  if (options.alphaMultiplier !== 1 || options.alphaOffset !== 0) {
    const { data } = target;
    for (let i = 0; i < data.length; i++) {
      const alpha = Math.round(255 * faded((data[i] >>> 24) / 255, options));
      data[i] = premultiply((unmultiply(data[i]) & 0xffffff) | (alpha << 24));
    }
  }
  scratch = toCanvas(target, scratch);
  const pattern = scratch.createPattern(scratch.canvas, 'repeat');
  const { a, b, c, d, tx, ty } = compose(toSpace, affine(1, 0, 0, 1, area.left, area.top));
  pattern?.setTransform({ a, b, c, d, e: tx, f: ty });
  return pattern;
}

/** Whether a canvas has the layer's paint. It has one transform for paint and pen, so only a fill can borrow it. */
export function isNative({ paint, stroke }: Layer): boolean {
  if (paint.kind === 'solid') return true;
  if (stroke || paint.kind === 'shader') return false;
  return paint.kind === 'bitmap'
    ? paint.repeat && !paint.mesh
    : paint.spread === 'pad' && !paint.linearRGB && paint.stops.length > 1;
}

/**
 * The paint for the layer and `margin` pixels around it; null if there is nothing to paint. For a fill it may change the
 * context's transform to the paint's.
 */
function styleOf(
  context: Context,
  layer: Layer,
  options: PaintOptions,
  space: Readonly<Affine>,
  margin = 0,
): Style | null {
  if (options.silhouette) return '#000';
  if (layer.paint.kind === 'solid') return cssColor(layer.paint.color, layer.paint.alpha, options);
  const paint = layer.paint.kind === 'bitmap' ? thinnedFor(layer.paint, options.matrix) : layer.paint;
  const placed = compose(options.matrix, paint.matrix);
  if (isNative(layer) && paint.kind !== 'shader' && inverse(placed)) {
    if (paint.kind !== 'bitmap') {
      setTransform(context, placed);
      return canvasGradient(context, paint, options);
    }
    if (options.alphaOffset === 0 && options.alphaMultiplier <= 1) {
      setTransform(context, placed);
      context.globalAlpha = faded(1, options);
      context.imageSmoothingEnabled = paint.smooth;
      return paint.source.buffer && tilePattern(paint.source, paint.source.buffer);
    }
  }
  context.imageSmoothingEnabled = false;
  return computedPattern(layer, paint, options, space, margin);
}

const stroker = /* @__PURE__ */ new Stroker();
const NO_PIECES: StrokeSink = { band() {}, wedge() {} };

/**
 * A canvas has no mitre that is cut off, so a line that needs one is traced as an outline to fill. Returns false, with
 * nothing traced, for any other line.
 */
function traceCutLine(context: Context, { path, stroke }: Layer, matrix: Readonly<Affine>, pen: LinePen): boolean {
  if (stroke?.join !== 'miter' || !stroke.cutsMiters) return false;
  const front = stroke.hinted ? hinting(stroker, pen.width) : stroker;
  const trace = (sink: StrokeSink): void =>
    stroker.trace(path, matrix, stroke, pen.width / 2, pen.tolerance, sink, front);
  trace(NO_PIECES);
  if (stroker.cutMiter) trace(new StrokeOutline(context, pen.width / 2));
  return stroker.cutMiter;
}

interface LinePen {
  readonly width: number;
  readonly tolerance: number;
}

function fillTraced(context: Context, style: Style | null, nonZero: boolean): void {
  if (!style) return;
  context.fillStyle = style;
  context.fill(nonZero ? 'nonzero' : 'evenodd');
}

const strokeTraced = (context: Context): void => context.stroke();

/** Calls `draw` with the context's pen set to the stroke. */
export function withPen(context: Context, stroke: Stroke, width: number, draw: (context: Context) => void): void {
  context.lineWidth = width;
  context.lineCap = stroke.cap;
  context.lineJoin = stroke.join;
  context.miterLimit = stroke.miterLimit;
  if (stroke.dashes) {
    context.setLineDash(stroke.dashes as number[]);
    context.lineDashOffset = stroke.dashOffset ?? 0;
  }
  draw(context);
  if (stroke.dashes) context.setLineDash([]);
}

function paintLine(context: Context, layer: Layer, stroke: Stroke, options: PaintOptions): void {
  const { matrix } = options;
  const exact = stretches(stroke, matrix);
  const [space, traced] = exact ? [matrix, IDENTITY] : [IDENTITY, matrix];
  const width = strokeWidth(stroke, matrix, options.scale);
  setTransform(context, space);
  context.beginPath();
  if (traceCutLine(context, layer, traced, { width, tolerance: FLATNESS / 2 / greatestStretch(space) })) {
    return fillTraced(context, styleOf(context, layer, options, space), true);
  }
  layer.path.play(stroke.hinted ? hinting(context, width) : context, traced);
  const style = styleOf(context, layer, options, space);
  if (!style) return;
  context.strokeStyle = style;
  withPen(context, stroke, width, strokeTraced);
}

export function paintLayer(context: Context, layer: Layer, options: PaintOptions): void {
  if (!layer.stroke) {
    setTransform(context, IDENTITY);
    context.beginPath();
    layer.path.play(context, options.matrix);
    fillTraced(context, styleOf(context, layer, options, IDENTITY), layer.nonZero);
  } else if (!options.silhouette) {
    paintLine(context, layer, layer.stroke, options);
  }
  if (layer.paint.kind === 'bitmap') context.globalAlpha = 1;
}

/** In device pixels. Enough to fill any pixel that the edge passes through, but for the tip of a corner. */
const SEAM_REACH = 1;
const onGrid = (from: number, to: number): boolean => Math.abs(from - Math.round(to)) + Math.abs(from - to) < 1 / 256;

/** Paints a fill's paint along those of its `edges`, from `findSeams`, that do not run between pixels. */
export function paintUnderSeams(context: Context, layer: Layer, edges: readonly number[], options: PaintOptions): void {
  const { a, b, c, d, tx, ty } = options.matrix;
  let traced = false;
  setTransform(context, IDENTITY);
  context.beginPath();
  for (let i = 0; i < edges.length; i += 4) {
    const x0 = a * edges[i] + c * edges[i + 1] + tx;
    const y0 = b * edges[i] + d * edges[i + 1] + ty;
    const x1 = a * edges[i + 2] + c * edges[i + 3] + tx;
    const y1 = b * edges[i + 2] + d * edges[i + 3] + ty;
    if (onGrid(x0, x1) || onGrid(y0, y1)) continue;
    const reach = SEAM_REACH / Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const u = (y0 - y1) * reach;
    const v = (x1 - x0) * reach;
    context.moveTo(x0 + u, y0 + v);
    context.lineTo(x1 + u, y1 + v);
    context.lineTo(x1 - u, y1 - v);
    context.lineTo(x0 - u, y0 - v);
    traced = true;
  }
  if (traced) fillTraced(context, styleOf(context, layer, options, IDENTITY, 1), true);
  if (layer.paint.kind === 'bitmap') context.globalAlpha = 1;
}
