import { affine, compose, greatestStretch, IDENTITY, inverse, isEven, type Affine } from '../../../../geom/affine.js';
import {
  areaOf,
  box,
  frameOf,
  hasArea,
  heightOf,
  intersectBoxes,
  padBox,
  pixelBox,
  transformBox,
  widthOf,
  type Box,
} from '../../../../geom/box.js';
import { unmultiply, type PixelBuffer } from '../../../../pixels/buffer.js';
import { readCanvas, writeCanvas } from '../../../../pixels/canvas-io.js';
import { createContext2d } from '../../../../platform/canvas.js';
import { toLinear } from '../../../../vector/gradient-pixels.js';
import { cssColor, paintLayer, setTransform, withPen } from '../../../../vector/paint-layer.js';
import type { PaintOptions } from '../../../../vector/paint-options.js';
import { mostPixels, reachOf, turnsFreely } from '../filter/program.js';
import { runFilter } from '../filter/run-filter.js';
import { itemBounds } from './item-geometry.js';
import { paintBrush } from './paint-brush.js';
import { boxItem, type Filter, type Item, type TextRun, type Veil } from './scene.js';

type Context = CanvasRenderingContext2D;

/** Kernels and lights read neighbouring pixels, however large those are. */
const FILTER_MARGIN = 16;
const MAX_FILTER_SIDE = 8192;

const under = (options: PaintOptions, matrix: Readonly<Affine>): PaintOptions => ({
  ...options,
  matrix: compose(options.matrix, matrix),
});

function paintRun(context: Context, run: TextRun, options: PaintOptions): void {
  const { text, ink, stroke } = run;
  if (stroke && options.silhouette) return;
  context.save();
  setTransform(context, compose(options.matrix, run.matrix));
  run.face.useOn(context);
  context.direction = run.direction;
  context.textAlign = 'left';
  context.fillStyle = context.strokeStyle = options.silhouette ? '#000' : cssColor(ink.color, ink.alpha, options);
  if (stroke) withPen(context, stroke, stroke.width, () => context.strokeText(text, 0, 0));
  else context.fillText(text, 0, 0);
  context.restore();
}

function paintContent(context: Context, { layers, brush, runs, image, children }: Item, options: PaintOptions): void {
  for (const layer of layers) {
    if (brush && !options.silhouette) paintBrush(context, layer, brush, options, paintItem);
    else paintLayer(context, layer, options);
  }
  for (const run of runs) paintRun(context, run, options);
  if (image && options.silhouette) {
    paintItem(context, boxItem(box(0, 0, image.canvas.width, image.canvas.height)), options);
  } else if (image) {
    context.save();
    setTransform(context, options.matrix);
    context.globalAlpha = Math.min(1, options.alphaMultiplier);
    context.imageSmoothingEnabled = image.smooth;
    context.imageSmoothingQuality = 'medium';
    context.drawImage(image.canvas, 0, 0);
    context.restore();
  }
  for (const child of children) paintItem(context, child, options);
}

/** Clips the context, if the veil is a clip path of a single shape. */
function clipTo(context: Context, { kind, item }: Veil, outer: Readonly<Affine>): boolean {
  const { layers, children, runs, veils } = item;
  if (kind !== 'clip' || item.hidden || veils.length || runs.length || layers.length + children.length !== 1)
    return false;
  const matrix = compose(outer, item.matrix);
  if (children.length) return clipTo(context, { kind, item: children[0] }, matrix);
  setTransform(context, IDENTITY);
  context.beginPath();
  layers[0].path.play(context, matrix);
  context.clip(layers[0].nonZero ? 'nonzero' : 'evenodd');
  return true;
}

/** A canvas for `area` of another, with `density` pixels to each of that one's, and the options to paint on it. */
function offscreen(area: Readonly<Box>, options: PaintOptions, density = 1): [Context, PaintOptions] {
  const width = Math.ceil(widthOf(area) * density);
  const height = Math.ceil(heightOf(area) * density);
  const matrix = compose(affine(density, 0, 0, density, -area.left * density, -area.top * density), options.matrix);
  return [createContext2d(width, height), { ...options, matrix, width, height, alphaMultiplier: 1, alphaOffset: 0 }];
}

