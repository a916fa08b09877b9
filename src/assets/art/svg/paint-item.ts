import { cssColor, paintLayer, setTransform } from '../../../vector/paint-layer.js';
import { fontOf, graphemes, measure } from '../../../display/text/fonts.js';
import { affine, compose, IDENTITY, inverse, type Affine } from '../../../geom/affine.js';
import {
  areaOf,
  box,
  growBox,
  hasArea,
  heightOf,
  intersectBoxes,
  pixelBox,
  widthOf,
  type Box,
} from '../../../geom/box.js';
import { readCanvas, writeCanvas } from '../../../pixels/canvas-io.js';
import { createContext2d } from '../../../platform/canvas.js';
import type { PaintOptions } from '../../../vector/paint-options.js';
import type { FilterProgram } from './filter-program.js';
import { itemBounds } from './item-geometry.js';
import { boxItem } from './outlines.js';
import { runFilter } from './run-filter.js';
import type { Item, TextRun, Veil } from './scene.js';

type Context = CanvasRenderingContext2D;

/** A larger filtered element is filtered at a lower resolution. */
const MAX_FILTER_PIXELS = 2 ** 21;

const under = (options: PaintOptions, matrix: Readonly<Affine>): PaintOptions => ({
  ...options,
  matrix: compose(options.matrix, matrix),
});

function paintRun(context: Context, { text, style, scale, x, y, fill, stroke }: TextRun, options: PaintOptions): void {
  setTransform(context, compose(options.matrix, affine(scale, 0, 0, scale, x, y)));
  fontOf(style).useOn(context);
  const write = (method: 'fillText' | 'strokeText'): void => {
    let offset = 0;
    for (const part of style.letterSpacing ? graphemes(text) : [text]) {
      context[method](part, offset, 0);
      offset += measure(part, style);
    }
  };
  const outline = (): void => {
    if (!stroke || options.silhouette) return;
    context.strokeStyle = cssColor(stroke.color, stroke.alpha, options);
    context.lineWidth = stroke.width / scale;
    context.lineJoin = stroke.join;
    context.miterLimit = 4;
    write('strokeText');
  };
  if (stroke?.under) outline();
  if (fill) {
    context.fillStyle = options.silhouette ? '#000' : cssColor(fill.color, fill.alpha, options);
    write('fillText');
  }
  if (!stroke?.under) outline();
}

function paintContent(context: Context, { layers, runs, image, children }: Item, options: PaintOptions): void {
  for (const layer of layers) paintLayer(context, layer, options);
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
  if (kind !== 'clip' || veils.length || runs.length || layers.length + children.length !== 1) return false;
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

function paintFiltered(target: Context, item: Item, filter: FilterProgram, options: PaintOptions): void {
  const { a, b, c, d } = options.matrix;
  const reach = Math.ceil(filter.reach * Math.max(Math.hypot(a, c), Math.hypot(b, d))) + 1;
  const region = boxItem(filter.region);
  const needed = growBox(box(0, 0, options.width, options.height), box(reach, reach, reach, reach));
  const area = intersectBoxes(pixelBox(itemBounds(region, options.matrix, 1)), needed);
  if (!hasArea(area)) return;
  const density = Math.min(1, Math.sqrt(MAX_FILTER_PIXELS / areaOf(area)));
  const [context, inner] = offscreen(area, options, density);
  paintContent(context, item, inner);
  writeCanvas(context, runFilter(filter, readCanvas(context, inner.width, inner.height), inner.matrix));
  target.save();
  clipTo(target, { kind: 'clip', item: region }, options.matrix);
  target.drawImage(context.canvas, area.left, area.top, inner.width / density, inner.height / density);
  target.restore();
}

function applyVeil(target: Context, { kind, item }: Veil, options: PaintOptions): void {
  const { width, height } = options;
  const context = createContext2d(width, height);
  paintItem(context, item, kind === 'clip' ? { ...options, silhouette: true } : options);
  if (kind === 'luminance') {
    const buffer = readCanvas(context, width, height);
    const { data } = buffer;
    for (let i = 0; i < data.length; i++) {
      data[i] =
        Math.round(0.2125 * (data[i] & 255) + 0.7154 * ((data[i] >> 8) & 255) + 0.0721 * ((data[i] >> 16) & 255)) << 24;
    }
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
  if (!filter && !item.veils.length && opacity === 1 && !item.blend) return paintContent(context, item, options);

  context.save();
  const veils = item.veils.filter(
    (veil) => !(silhouette && veil.kind !== 'clip') && !clipTo(context, veil, options.matrix),
  );
  const faded = { ...options, alphaMultiplier: options.alphaMultiplier * opacity };
  const single = !item.children.length && item.layers.length + item.runs.length <= 1;
  if (!filter && !veils.length && !item.blend && (opacity === 1 || single)) {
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
