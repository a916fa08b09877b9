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
import {
  keyIndexAt,
  type Character,
  type Key,
  type Layer,
  type LayerSymbol,
  type PlacedKey,
  type WrittenKey,
} from './layer.js';
import type { MaskGroups } from './mask-groups.js';
import { PlacedObject, sharesObjects } from './placed-object.js';

/** Null for a function, which makes its object unaided. */
function toOrder(symbol: LayerSymbol): Order<DisplayObject> | null {
  if (typeof symbol !== 'function') return orderOf(findClip(symbol), MovieClip);
  return symbol.prototype instanceof DisplayObject ? { type: symbol as new () => DisplayObject } : null;
}

const spareKey = (character: Character): unknown => (character.draw ? character.kind : character);

/**
 * One layer in one clip. Any frame can be shown after any other. An object lasts for the run of keyframes that it was
 * placed for, so it makes no difference whether the playhead plays from one frame to another or jumps.
 */
export class LayerPlayer {
  readonly #parent: DisplayNode;
  /** The object that the layer made. Nodes are kept, since objects have too many shapes for an engine to read fast. */
  #placed: DisplayNode | null = null;
  /** The same, on a layer of an art file. */
  #imported: PlacedObject | null = null;
  /** Objects of an art file that have left, and can stand in for new ones. */
  #spares: Map<unknown, PlacedObject> | null = null;
  /** The frame at which the present run begins; 0 while the layer is empty. */
  #since = 0;
  /** The key whose pose the object has, unmixed. While it holds, the user's code may move the object. */
  #held: Key | null = null;
  /** That of the key last looked for. */
  #index = -1;

  constructor(
    readonly clip: MovieClip,
    readonly layer: Layer,
    readonly masks: MaskGroups | null,
  ) {
    this.#parent = clip[NODE];
  }

  /** Takes the object away unless it lasts to this frame. Going back also makes good one that a script took away. */
  leaveFor(frame: number, goingBack: boolean): void {
    const key = this.#seek(frame);
    const lasts = key?.since === this.#since;
    if (lasts && !goingBack) return;
    const gone = this.#placed !== null && this.#placed.parent !== this.#parent;
    if (gone || !(lasts || this.#passesTo(key))) this.clear();
  }

  /** Call after `leaveFor`. New objects that are owed an `onLoad` are added to `loading`. */
  show(frame: number, loading: DisplayNode[]): void {
    const key = this.#seek(frame);
    if (!key || key.symbol === null) return;
    const index = this.#index;
    const placed = this.#placed;
    this.#since = key.since;
    if (key.symbol === undefined) {
      this.#pose(this.clip.getChild(this.layer.name), index, frame);
    } else if (!placed) {
      const object = key.pose ? this.#placeWritten(key.symbol, index, frame) : this.#placeImported(key, frame);
      introduce(object, this.#parent, loading);
    } else if (placed.parent === this.#parent) {
      this.masks?.note(placed, this.layer.depth, key);
      if (key.pose) this.#pose(objectOf(placed), index, frame);
      else this.#imported!.show(key, frame);
    }
  }

  clear(): void {
    const node = this.#placed;
    const imported = this.#imported;
    this.#placed = this.#imported = this.#held = null;
    this.#since = 0;
    if (node?.parent !== this.#parent) return;
    remove(node);
    if (imported?.reusable) (this.#spares ??= new Map()).set(spareKey(imported.character), imported);
  }

  #seek(frame: number): Key | null {
    const { keys } = this.layer;
    let index = this.#index;
    if (index + 1 < keys.length && keys[index + 1].frame <= frame) index++;
    const passed = index + 1 < keys.length && keys[index + 1].frame <= frame;
    if (passed || (index >= 0 && keys[index].frame > frame)) index = keyIndexAt(keys, frame);
    this.#index = index;
    return index < 0 ? null : keys[index];
  }

  /** Whether the object can go on as the new one that a key calls for. */
  #passesTo(key: Key | null): boolean {
    const imported = this.#imported;
    if (!imported || !key || key.pose || !key.symbol || key.name) return false;
    return imported.reusable && sharesObjects(imported.character, key.symbol);
  }

  #adopt(object: DisplayObject, key: Key): void {
    this.#placed = object[NODE];
    this.masks?.note(object[NODE], this.layer.depth, key);
  }

  #placeImported(key: PlacedKey, frame: number): DisplayObject {
    const { depth } = this.layer;
    const parent = this.#parent;
    const spare = key.name ? undefined : this.#spares?.get(spareKey(key.symbol!));
    const imported = spare?.reusable && !spare.node.parent ? spare : new PlacedObject();
    const adopt = (): void => {
      this.#imported = imported;
      this.#adopt(imported.object, key);
    };
    if (imported === spare) {
      linkAtDepth(parent, spare.node, depth);
      adopt();
      spare.show(key, frame);
    } else {
      imported.make(key, frame, { parent, name: key.name, depth, replaces: false }, adopt);
    }
    return imported.object;
  }

  #placeWritten(symbol: LayerSymbol, index: number, frame: number): DisplayObject {
    const { name, depth, keys } = this.layer;
    const key = keys[index] as WrittenKey;
    const parent = this.#parent;
    const order = toOrder(symbol);
    const pose = (object: DisplayObject): void => {
      if (object[NODE] === this.#placed) this.#pose(object, index, frame);
    };
    // A class's own setters, and fields that hide ours, are not there until its constructor has run.
    const isPlain = (object: DisplayObject): boolean =>
      Object.keys(key.pose).every((property) => !isOverridden(object, DisplayObject.prototype, property));
    const poseEarly = (object: DisplayObject): void => void (isPlain(object) && pose(object));

    let object: DisplayObject;
    if (order) {
      const begin = (made: DisplayObject): void => {
        this.#adopt(made, key);
        if (!(made instanceof MovieClip)) poseEarly(made);
      };
      object = construct({ ...order, place: { parent, name, depth, replaces: false }, begin, furnish: poseEarly });
    } else {
      object = objectOf(nodeOf((symbol as () => DisplayObject)(), "What a layer's symbol function returns"));
      if (name) object.name = name;
      linkAtDepth(parent, object[NODE], depth);
      this.#adopt(object, key);
    }
    if (!order || !isPlain(object)) {
      this.#held = null;
      pose(object);
    }
    return object;
  }

  #pose(object: DisplayObject, index: number, frame: number): void {
    const keys = this.layer.keys as readonly WrittenKey[];
    const key = keys[index];
    const next = keys.at(index + 1);
    if (key.easing && next) {
      this.#held = null;
      key.apply(object, key.pose, next.pose, key.easing(frame - key.frame, 0, 1, next.frame - key.frame));
    } else if (this.#held !== key) {
      this.#held = key;
      key.apply(object, key.pose, key.pose, 0);
    }
  }
}
