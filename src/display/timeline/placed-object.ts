import { plainTint, type Tint } from '../../geom/tint.js';
import { MOVED, NODE, TINTED } from '../../render/scene-node.js';
import { DisplayObject } from '../display-object.js';
import type { MovieClip } from '../movie-clip.js';
import { restyle } from '../tree/appearance.js';
import { construct, type Place } from '../tree/construction.js';
import type { DisplayNode } from '../tree/display-node.js';
import type { Character, PlacedKey } from './layer.js';

/** Whether an object made for one character can show the other. */
export function sharesObjects(one: Character, other: Character): boolean {
  return one === other || (!!one.draw && !!other.draw && one.kind === other.kind);
}

function move(node: DisplayNode, key: PlacedKey): void {
  const { a, b, c, d, tx, ty } = key;
  if (a === node.a && b === node.b && c === node.c && d === node.d && tx === node.tx && ty === node.ty) return;
  node.a = a;
  node.b = b;
  node.c = c;
  node.d = d;
  node.tx = tx;
  node.ty = ty;
  node.scaleX = key.scaleX;
  node.scaleY = key.scaleY;
  node.rotation = key.rotation;
  node.skew = key.skew;
  node.touch(MOVED);
}

/**
 * An object that the timeline of an art file has made. It is written to past its setters, which would count as a
 * script's doing, and only where one key differs from the last, so that a script's filters or `visible` stay.
 */
export class PlacedObject {
  object!: DisplayObject;
  node!: DisplayNode;
  #key: PlacedKey | null = null;
  #drawn: Character | null = null;
  #ratio = 0;
  /** Setters change a node's tint in place, so it cannot be the key's. */
  #tint: Tint | null = null;

  /** `begun` is called as soon as `object` exists. */
  make(key: PlacedKey, frame: number, place: Place, begun: () => void): void {
    const character = key.symbol!;
    const order = character.order();
    const isClip = character.kind === 'MovieClip';
    construct({
      type: order.type,
      symbol: order.symbol,
      furnish: order.furnish,
      complete: order.complete,
      place,
      begin: (made) => {
        this.object = made;
        this.node = made[NODE];
        begun();
        order.begin?.(made);
        // A bound class's constructor finds the clip in its place.
        if (isClip) this.#restyle(key);
      },
    });
    // What a reader did to set up a field or a button is not a script's doing.
    if (!isClip) this.node.scripted = false;
    // The constructor may have sent its parent to another frame, which has then been shown.
    if ((this.#key ?? key) === key) this.show(key, frame);
  }

  show(key: PlacedKey, frame: number): void {
    if (key !== this.#key) this.#restyle(key);
    const { symbol, graphicFrame } = key;
    if (symbol!.draw) this.#draw(symbol!, key.ratio);
    if (graphicFrame === null) return;
    const clip = this.object as MovieClip;
    clip.gotoAndStop(typeof graphicFrame === 'number' ? graphicFrame : graphicFrame(frame - key.frame));
  }

  /** Whether nothing could tell it from a new object. */
  get reusable(): boolean {
    const key = this.#key!;
    const { node } = this;
    if (node.scripted || node.name || node.mask || node.subscription || key.masksTo !== null) return false;
    const { visible, blendMode, filters } = node;
    const asPlaced = visible === key.visible && blendMode === key.blendMode && filters.length === key.filters.length;
    return asPlaced && !node.maskOf && (!!key.symbol!.draw || !!key.symbol!.reusable);
  }

  get character(): Character {
    return this.#key!.symbol!;
  }

  #draw(character: Character, ratio: number): void {
    // As in Flash, a morph that a script has moved stands still, but a picture is still replaced.
    if (character === this.#drawn && (ratio === this.#ratio || this.node.scripted)) return;
    this.#drawn = character;
    this.#ratio = ratio;
    character.draw!(this.object, ratio);
  }

  #restyle(key: PlacedKey): void {
    const last = this.#key;
    const { node } = this;
    this.#key = key;
    if (node.scripted) return;
    move(node, key);
    if (key.tint !== (last && last.tint)) {
      node.tint = key.tint && Object.assign((this.#tint ??= plainTint()), key.tint);
      node.touch(TINTED);
    }
    if (last ? key.filters !== last.filters : key.filters.length > 0) {
      Reflect.set(DisplayObject.prototype, 'filters', key.filters, this.object);
    }
    if (key.blendMode !== last?.blendMode) restyle(node, 'blendMode', key.blendMode);
    if (key.visible !== last?.visible) restyle(node, 'visible', key.visible);
    if (key.cacheAsBitmap !== last?.cacheAsBitmap) restyle(node, 'cacheAsBitmap', key.cacheAsBitmap);
    if (key.opaqueBackground !== last?.opaqueBackground) restyle(node, 'opaqueBackground', key.opaqueBackground);
  }
}
