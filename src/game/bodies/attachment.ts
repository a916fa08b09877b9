import type { DisplayObject } from '../../display/display-object.js';
import { isWithin, type DisplayNode } from '../../display/tree/display-node.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';
import { NODE } from '../../render/scene-node.js';
import { Mover } from './mover.js';
import type { OverlapWatch } from './overlaps.js';

/** As far as a display object can be. */
const MAX_COORDINATE = 107_000_000;

/** A value that `x` or `y` cuts to the twip nearest to `pixels`, and not to the next towards 0. */
function nearestTwip(pixels: number): number {
  const twips = Math.round(Math.min(Math.max(pixels, -MAX_COORDINATE), MAX_COORDINATE) * 20);
  return (twips + Math.sign(twips) / 2) / 20;
}

/**
 * A mover tied to a display object. The object shows the mover's place to the nearest twip, and only a change that
 * something else makes to the object's place flows back.
 */
export class Attachment<Owner> extends Mover {
  readonly node: DisplayNode;
  /** From the object's place to the box's corner. */
  offsetX = 0;
  offsetY = 0;
  /** Has been given up for good. */
  removed = false;
  /** Is in its world's list of bodies. */
  listed = false;
  /** Is being written to, so the move that the object reports is no news. */
  writing = false;
  /** The watches that name this body. They are kept here so that they go when it does. */
  watches: Set<OverlapWatch> | null = null;

  readonly #container: DisplayNode;
  /** The place of the object's parent in the world. */
  #parentX = 0;
  #parentY = 0;
  #readAtTop = false;
  /** Where the object was in the world when it was last read or written. NaN before that. */
  #shownX = NaN;
  #shownY = NaN;
  /** Has been through a step since it was put in its place. Until then a platform is only being positioned. */
  #underWay = false;

  constructor(
    id: number,
    readonly object: DisplayObject,
    container: DisplayObject,
    readonly body: Owner,
  ) {
    super(id);
    this.node = object[NODE];
    this.#container = container[NODE];
  }

  get inContainer(): boolean {
    return !this.removed && isWithin(this.node.parent, this.#container);
  }

  /** Its object is a child of the container itself, as it was when it was last read. */
  get atTop(): boolean {
    return this.#readAtTop && this.node.parent === this.#container;
  }

  setBox({ x, y, width, height }: Readonly<RectangleLike>): void {
    this.x += x - this.offsetX;
    this.y += y - this.offsetY;
    this.offsetX = x;
    this.offsetY = y;
    this.width = width;
    this.height = height;
    this.#arrive();
  }

  /** Makes the next `read` a jump to wherever the object is, for a platform too. */
  forgetPlace(): void {
    this.#shownX = this.#shownY = NaN;
    this.#underWay = false;
  }

  /** Takes in what scripts and tweens have done to the object. Returns whether the mover has jumped. */
  read(): boolean {
    this.#parentX = this.#parentY = 0;
    this.#readAtTop = this.node.parent === this.#container;
    for (let level = this.node.parent; level && level !== this.#container; level = level.parent) {
      this.#parentX += level.tx;
      this.#parentY += level.ty;
    }
    const x = this.#parentX + this.node.tx;
    const y = this.#parentY + this.node.ty;
    const dx = x - this.#shownX;
    const dy = y - this.#shownY;
    if (dx === 0 && dy === 0) return false;
    this.#shownX = x;
    this.#shownY = y;
    if (this.type === 'platform' && this.#underWay) {
      if (dx !== 0) this.owedX = x + this.offsetX - this.x;
      if (dy !== 0) this.owedY = y + this.offsetY - this.y;
      return false;
    }
    if (dx !== 0) this.x = x + this.offsetX;
    if (dy !== 0) this.y = y + this.offsetY;
    this.owedX = this.owedY = 0;
    this.#arrive();
    return true;
  }

  write(): void {
    const { object, node } = this;
    this.writing = true;
    try {
      object.x = nearestTwip(this.x + this.owedX - this.offsetX - this.#parentX);
      object.y = nearestTwip(this.y + this.owedY - this.offsetY - this.#parentY);
    } finally {
      this.writing = false;
    }
    this.#shownX = this.#parentX + node.tx;
    this.#shownY = this.#parentY + node.ty;
    this.#underWay = true;
    // One that has flown to the end of the coordinates stays there.
    if (Math.abs(this.x) > MAX_COORDINATE || Math.abs(this.y) > MAX_COORDINATE) this.forgetPlace();
  }

  #arrive(): void {
    this.startX = this.x;
    this.startY = this.y;
    this.unsettled = true;
  }
}
