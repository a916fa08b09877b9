import { compose, IDENTITY, type Affine } from '../../../../geom/affine.js';
import type { Paint, PlacedLayer } from '../../../../vector/layer.js';
import type { Item } from './scene.js';

function faded(paint: Paint, opacity: number): Paint | null {
  if (opacity === 1) return paint;
  if (paint.kind === 'solid') return { ...paint, alpha: paint.alpha * opacity };
  if (paint.kind === 'bitmap' || paint.kind === 'shader') return null;
  return { ...paint, stops: paint.stops.map((stop) => ({ ...stop, alpha: stop.alpha * opacity })) };
}

/** False if the item has anything but fills and lines. */
function addLayers(item: Item, outer: Readonly<Affine>, into: PlacedLayer[]): boolean {
  if (item.hidden) return true;
  if (item.filter || item.blend || item.image || item.brush || item.veils.length > 0 || item.runs.length > 0)
    return false;
  const matrix = compose(outer, item.matrix);
  const first = into.length;
  for (const layer of item.layers) into.push({ ...layer, matrix });
  if (!item.children.every((child) => addLayers(child, matrix, into))) return false;
  if (item.opacity === 1 || into.length === first) return true;
  // Several layers would have to fade as one picture.
  const paint = into.length === first + 1 && faded(into[first].paint, item.opacity);
  if (paint) into[first] = { ...into[first], paint };
  return !!paint;
}

/** An item as fills and lines, which a GPU can draw at any size; null if it needs more than those. */
export function plainLayers(item: Item): PlacedLayer[] | null {
  const layers: PlacedLayer[] = [];
  return addLayers(item, IDENTITY, layers) ? layers : null;
}
