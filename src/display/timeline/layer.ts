import type { BitmapFilter } from '../../filters/bitmap-filter.js';
import type { Affine } from '../../geom/affine.js';
import type { Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import type { Easing } from '../../time/easing.js';
import type { DisplayObject } from '../display-object.js';
import type { Order } from '../tree/construction.js';
import type { applyPose, Pose } from './pose.js';

// What the player plays. Hand-written keyframes and the timelines of art files both compile to it.

/** A linkage id, a class, or a function that makes the object. */
export type LayerSymbol = string | (new () => DisplayObject) | (() => DisplayObject);

/** The class, among those that `clipstage` exports, of an object from an art file. */
export type CharacterKind =
  'MovieClip' | 'Sprite' | 'Shape' | 'Bitmap' | 'SimpleButton' | 'TextField' | 'DisplayObject';

/** Something that an art file defines once, and that its timelines place. */
export interface Character {
  readonly kind: CharacterKind;
  /** How to make one. The player adds its place. */
  order(): Order<DisplayObject>;
  /**
   * For a mere picture: puts it on an object, over any other. Characters that have this, and are of one kind, replace
   * each other in place. It is called again when the ratio changes.
   */
  draw?(object: DisplayObject, ratio: number): void;
  /** An unnamed one has no state, so it may be put aside and shown again. Those that `draw` need not say so. */
  readonly reusable?: boolean;
}

interface BaseKey {
  readonly frame: number;
  /** The frame at which the object was placed. Keys that agree in this share one object. */
  readonly since: number;
  /** For a mask: the last depth that it covers. */
  readonly masksTo: number | null;
  /** The frames after the key's own need work too. */
  readonly lively: boolean;
}

/** A hand-written keyframe with everything worked out. */
export interface WrittenKey extends BaseKey {
  /** Undefined moves the child that has the layer's name. */
  readonly symbol: LayerSymbol | null | undefined;
  readonly easing: Easing | null;
  readonly pose: Readonly<Pose>;
  /** The key brings it, so that a game whose timelines all come from files goes without. */
  readonly apply: typeof applyPose;
}

/** A keyframe of an art file. It says all there is to say of its object, and has its matrix taken apart. */
export interface PlacedKey extends BaseKey, Readonly<Affine> {
  readonly symbol: Character | null;
  readonly pose: null;
  readonly name: string;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly rotation: number;
  readonly skew: number;
  readonly tint: Readonly<Tint> | null;
  readonly filters: readonly BitmapFilter[];
  readonly blendMode: BlendModeName;
  readonly visible: boolean;
  readonly cacheAsBitmap: boolean;
  readonly opaqueBackground: number | null;
  /** For `Character.draw`: how far a morph has gone. */
  readonly ratio: number;
  /** As a mask it counts as far as it is opaque, and not by its outline. */
  readonly softMask: boolean;
  /** For a graphic symbol: its frame, or its frame by the number of frames since this key. */
  readonly graphicFrame: number | ((elapsed: number) => number) | null;
}

export type Key = WrittenKey | PlacedKey;

export interface Layer {
  readonly name: string;
  readonly depth: number;
  /** In order of frame. */
  readonly keys: readonly Key[];
}

/** The index of the last key at or before a frame; −1 if there is none. */
export function keyIndexAt(keys: readonly Key[], frame: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle].frame <= frame) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
