import { NODE } from '../../render/scene-node.js';
import { nodeOf } from '../arguments.js';
import { linkAtDepth } from '../depths.js';
import { DisplayObject } from '../display-object.js';
import { MovieClip } from '../movie-clip.js';
import { findClip, instantiate } from '../symbols.js';
import { announce, remove } from '../tree.js';
import { applyPose, type Key, type LayerSymbol } from './keyframes.js';

export interface Layer {
  readonly name: string;
  readonly depth: number;
  readonly keys: readonly Key[];
}

function make(symbol: LayerSymbol): DisplayObject {
  if (typeof symbol !== 'function') return instantiate(findClip(symbol), MovieClip);
  if (symbol.prototype instanceof DisplayObject) return new (symbol as new () => DisplayObject)();
  return nodeOf((symbol as () => DisplayObject)(), "What a layer's symbol function returns").owner;
}

/** The index of the last key at or before a frame; −1 if there is none. */
function keyIndexAt(keys: readonly Key[], frame: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle].frame <= frame) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** One layer in one clip. Any frame can be shown after any other. */
export class LayerPlayer {
  /** The object that the layer made, and what from. */
  #placed: DisplayObject | null = null;
  #symbol: Key['symbol'] = null;
  /** The key whose pose the object has, unmixed. While it holds, the user's code may move the object. */
  #held: Key | null = null;

  constructor(
    readonly clip: MovieClip,
    readonly layer: Layer,
  ) {}

  show(frame: number): void {
    const { keys, name, depth } = this.layer;
    const index = keyIndexAt(keys, frame);
    const key = index < 0 ? null : keys[index];
    const symbol = key ? key.symbol : null;
    if (symbol !== this.#symbol) this.clear();
    if (!key || symbol === null) return;

    const fresh = symbol !== undefined && !this.#placed;
    if (fresh) this.#placed = Object.assign(make(symbol), name ? { name } : null);
    this.#symbol = symbol;
    const object = this.#placed ?? this.clip.getChild(name);
    if (!fresh && this.#placed && object.parent !== this.clip) return;
    this.#pose(object, key, keys.at(index + 1), frame);
    if (!fresh) return;
    linkAtDepth(this.clip[NODE], object[NODE], depth, false);
    announce(object[NODE]);
  }

  clear(): void {
    const placed = this.#placed;
    this.#placed = this.#symbol = this.#held = null;
    if (placed?.parent === this.clip) remove(placed[NODE]);
  }

  #pose(object: DisplayObject, key: Key, next: Key | undefined, frame: number): void {
    if (key.easing && next) {
      this.#held = null;
      applyPose(object, key.pose, next.pose, key.easing(frame - key.frame, 0, 1, next.frame - key.frame));
    } else if (this.#held !== key) {
      this.#held = key;
      applyPose(object, key.pose, key.pose, 0);
    }
  }
}
