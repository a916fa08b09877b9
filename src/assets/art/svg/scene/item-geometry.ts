import { compose, inverse, type Affine } from '../../../../geom/affine.js';
import {
  box,
  hasArea,
  includeBox,
  intersectBoxes,
  noBox,
  padBox,
  transformBox,
  type Box,
} from '../../../../geom/box.js';
import { includeLayer } from '../../../../vector/layer-bounds.js';
import { layerContains } from '../../../../vector/layer-hit.js';
import type { Item, TextRun } from './scene.js';

/**
 * SVG's own bounding box, which places gradients and filters; the painted shapes alone; the shapes with their strokes;
 * or, given the device scale, all paint with filters too.
 */
export type Extent = 'object' | 'fills' | 'strokes' | number;

/** In the run's own space. */
export function runBox({ width, face }: Pick<TextRun, 'width' | 'face'>): Box {
  return box(0, -face.ascent, width, face.descent);
}

function runContains(run: TextRun, x: number, y: number): boolean {
  const m = inverse(run.matrix);
  return !!m && inBox(runBox(run), m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty);
}

const inBox = ({ left, top, right, bottom }: Box, x: number, y: number): boolean =>
  x > left && x <= right && y >= top && y < bottom;

/** The box around an item's content, before its own effects. `matrix` leads from the item's own space. */
export function contentBounds(item: Item, matrix: Readonly<Affine>, extent: Extent): Box {
  if (extent === 'object' && item.frame) return transformBox(item.frame, matrix);
  const bounds = noBox();
  const painted = typeof extent === 'number';
  const withStrokes = painted || extent === 'strokes';
  for (const layer of item.layers) {
    includeLayer(bounds, withStrokes ? layer : { ...layer, stroke: null }, matrix, painted ? extent : 1);
  }
  for (const run of item.runs) {
    includeBox(bounds, transformBox(padBox(runBox(run), painted ? run.overhang : 0), compose(matrix, run.matrix)));
  }
  const canvas = item.image?.canvas;
  if (canvas) includeBox(bounds, transformBox(box(0, 0, canvas.width, canvas.height), matrix));
  for (const child of item.children) includeBox(bounds, itemBounds(child, matrix, extent));
  return bounds;
}

/** `outer` leads from the space that the item sits in. */
export function itemBounds(item: Item, outer: Readonly<Affine>, extent: Extent): Box {
  if (item.hidden && !(extent === 'object' && item.frame)) return noBox();
  const matrix = compose(outer, item.matrix);
  const { filter } = item;
  const bounds =
    filter && typeof extent === 'number' ? transformBox(filter.region, matrix) : contentBounds(item, matrix, extent);
  if (extent === 'object' || extent === 'fills' || !item.veils.length) return bounds;
  for (const veil of item.veils) intersectBoxes(bounds, itemBounds(veil.item, matrix, extent), bounds);
  return hasArea(bounds) ? bounds : noBox();
}

/** (outerX, outerY) is in the space that the item sits in. */
export function itemContains(item: Item, outerX: number, outerY: number, fillsOnly: boolean): boolean {
  const m = inverse(item.matrix);
  if (!m || item.hidden) return false;
  const x = m.a * outerX + m.c * outerY + m.tx;
  const y = m.b * outerX + m.d * outerY + m.ty;
  const canvas = item.image?.canvas;
  return (
    item.veils.every((veil) => itemContains(veil.item, x, y, fillsOnly && veil.kind === 'stencil')) &&
    (item.layers.some((layer) => !(fillsOnly && layer.stroke) && layerContains(layer, x, y)) ||
      item.runs.some((run) => runContains(run, x, y)) ||
      (!!canvas && inBox(box(0, 0, canvas.width, canvas.height), x, y)) ||
      item.children.some((child) => itemContains(child, x, y, fillsOnly)))
  );
}
