import { affine, compose, IDENTITY, inverse, type Affine } from '../../geom/affine.js';
import { box, hasArea, heightOf, intersectBoxes, noBox, pixelBox, widthOf } from '../../geom/box.js';
import { createBuffer, premultiply, unmultiply, type PixelBuffer } from '../../pixels/buffer.js';
import { writeCanvas } from '../../pixels/canvas-io.js';
import type { PixelSource } from '../../pixels/source.js';
import { createContext2d } from '../../platform/canvas.js';
import type { PaintOptions } from '../../render/art.js';
import { shadeBitmap, shadeMesh } from './bitmap-pixels.js';
import { shadeGradient } from './gradient-pixels.js';
import { includeLayer } from './layer-bounds.js';
import { stretches, strokeWidth, type GradientPaint, type Layer, type Paint, type SolidPaint } from './layer.js';
import type { PathSink } from './path.js';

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
): CanvasPattern | null {
  const bounds = pixelBox(includeLayer(noBox(), layer, options.matrix, options.scale));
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

/** Null if there is nothing to paint. For a fill it may change the context's transform to the paint's. */
function styleOf(context: Context, layer: Layer, options: PaintOptions, space: Readonly<Affine>): Style | null {
  const { paint, stroke } = layer;
  if (options.silhouette) return '#000';
  if (paint.kind === 'solid') return cssColor(paint.color, paint.alpha, options);
  const placed = compose(options.matrix, paint.matrix);
  // A canvas has one transform for paint and pen, so only a fill can borrow it.
  if (!stroke && paint.kind !== 'shader' && inverse(placed)) {
    if (paint.kind !== 'bitmap') {
      if (paint.spread === 'pad' && !paint.linearRGB && paint.stops.length > 1) {
        setTransform(context, placed);
        return canvasGradient(context, paint, options);
      }
    } else if (paint.repeat && !paint.mesh && options.alphaOffset === 0 && options.alphaMultiplier <= 1) {
      setTransform(context, placed);
      context.globalAlpha = faded(1, options);
      context.imageSmoothingEnabled = paint.smooth;
      return paint.source.buffer && tilePattern(paint.source, paint.source.buffer);
    }
  }
  context.imageSmoothingEnabled = false;
  return computedPattern(layer, paint, options, space);
}

/** Moves points to where a line `width` pixels wide covers whole pixels. */
function hinting(context: Context, width: number): PathSink {
  const half = (width % 2) / 2;
  const snap = (value: number): number => Math.round(value - half) + half;
  return {
    moveTo: (x, y) => context.moveTo(snap(x), snap(y)),
    lineTo: (x, y) => context.lineTo(snap(x), snap(y)),
    bezierCurveTo: (x1, y1, x2, y2, x, y) =>
      context.bezierCurveTo(snap(x1), snap(y1), snap(x2), snap(y2), snap(x), snap(y)),
    closePath: () => context.closePath(),
  };
}

export function paintLayer(context: Context, layer: Layer, options: PaintOptions): void {
  const { path, stroke } = layer;
  const { matrix } = options;
  if (stroke && options.silhouette) return;
  const exact = stroke !== null && stretches(stroke, matrix);
  const space = exact ? matrix : IDENTITY;
  const width = stroke ? strokeWidth(stroke, matrix, options.scale) : 0;
  setTransform(context, space);
  context.beginPath();
  path.play(stroke?.hinted ? hinting(context, width) : context, exact ? IDENTITY : matrix);
  const style = styleOf(context, layer, options, space);
  if (style && stroke) {
    context.strokeStyle = style;
    context.lineWidth = width;
    context.lineCap = stroke.cap;
    context.lineJoin = stroke.join;
    context.miterLimit = stroke.miterLimit;
    if (stroke.dashes) {
      context.setLineDash(stroke.dashes as number[]);
      context.lineDashOffset = stroke.dashOffset ?? 0;
    }
    context.stroke();
    if (stroke.dashes) context.setLineDash([]);
  } else if (style) {
    context.fillStyle = style;
    context.fill(layer.nonZero ? 'nonzero' : 'evenodd');
  }
  if (layer.paint.kind === 'bitmap') context.globalAlpha = 1;
}
