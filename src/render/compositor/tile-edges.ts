import { hasArea } from '../../geom/box.js';
import { Group, type ItemList } from '../item.js';
import { Quad } from '../quad.js';

function addTo(quads: Map<number, Quad[]>, edge: number, quad: Quad): void {
  if (!quads.get(edge)?.push(quad)) quads.set(edge, [quad]);
}

/**
 * A snapped bitmap whose size on screen is not whole can end on either of two pixels. It ends where the next tile
 * begins if there is one, so that they meet; otherwise it keeps its size wherever it is.
 */
export function settleTileEdges(list: ItemList): void {
  const byLeft = new Map<number, Quad[]>();
  const byTop = new Map<number, Quad[]>();
  const loose: Quad[] = [];
  // Where a group's tiles lie is known only to the backend, so then all are taken to have neighbours.
  const grouped = list.items.some((item) => item instanceof Group);
  for (const item of list.items) {
    if (!(item instanceof Quad && item.image && item.tile && hasArea(item.tile))) continue;
    addTo(byLeft, item.tile.left, item);
    addTo(byTop, item.tile.top, item);
    if (item.tile.right !== item.tile.loneRight || item.tile.bottom !== item.tile.loneBottom) loose.push(item);
  }
  for (const quad of loose) {
    const { left, top, right, bottom, loneRight, loneBottom } = quad.tile!;
    const beside = grouped || byLeft.get(right)?.some(({ tile }) => tile!.top < bottom && tile!.bottom > top);
    const below = grouped || byTop.get(bottom)?.some(({ tile }) => tile!.left < right && tile!.right > left);
    if (quad.right === (beside ? right : loneRight) && quad.bottom === (below ? bottom : loneBottom)) continue;
    quad.right = beside ? right : loneRight;
    quad.bottom = below ? bottom : loneBottom;
    list.noteChange(quad);
  }
}
