import { copyAffine, type Affine } from '../../geom/affine.js';
import { Fingerprint } from '../../geom/fingerprint.js';
import { NO_TINT } from '../../geom/tint.js';
import type { PixelSource } from '../../pixels/source.js';
import type { Art } from '../art.js';
import type { SceneNode } from '../scene-node.js';
import { maskPlacement } from './mask-placement.js';

/** A mask and where it was when last drawn. It can move without any mark on what it masks: its ancestors can. */
export interface PlacedMask {
  readonly node: SceneNode;
  readonly mask: SceneNode;
  readonly placement: Readonly<Affine> | null;
}

/** One walk over nodes that are drawn flattened, which finds what they look like and what that depends on. */
export class Survey {
  readonly look = new Fingerprint();
  readonly sources: PixelSource[] = [];
  readonly masks: PlacedMask[] = [];
  /** Holds a Pixi container, which can change at any time. */
  live = false;
  readonly #frame: number;
  readonly #clearMarks: boolean;

  /** Only the stage's own layer clears change marks: it is the one that they are for. */
  constructor(frame: number, clearMarks: boolean) {
    this.#frame = frame;
    this.#clearMarks = clearMarks;
  }

  /** All that goes into a node's surface: not its matrix, tint, mask or blend. */
  content(node: SceneNode): this {
    const { look } = this;
    const { scrollRect } = node;
    if (this.#clearMarks) node.forgetChangedChildren();
    look.int(node.opaqueBackground ?? -1).int(node.filters.length);
    for (const filter of node.filters) this.#keyed(filter);
    look.int(scrollRect ? 1 : 0);
    if (scrollRect) look.numbers([scrollRect.left, scrollRect.top, scrollRect.right, scrollRect.bottom]);
    this.art(node.art);
    for (const child of node.children) {
      if (this.#clearMarks) child.changes = 0;
      if (child.shown) this.#whole(child, child);
    }
    look.int(-1);
    return this;
  }

  mask(node: SceneNode, mask: SceneNode): this {
    const placement = maskPlacement(node, mask);
    this.masks.push({ node, mask, placement: placement && copyAffine(placement) });
    if (this.#clearMarks) mask.changes = 0;
    this.look.int(-2);
    this.#whole(mask, placement ?? { a: 0, b: 0, c: 0, d: 0, tx: 0, ty: 0 });
    return this;
  }

  art(art: Art | null): this {
    const { look } = this;
    if (!art) {
      look.int(0);
    } else if (art.kind === 'vector' || art.kind === 'custom') {
      this.#keyed(art);
    } else if (art.kind === 'bitmap') {
      const { frame } = art;
      this.#source(art.source);
      look.text(art.snapping).int(art.smoothing ? 1 : 0);
      if (frame) look.int(frame.left).int(frame.top).int(frame.right).int(frame.bottom);
    } else {
      this.live = true;
      // Two containers never share a surface, and none keeps its own for a second frame.
      look.number(this.#frame).number(idOf(art.container));
    }
    return this;
  }

  #whole(node: SceneNode, { a, b, c, d, tx, ty }: Readonly<Affine>): void {
    const { look } = this;
    const tint = node.tint ?? NO_TINT;
    look.number(a).number(b).number(c).number(d).number(tx).number(ty);
    look.number(tint.redMultiplier).number(tint.greenMultiplier).number(tint.blueMultiplier);
    look.number(tint.redOffset).number(tint.greenOffset).number(tint.blueOffset);
    look.number(tint.alphaMultiplier).number(tint.alphaOffset);
    look.int(node.cacheAsBitmap ? 1 : 0).text(node.blendMode);
    if (node.blendKernel) this.#keyed(node.blendKernel);
    if (node.mask) this.mask(node, node.mask);
    this.content(node);
  }

  #keyed(thing: { readonly key: number; readonly sources: readonly PixelSource[] }): void {
    this.look.number(thing.key);
    for (const source of thing.sources) this.#source(source);
  }

  #source(source: PixelSource): void {
    this.look.number(source.id).number(source.version);
    this.sources.push(source);
  }
}

const ids = /* @__PURE__ */ new WeakMap<object, number>();
let nextId = 0;

function idOf(thing: object): number {
  if (!ids.has(thing)) ids.set(thing, nextId++);
  return ids.get(thing)!;
}
