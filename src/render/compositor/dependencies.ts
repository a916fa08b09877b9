import { sameLinear, type Affine } from '../../geom/affine.js';
import type { PixelSource, SourceWatcher } from '../../pixels/source.js';
import { RESTYLED, type SceneNode } from '../scene-node.js';
import { maskPlacement } from './mask-placement.js';
import type { PlacedMask } from './survey.js';

export interface Needs {
  readonly sources: readonly PixelSource[];
  readonly masks: readonly PlacedMask[];
  readonly live: boolean;
}

export const NO_NEEDS: Needs = { sources: [], masks: [], live: false };

/**
 * Marks a node as changed when something outside the tree does. Bitmaps are watched only while the node is on a
 * stage, so a bitmap that outlives its sprites does not keep them alive.
 */
export class Dependencies implements SourceWatcher {
  readonly #node: SceneNode;
  readonly #change: number;
  readonly #polled: Set<Dependencies>;
  #needs = NO_NEEDS;

  /** `polled` holds those that cannot be told of a change, and must look before each frame. */
  constructor(node: SceneNode, change: number, polled: Set<Dependencies>) {
    this.#node = node;
    this.#change = change;
    this.#polled = polled;
  }

  set({ sources, masks, live }: Needs): void {
    for (const source of this.#needs.sources) source.unwatch(this);
    for (const source of sources) source.watch(this);
    if (live || masks.length > 0) this.#polled.add(this);
    else this.#polled.delete(this);
    this.#needs = { sources, masks, live };
  }

  sourceChanged(): void {
    this.#node.touch(this.#change);
  }

  poll(): void {
    if (this.#needs.live) this.sourceChanged();
    for (const { node, mask, placement } of this.#needs.masks) {
      if (!samePlacement(placement, maskPlacement(node, mask))) this.#node.touch(RESTYLED);
    }
  }
}

function samePlacement(m: Readonly<Affine> | null, n: Readonly<Affine> | null): boolean {
  if (!m || !n) return m === n;
  return sameLinear(m, n) && m.tx === n.tx && m.ty === n.ty;
}
