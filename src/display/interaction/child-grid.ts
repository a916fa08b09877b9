import { box, heightOf, includeBox, noBox, transformBox, widthOf, type Box } from '../../geom/box.js';
import { geometryOf } from '../tree/bounds.js';
import { childrenOf, type DisplayNode } from '../tree/display-node.js';

// A container that is costly to search gets a grid of its children, so that a search meets only those near the point
// and those that have changed since.

/** A search that looks at more objects than this calls for a grid. */
export const COSTLY = 64;
/** A child that covers more cells than this is looked at for every point. */
const MOST_CELLS = 16;
/** In costly searches. Making a grid takes about as long as twenty of them. */
const WAIT = { afterUse: 4, least: 64, most: 1024 };
const EVERYWHERE = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
const NONE: readonly DisplayNode[] = [];

/** A box, in the parent's coordinates, outside which the pointer cannot hit the node. */
function mapExtent(node: DisplayNode): Readonly<Box> {
  node.mapped = true;
  const extent = geometryOf(node)?.localBounds(true) ?? noBox();
  for (const child of childrenOf(node)) includeBox(extent, mapExtent(child));
  const window = node.scrollRect;
  if (window) Object.assign(extent, box(0, 0, widthOf(window), heightOf(window)));
  // A hit area and what Pixi draws can both change with no word to the node, and sliced art leaves its bounds.
  else if (node.hitArea || node.art?.kind === 'pixi' || node.parent?.slicer || extent.right === Infinity)
    return EVERYWHERE;
  // The margin is for hairlines, which add nothing to the bounds.
  extent.left--;
  extent.top--;
  extent.right++;
  extent.bottom++;
  return transformBox(extent, node, extent);
}

const cellKey = (column: number, row: number): number => column * 65537 + row;

class ChildGrid {
  readonly #cells = new Map<number, DisplayNode[]>();
  readonly #large: DisplayNode[] = [];
  readonly #cellSize: number;

  constructor(children: readonly DisplayNode[]) {
    const extents = children.map(mapExtent);
    const sizes = Float64Array.from(extents, (extent) => Math.max(widthOf(extent), heightOf(extent)));
    const known = sizes.filter((size) => size > 0 && size < Infinity).sort();
    this.#cellSize = 2 * (known.at(known.length >> 1) ?? 1);
    extents.forEach((extent, i) => extent.left > extent.right || this.#add(children[i], extent));
  }

  /** Null if sorting the children that it gives would take longer than looking at all `count`. */
  at(x: number, y: number, strays: ReadonlySet<DisplayNode>, count: number): readonly DisplayNode[] | null {
    const near = this.#cells.get(cellKey(this.#index(x), this.#index(y))) ?? NONE;
    const others = this.#large.length + strays.size;
    if (others > 0 && near.length + others > COSTLY + count / 8) return null;
    return others === 0 ? near : [...new Set([...near, ...this.#large, ...strays])].sort((a, b) => a.depth - b.depth);
  }

  #index(coordinate: number): number {
    return Math.floor(coordinate / this.#cellSize);
  }

  #add(child: DisplayNode, extent: Readonly<Box>): void {
    const [left, top] = [this.#index(extent.left), this.#index(extent.top)];
    const [columns, rows] = [this.#index(extent.right) - left + 1, this.#index(extent.bottom) - top + 1];
    if (!(columns * rows <= MOST_CELLS)) return void this.#large.push(child);
    for (let cell = 0; cell < columns * rows; cell++) {
      const key = cellKey(left + (cell % columns), top + Math.floor(cell / columns));
      if (!this.#cells.get(key)?.push(child)) this.#cells.set(key, [child]);
    }
  }
}

/** By the set of strays, which a node drops when children come or go, so that no grid keeps a removed one alive. */
const grids = /* @__PURE__ */ new WeakMap<object, ChildGrid>();
/** For each container: how long it last waited for a grid, how many costly searches are left, and the grid's uses. */
const waits = /* @__PURE__ */ new WeakMap<DisplayNode, { length: number; left: number; uses: number }>();

/** The children that may cover a point in the node's coordinates, back to front. */
export function childrenAt(node: DisplayNode, x: number, y: number): readonly DisplayNode[] {
  const { strays } = node;
  const all = childrenOf(node);
  const near = strays && grids.get(strays)!.at(x, y, strays, all.length);
  if (near) waits.get(node)!.uses++;
  return near ?? all;
}

/** Makes a grid, at once the first time. While grids go stale before they have paid, each is put off for longer. */
export function noteCostlySearch(node: DisplayNode): void {
  const wait = waits.get(node) ?? { length: 0, left: 0, uses: 0 };
  if (node.strays?.size === 0 || wait.left-- > 0) return;
  const length = wait.uses > WAIT.least ? WAIT.afterUse : Math.min(2 * wait.length + WAIT.least, WAIT.most);
  waits.set(node, { length, left: length, uses: 0 });
  grids.set((node.strays = new Set()), new ChildGrid(childrenOf(node)));
}
