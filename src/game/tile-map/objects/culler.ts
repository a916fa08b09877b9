import { placedBounds } from '../../../display/tree/bounds.js';
import { childrenOf, type DisplayNode } from '../../../display/tree/display-node.js';
import { listOf } from '../../../display/tree/tree.js';
import { box, boxContains, growBox, hasArea, heightOf, noBox, widthOf, type Box } from '../../../geom/box.js';
import { BELOW, MOVED, REGROUPED, REPAINTED, TINTED } from '../../../render/scene-node.js';
import { SpatialHash } from '../../bodies/spatial-hash.js';
import { watchView, type NodeSight, type Viewer } from '../view.js';

/** Fewer tile objects than this cost less to draw than to keep track of. */
export const WORTH_CULLING = 200;
/** The share of the view that is kept beyond each of its edges, so that scrolling seldom changes the list. */
const MARGIN = 0.25;

/** Whether it paints only within its bounds, as it did when the map made it. */
function isPlain(node: DisplayNode, picture: DisplayNode): boolean {
  const bare = (part: DisplayNode): boolean => part.filters.length === 0 && !part.maskOf;
  return node.list?.size === 1 && picture.parent === node && !node.art && bare(node) && bare(picture);
}

/** Calls `listener` for the changes that can alter where a node paints. */
function watchChanges(node: DisplayNode, listener: () => void, ignored: number): void {
  const touch = node.touch;
  node.touch = (change) => {
    if (change & ~ignored) listener();
    touch.call(node, change);
  };
}

/**
 * Hands renderers only those of a layer's tile objects that are near the view. The display list keeps them all, so
 * bounds, hits and replays do not depend on what is seen. Whatever else the layer holds is always drawn.
 */
export class Culler implements Viewer {
  readonly #pictures = new Map<DisplayNode, DisplayNode>();
  readonly #index = new SpatialHash<DisplayNode>();
  readonly #slots = new Map<DisplayNode, number>();
  /** Tile objects that must be filed again. */
  readonly #changed = new Set<DisplayNode>();
  /** The children that are not in the index. */
  readonly #unfiled = new Set<DisplayNode>();
  /** The area for which `#drawn` was chosen. */
  #covered: Box = noBox();
  #drawn: readonly DisplayNode[] = [];

  constructor(
    readonly node: DisplayNode,
    tileObjects: readonly DisplayNode[],
  ) {
    for (const object of tileObjects) {
      const [picture] = childrenOf(object);
      const note = (): void => void this.#changed.add(object);
      this.#pictures.set(object, picture);
      watchChanges(object, note, TINTED | BELOW);
      watchChanges(picture, note, TINTED | REPAINTED);
    }
    const list = listOf(node);
    list.arrange = (children) => this.#arrange(children);
    list.changed();
    watchView(this);
  }

  fit({ area }: NodeSight): void {
    const covered = this.#covered;
    const stale = hasArea(area) && (!boxContains(covered, area) || widthOf(covered) > 3 * widthOf(area) + 8);
    if (!stale && this.#changed.size === 0) return;
    const [across, down] = [MARGIN * widthOf(area) + 2, MARGIN * heightOf(area) + 2];
    if (stale) this.#covered = growBox(area, box(across, down, across, down));
    const before = this.#drawn;
    const drawn = this.#choose();
    if (drawn.length === before.length && drawn.every((child, i) => child === before[i])) return;
    this.node.children = drawn;
    this.node.touch(REGROUPED);
  }

  /** Children have come, gone or changed places. */
  #arrange(children: readonly DisplayNode[]): readonly DisplayNode[] {
    this.#unfiled.clear();
    for (const child of children) {
      child.changes |= MOVED;
      if (!this.#slots.has(child)) this.#file(child);
    }
    return this.#choose();
  }

  #file(child: DisplayNode): void {
    const slot = this.#slots.get(child);
    if (slot !== undefined) this.#index.delete(slot);
    this.#slots.delete(child);
    this.#unfiled.delete(child);
    if (child.parent !== this.node) return;
    const picture = this.#pictures.get(child);
    if (!picture || !isPlain(child, picture)) return void this.#unfiled.add(child);
    this.#slots.set(child, this.#index.add(child, placedBounds(child)));
  }

  #choose(): readonly DisplayNode[] {
    for (const child of this.#changed) this.#file(child);
    this.#changed.clear();
    const drawn = new Set(this.#unfiled);
    const near: DisplayNode[] = [];
    if (hasArea(this.#covered)) this.#index.search(this.#covered, near);
    for (const child of near) if (child.parent === this.node) drawn.add(child);
    // A node that is marked already never lists itself with its parent, where a renderer would look for its view.
    for (const child of this.#drawn) if (!drawn.has(child) && child.parent === this.node) child.changes |= MOVED;
    return (this.#drawn = [...drawn].sort((a, b) => a.depth - b.depth));
  }
}
