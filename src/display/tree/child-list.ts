import { REGROUPED, type SceneNode } from '../../render/scene-node.js';
import { unsettled } from '../../render/stale-children.js';

/** What a list needs of a child. */
interface Listed extends SceneNode {
  depth: number;
  pinned: boolean;
}

const MAX_BLOCK = 1024;
const STALE: readonly never[] = [];

/** The first index below `count` whose depth is at least `depth`, or else `count`. */
function search(count: number, depthAt: (index: number) => number, depth: number): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (depthAt(middle) < depth) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A container's children, sorted by depth. They are kept in blocks so that an edit anywhere in a long list moves one
 * block only. A single block serves as `node.children`; several are joined when somebody needs them.
 */
export class ChildList<Node extends Listed> {
  size = 0;
  /** Makes what renderers walk out of the children, where that is not the plain list. Mask layers set it. */
  arrange: ((children: readonly Node[]) => readonly SceneNode[]) | null = null;
  readonly #node: Node;
  /** Only a sole block may be empty. */
  readonly #blocks: Node[][] = [[]];
  /** All the children in one array; null while that is out of date. */
  #joined: readonly Node[] | null = this.#blocks[0];
  #weakSelf: WeakRef<this> | null = null;

  constructor(node: Node) {
    this.#node = node;
    node.children = this.#blocks[0];
  }

  get nextHighestDepth(): number {
    return Math.max(0, (this.#blocks.at(-1)?.at(-1)?.depth ?? -1) + 1);
  }

  toArray(): readonly Node[] {
    if (!this.#joined) {
      this.#joined = this.#blocks.length > 1 ? ([] as Node[]).concat(...this.#blocks) : this.#blocks[0];
      this.#node.children = this.arrange?.(this.#joined) ?? this.#joined;
      if (this.#weakSelf) unsettled.delete(this.#weakSelf);
    }
    return this.#joined;
  }

  at(index: number): Node {
    if (this.#joined) return this.#joined[index];
    let block = 0;
    while (index >= this.#blocks[block].length) index -= this.#blocks[block++].length;
    return this.#blocks[block][index];
  }

  atDepth(depth: number): Node | null {
    const [block, place] = this.#locate(depth);
    const child = this.#blocks[block].at(place);
    return child?.depth === depth ? child : null;
  }

  indexOf(child: Node): number {
    const [block, place] = this.#locate(child.depth);
    let index = place;
    for (let i = 0; i < block; i++) index += this.#blocks[i].length;
    return index;
  }

  /** A free depth at which a child gets this index. Neighbours are pushed aside if there is none. */
  depthForIndex(index: number): number {
    if (index >= this.size) return this.nextHighestDepth;
    const above = this.at(index).depth;
    if (index === 0 || this.at(index - 1).depth < above - 1) return above - 1;
    return index > this.size / 2 ? this.vacate(above, 1) : this.vacate(above - 1, -1);
  }

  /** Frees a depth, and returns it, by moving its child one step, and with it any that are in the way. */
  vacate(depth: number, step: 1 | -1): number {
    let [block, place] = this.#locate(depth);
    for (let taken = depth; this.#blocks[block]?.[place]?.depth === taken;) {
      const child = this.#blocks[block][place];
      child.depth = taken += step;
      child.pinned = false;
      place += step;
      if (place < 0) place = (this.#blocks[--block]?.length ?? 0) - 1;
      else if (place === this.#blocks[block].length) [block, place] = [block + 1, 0];
    }
    return depth;
  }

  /** The child's depth must be free. */
  insert(child: Node): void {
    const [block, place] = this.#locate(child.depth);
    const children = this.#blocks[block];
    if (place === children.length) children.push(child);
    else children.splice(place, 0, child);
    if (children.length > MAX_BLOCK) this.#blocks.splice(block + 1, 0, children.splice(MAX_BLOCK / 2));
    this.size++;
    this.changed();
  }

  remove(child: Node): void {
    const [block, place] = this.#locate(child.depth);
    const blocks = this.#blocks;
    const children = blocks[block];
    children.splice(place, 1);
    if (block > 0 && blocks[block - 1].length + children.length <= MAX_BLOCK / 2) {
      blocks[block - 1].push(...children.splice(0));
    }
    if (children.length === 0 && blocks.length > 1) blocks.splice(block, 1);
    this.size--;
    this.changed();
  }

  swap(a: Node, b: Node): void {
    const [blockA, placeA] = this.#locate(a.depth);
    const [blockB, placeB] = this.#locate(b.depth);
    this.#blocks[blockA][placeA] = b;
    this.#blocks[blockB][placeB] = a;
    [a.depth, a.pinned, b.depth, b.pinned] = [b.depth, b.pinned, a.depth, a.pinned];
    this.changed();
  }

  /** The block, and the place in it, where a depth is or belongs. */
  #locate(depth: number): [block: number, place: number] {
    const blocks = this.#blocks;
    const block = search(blocks.length - 1, (i) => blocks[i][blocks[i].length - 1].depth, depth);
    const children = blocks[block];
    return [block, search(children.length, (i) => children[i].depth, depth)];
  }

  changed(): void {
    const node = this.#node;
    if (this.#joined && (this.arrange || this.#blocks.length > 1 || node.children !== this.#blocks[0])) {
      this.#joined = null;
      node.children = STALE;
      unsettled.add((this.#weakSelf ??= new WeakRef(this)));
    }
    node.touch(REGROUPED);
  }
}
