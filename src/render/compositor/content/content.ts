import type { Tint } from '../../../geom/tint.js';
import type { Item } from '../../item.js';
import { Quad } from '../../quad.js';
import { BELOW, MOVED, REGROUPED, REPAINTED, RESTYLED, TINTED } from '../../scene-node.js';
import type { Resource, Shared } from '../caches/resources.js';
import { Dependencies, NO_NEEDS, type Needs } from '../dependencies.js';
import type { Figures, View } from '../view.js';

/** Beside a node's own change marks: the object has come to rest, and its draft is to be replaced. */
export const SETTLED = 64;
export const EVERYTHING = MOVED | TINTED | REPAINTED | REGROUPED | RESTYLED | BELOW;

export const NO_ITEMS: readonly never[] = [];

/** Tells whether something has needed new pixels on two frames running. */
export class Motion {
  #last = -1;
  #moving = false;

  /** Records the need, and answers. */
  note(frame: number, changes: number): boolean {
    if (changes & SETTLED) return false;
    if (this.#last !== frame) this.#moving = this.#last === frame - 1;
    this.#last = frame;
    return this.#moving;
  }
}

/** What a view draws: its art, or its flattened surface. */
export abstract class Content {
  readonly view: View;
  /** Replaced, never edited. */
  items: readonly Item[] = NO_ITEMS;
  #dependencies: Dependencies | null = null;

  constructor(view: View) {
    this.view = view;
  }

  /** Whether it is sharpened a part at a time, and so must be asked again. */
  get hasMoreToSettle(): boolean {
    return false;
  }

  /** Sets the items' images, places and tints. */
  abstract update(changes: number): void;

  /** Adds what the items need kept. */
  abstract collect(used: Shared[]): void;

  /** Leaves the items as they are, for a backend that has yet to draw them. */
  dispose(): void {
    this.#dependencies?.set(NO_NEEDS);
  }

  protected dependOn(needs: Needs): void {
    const { node, layer } = this.view;
    if (!layer.polled || !(this.#dependencies || needs.live || needs.sources.length || needs.masks.length)) return;
    (this.#dependencies ??= new Dependencies(node, REPAINTED, layer.polled)).set(needs);
  }
}

/** Tints are edited in place, so `changes` says whether the same object has new values. */
export function tintItem(item: Item, tint: Readonly<Tint>, changes: number): void {
  if (tint === item.tint && !(changes & TINTED)) return;
  item.tint = tint;
  item.restyled = true;
}

/** Content that is one image. */
export abstract class QuadContent extends Content {
  readonly quad = new Quad();
  override items = [this.quad];
  resource: Resource | null = null;

  collect(used: Shared[]): void {
    if (this.resource) used.push(this.resource);
  }

  override dispose(): void {
    super.dispose();
    this.resource = this.view.layer.studio.resources.swap(this.resource, null);
  }

  protected hold(resource: Resource | null): void {
    if (resource === this.resource) return;
    this.resource = this.view.layer.studio.resources.swap(this.resource, resource);
    this.quad.show(resource?.image ?? null, resource?.frame);
  }

  /** Lets go of the image, and frees it at once if nothing else shows it. */
  protected drop(): void {
    const old = this.resource;
    this.hold(null);
    if (old) this.view.layer.studio.resources.freeIfUnused(old);
  }
}

export abstract class DirectContent extends Content implements Figures {
  refused = false;
  abstract readonly restsAsRaster: boolean;
}