function paintFiltered(target: Context, item: Item, filter: Filter, options: PaintOptions): void {
  const { matrix } = options;
  const { steps, region, pictures } = filter;
  // Most steps work along the element's own axes, so their result has to be turned afterwards.
  const isUpright = !matrix.b && !matrix.c && matrix.a > 0 && matrix.d > 0;
  const isDirect = isUpright || (turnsFreely(steps) && (isEven(matrix) || (!matrix.b && !matrix.c)));
  const toPlane = isDirect ? matrix : affine(Math.hypot(matrix.a, matrix.b), 0, 0, Math.hypot(matrix.c, matrix.d));
  const toTarget = isDirect ? IDENTITY : compose(matrix, inverse(toPlane)!);
  const reach = Math.ceil(reachOf(steps) * greatestStretch(toPlane)) + FILTER_MARGIN;
  const needed = padBox(pixelBox(transformBox(frameOf(options), inverse(toTarget)!)), reach);
  const area = intersectBoxes(pixelBox(transformBox(region, toPlane)), needed);
  if (!hasArea(area)) return;
  const longest = Math.max(widthOf(area), heightOf(area));
  const density = Math.min(1, Math.sqrt(mostPixels(steps) / areaOf(area)), MAX_FILTER_SIDE / longest);
  const [context, plane] = offscreen(area, { ...options, matrix: toPlane }, density);
  const pixelsOf = (paint: () => void): PixelBuffer => {
    setTransform(context, IDENTITY);
    context.clearRect(0, 0, plane.width, plane.height);
    paint();
    return readCanvas(context, plane.width, plane.height);
  };
  const source = pixelsOf(() => paintContent(context, item, plane));
  const pictureAt = (index: number): PixelBuffer => pixelsOf(() => paintItem(context, pictures[index], plane));
  writeCanvas(context, runFilter(filter, source, plane, pictureAt));
  target.save();
  clipTo(target, { kind: 'clip', item: boxItem(region) }, matrix);
  setTransform(target, toTarget);
  target.drawImage(context.canvas, area.left, area.top, plane.width / density, plane.height / density);
  target.restore();
}

function luminanceToAlpha({ data }: PixelBuffer, linear: boolean): void {
  const light = Float32Array.from({ length: 256 }, (_, value) => (linear ? toLinear(value) : value));
  for (let i = 0; i < data.length; i++) {
    const pixel = linear ? unmultiply(data[i]) : data[i];
    const luma = 0.2125 * light[pixel & 255] + 0.7154 * light[(pixel >> 8) & 255] + 0.0721 * light[(pixel >> 16) & 255];
    data[i] = Math.round(linear ? (luma * (pixel >>> 24)) / 255 : luma) << 24;
  }
}

function applyVeil(target: Context, { kind, item }: Veil, options: PaintOptions): void {
  const { width, height } = options;
  const context = createContext2d(width, height);
  paintItem(context, item, kind === 'clip' ? { ...options, silhouette: true } : options);
  if (kind.endsWith('luminance')) {
    const buffer = readCanvas(context, width, height);
    luminanceToAlpha(buffer, kind !== 'luminance');
    writeCanvas(context, buffer);
  }
  setTransform(target, IDENTITY);
  target.globalCompositeOperation = 'destination-in';
  target.drawImage(context.canvas, 0, 0);
}

/** Paints an item with its effects, all at the resolution of the canvas. */
export function paintItem(context: Context, item: Item, outer: PaintOptions): void {
  const options = under(outer, item.matrix);
  const { silhouette } = options;
  if (item.hidden || !inverse(options.matrix)) return;
  const filter = silhouette ? null : item.filter;
  const opacity = silhouette ? 1 : item.opacity;
  const standsApart = !!(filter || item.blend || item.isolated);
  if (!standsApart && !item.veils.length && opacity === 1) return paintContent(context, item, options);

  context.save();
  const veils = item.veils.filter(
    (veil) =>
      (!silhouette || veil.kind === 'clip' || veil.kind === 'stencil') && !clipTo(context, veil, options.matrix),
  );
  const faded = { ...options, alphaMultiplier: options.alphaMultiplier * opacity };
  const single = !item.children.length && item.layers.length + item.runs.length <= 1;
  if (!standsApart && !veils.length && (opacity === 1 || single)) {
    paintContent(context, item, faded);
  } else {
    const bounds = pixelBox(itemBounds(item, outer.matrix, outer.scale));
    const area = intersectBoxes(bounds, box(0, 0, outer.width, outer.height));
    if (hasArea(area)) {
      const [group, inner] = offscreen(area, options);
      if (filter) paintFiltered(group, item, filter, inner);
      else paintContent(group, item, inner);
      for (const veil of veils) applyVeil(group, veil, inner);
      setTransform(context, IDENTITY);
      context.globalAlpha = silhouette ? 1 : Math.min(1, faded.alphaMultiplier);
      if (item.blend && !silhouette) context.globalCompositeOperation = item.blend;
      context.drawImage(group.canvas, area.left, area.top);
    }
  }
  context.restore();
}
