import { NODE } from '../../render/scene-node.js';
import { isOverridden } from '../as2/initial-values.js';
import { DisplayObject, objectOf } from '../display-object.js';
import { MovieClip } from '../movie-clip.js';
import { nodeOf } from '../tree/arguments.js';
import { construct, introduce, type Order } from '../tree/construction.js';
import { linkAtDepth } from '../tree/depths.js';
import type { DisplayNode } from '../tree/display-node.js';
import { findClip, orderOf } from '../tree/symbols.js';
import { remove } from '../tree/tree.js';
import { applyPose, type Key, type LayerSymbol } from './keyframes.js';

export interface Layer {
  readonly name: string;
  readonly depth: number;
  readonly keys: readonly Key[];
}

/** Null for a function, which makes its object unaided. */
function toOrder(symbol: LayerSymbol): Order<DisplayObject> | null {
  if (typeof symbol !== 'function') return orderOf(findClip(symbol), MovieClip);
  return symbol.prototype instanceof DisplayObject ? { type: symbol as new () => DisplayObject } : null;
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

/**
 * One layer in one clip. Any frame can be shown after any other. An object lasts for the run of keyframes that it was
 * placed for, so it makes no difference whether the playhead plays from one frame to another or jumps.
 */
export class LayerPlayer {
  /** The object that the layer made. */
  #placed: DisplayObject | null = null;
  /** The frame at which the present run begins; 0 while the layer is empty. */
  #since = 0;
  /** The key whose pose the object has, unmixed. While it holds, the user's code may move the object. */
  #held: Key | null = null;

  constructor(
    readonly clip: MovieClip,
    readonly layer: Layer,
  ) {}

  /** Takes the object away unless it lasts to this frame. Going back also makes good one that a script took away. */
  leaveFor(frame: number, goingBack: boolean): void {
    const { keys } = this.layer;
    const index = keyIndexAt(keys, frame);
    const lasts = index >= 0 && keys[index].since === this.#since;
    if (!lasts || (goingBack && this.#placed && this.#placed[NODE].parent !== this.clip[NODE])) this.clear();
  }

  /** Call after `leaveFor`. New objects that are owed an `onLoad` are added to `loading`. */
  show(frame: number, loading: DisplayNode[]): void {
    const index = keyIndexAt(this.layer.keys, frame);
    if (index < 0) return;
    const { symbol, since } = this.layer.keys[index];
    if (symbol === null) return;
    this.#since = since;
    if (symbol === undefined) this.#pose(this.clip.getChild(this.layer.name), index, frame);
    else if (!this.#placed) this.#place(symbol, index, frame, loading);
    else if (this.#placed[NODE].parent === this.clip[NODE]) this.#pose(this.#placed, index, frame);
  }

  clear(): void {
    const node = this.#placed?.[NODE];
    this.#placed = this.#held = null;
    this.#since = 0;
    if (node?.parent === this.clip[NODE]) remove(node);
  }

  #place(symbol: LayerSymbol, index: number, frame: number, loading: DisplayNode[]): void {
    const { name, depth, keys } = this.layer;
    const parent = this.clip[NODE];
    const order = toOrder(symbol);
    const pose = (object: DisplayObject): void => {
      if (object === this.#placed) this.#pose(object, index, frame);
    };
    // A class's own setters, and fields that hide ours, are not there until its constructor has run.
    const isPlain = (object: DisplayObject): boolean =>
      Object.keys(keys[index].pose).every((key) => !isOverridden(object, DisplayObject.prototype, key));
    const poseEarly = (object: DisplayObject): void => void (isPlain(object) && pose(object));

    let object: DisplayObject;
    if (order) {
      const begin = (made: DisplayObject): void => {
        this.#placed = made;
        if (!(made instanceof MovieClip)) poseEarly(made);
      };
      object = construct({ ...order, place: { parent, name, depth, replaces: false }, begin, furnish: poseEarly });
    } else {
      object = objectOf(nodeOf((symbol as () => DisplayObject)(), "What a layer's symbol function returns"));
      if (name) object.name = name;
      linkAtDepth(parent, object[NODE], depth);
      this.#placed = object;
    }
    if (!order || !isPlain(object)) {
      this.#held = null;
      pose(object);
    }
    introduce(object, parent, loading);
  }

  #pose(object: DisplayObject, index: number, frame: number): void {
    const key = this.layer.keys[index];
    const next = this.layer.keys.at(index + 1);
    if (key.easing && next) {
      this.#held = null;
      applyPose(object, key.pose, next.pose, key.easing(frame - key.frame, 0, 1, next.frame - key.frame));
    } else if (this.#held !== key) {
      this.#held = key;
      applyPose(object, key.pose, key.pose, 0);
    }
  }
}
