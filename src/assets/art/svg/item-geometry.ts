import { includeLayer } from '../../../vector/layer-bounds.js';
import { layerContains } from '../../../vector/layer-hit.js';
import { fontOf } from '../../../display/text/fonts.js';
import { compose, inverse, type Affine } from '../../../geom/affine.js';
import { box, growBox, hasArea, includeBox, intersectBoxes, noBox, transformBox, type Box } from '../../../geom/box.js';
import type { Item, TextRun } from './scene.js';

/** The shapes alone, the shapes with their strokes, or, given the device scale, all paint with filters too. */
export type Extent = 'fills' | 'strokes' | number;

function runBox({ x, y, width, style, scale }: TextRun): Box {
  const { ascent, descent } = fontOf(style);
  return box(x, y - ascent * scale, x + width, y + descent * scale);
}

/** The box around an item's content, before its own effects. `matrix` leads from the item's own space. */
export function contentBounds(item: Item, matrix: Readonly<Affine>, extent: Extent): Box {
  const bounds = noBox();
  const painted = typeof extent === 'number';
  for (const layer of item.layers) {
    includeLayer(bounds, extent === 'fills' ? { ...layer, stroke: null } : layer, matrix, painted ? extent : 1);
  }
  for (const run of item.runs) {
    // Letters overhang their widths.
    const margin = painted ? (run.style.size * run.scale) / 3 + (run.stroke?.width ?? 0) : 0;
    includeBox(bounds, transformBox(growBox(runBox(run), box(margin, margin, margin, margin)), matrix));
  }
  const canvas = item.image?.canvas;
  if (canvas) includeBox(bounds, transformBox(box(0, 0, canvas.width, canvas.height), matrix));
  for (const child of item.children) includeBox(bounds, itemBounds(child, matrix, extent));
  return bounds;
}

/** `outer` leads from the space that the item sits in. */
export function itemBounds(item: Item, outer: Readonly<Affine>, extent: Extent): Box {
  if (item.hidden) return noBox();
  const matrix = compose(outer, item.matrix);
  const { filter } = item;
  const bounds =
    filter && typeof extent === 'number' ? transformBox(filter.region, matrix) : contentBounds(item, matrix, extent);
  // SVG's own bounding box, which gradients and filters are placed by, ignores clipping.
  if (extent === 'fills' || !item.veils.length) return bounds;
  for (const veil of item.veils) intersectBoxes(bounds, itemBounds(veil.item, matrix, extent), bounds);
  return hasArea(bounds) ? bounds : noBox();
}

/** (outerX, outerY) is in the space that the item sits in. */
export function itemContains(item: Item, outerX: number, outerY: number, fillsOnly: boolean): boolean {
  const m = inverse(item.matrix);
  if (!m || item.hidden) return false;
  const x = m.a * outerX + m.c * outerY + m.tx;
  const y = m.b * outerX + m.d * outerY + m.ty;
  const inBox = ({ left, top, right, bottom }: Box): boolean => x > left && x <= right && y >= top && y < bottom;
  const canvas = item.image?.canvas;
  return (
    item.veils.every((veil) => itemContains(veil.item, x, y, false)) &&
    (item.layers.some((layer) => !(fillsOnly && layer.stroke) && layerContains(layer, x, y)) ||
      item.runs.some((run) => inBox(runBox(run))) ||
      (!!canvas && inBox(box(0, 0, canvas.width, canvas.height))) ||
      item.children.some((child) => itemContains(child, x, y, fillsOnly)))
  );
}
