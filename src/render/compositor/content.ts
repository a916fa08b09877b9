import type { Tint } from '../../geom/tint.js';
import { Quad } from '../quad.js';
import { BELOW, MOVED, REGROUPED, REPAINTED, RESTYLED, TINTED } from '../scene-node.js';
import { Dependencies, NO_NEEDS, type Needs } from './dependencies.js';
import type { Resource } from './resources.js';
import type { View } from './view.js';

/** Beside a node's own change marks: the object has come to rest, and its draft is to be replaced. */
export const SETTLED = 64;
export const EVERYTHING = MOVED | TINTED | REPAINTED | REGROUPED | RESTYLED | BELOW;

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

/** What fills a view's quad: its art, or its flattened surface. */
export abstract class Content {
  readonly quad = new Quad();
  readonly view: View;
  resource: Resource | null = null;
  #dependencies: Dependencies | null = null;

  constructor(view: View) {
    this.view = view;
  }

  /** Sets the quad's image and place. */
  abstract update(changes: number): void;

  dispose(): void {
    this.hold(null);
    this.#dependencies?.set(NO_NEEDS);
  }

  protected hold(resource: Resource | null): void {
    if (resource === this.resource) return;
    this.resource = this.view.layer.studio.resources.swap(this.resource, resource);
    this.quad.show(resource?.image ?? null, resource?.frame);
  }

  protected dependOn(needs: Needs): void {
    const { node, layer } = this.view;
    if (!layer.polled || !(this.#dependencies || needs.live || needs.sources.length || needs.masks.length)) return;
    (this.#dependencies ??= new Dependencies(node, REPAINTED, layer.polled)).set(needs);
  }

  /** Tints are edited in place, so `changes` says whether the same object has new values. */
  protected tintWith(tint: Readonly<Tint>, changes: number): void {
    if (tint === this.quad.tint && !(changes & TINTED)) return;
    this.quad.tint = tint;
    this.quad.restyled = true;
  }
}
