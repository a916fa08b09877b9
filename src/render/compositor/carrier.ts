import { compose, isEven, sameLinear } from '../../geom/affine.js';
import { clampsColors, composeTints, NO_TINT, plainTint, type Tint } from '../../geom/tint.js';
import { Group, ItemList, type Clip } from '../item.js';
import { MOVED, TINTED } from '../scene-node.js';
import type { Placement, View } from './view.js';

/** A view that may be tied to a group. */
export interface Member {
  /** Follows a move of the group. */
  catchUp(changes: number): void;
}

/** When a view in a group must be updated though it has not changed: never, past some zoom, or at every move. */
export const FREE = 0;
export const ZOOM_BOUND = 1;
export const PINNED = 2;
export type Tie = typeof FREE | typeof ZOOM_BOUND | typeof PINNED;

/** All that decides whether a drawing under a tint must be flattened first. */
const kindOf = (tint: Readonly<Tint>): number => (tint.alphaMultiplier === 1 ? 0 : 1) + (clampsColors(tint) ? 2 : 0);

/** Moves a container's children as one group. It visits only those whose pixels depend on where the group is. */
export class Carrier<Head extends View = View> {
  readonly group = new Group(new ItemList([], true));
  /** The container. */
  readonly head: Head;
  /** The frame on which it last moved. */
  movedAt = 0;
  /** Counts its moves, so that a view which has seen the latest is not updated twice. */
  version = 0;
  readonly #pinned = new Set<Member>();
  readonly #zoomBound = new Set<Member>();
  #zoom = 1;
  #leastZoom = 0;
  #mostZoom = Infinity;
  #tintKind = 0;
  #zoomIsDue = false;

  constructor(head: Head) {
    this.head = head;
  }

  /** Takes on the head's place, tint and clip. Call `updateTied` once the children's own changes are done. */
  follow(): void {
    const { head, group } = this;
    const zoom = Math.sqrt(Math.abs(head.a * head.d - head.b * head.c));
    const sameShape = sameLinear(head, group) || (isEven(head) && isEven(group));
    const inRange = zoom >= this.#leastZoom && zoom <= this.#mostZoom;
    if (!sameShape || !inRange || kindOf(head.tint) !== this.#tintKind) {
      this.#zoomIsDue = true;
      this.#leastZoom = 0;
      this.#mostZoom = Infinity;
    }
    this.#zoom = zoom;
    this.#tintKind = kindOf(head.tint);
    this.movedAt = head.layer.studio.frame;
    this.version++;
    group.setMatrix(head);
    group.limitTo(head.clip.box);
    group.coverage = head.clip.coverage;
    group.tint = head.tint;
    head.list.noteChange(group);
  }

  updateTied(): void {
    if (this.#pinned.size > 0) for (const view of this.#pinned) view.catchUp(MOVED | TINTED);
    if (this.#zoomIsDue) for (const view of this.#zoomBound) view.catchUp(MOVED | TINTED);
    this.#zoomIsDue = false;
  }

  retie(view: Member, old: Tie, next: Tie): void {
    if (old !== FREE) (old === PINNED ? this.#pinned : this.#zoomBound).delete(view);
    if (next !== FREE) (next === PINNED ? this.#pinned : this.#zoomBound).add(view);
  }

  /** Asks for a visit once the group is less than `least` or more than `most` times its present size. */
  narrowZoom(least: number, most: number): void {
    if (this.#zoom === 0) this.#mostZoom = 0;
    if (this.#zoom * least > this.#leastZoom) this.#leastZoom = this.#zoom * least * (1 - 1e-12);
    if (this.#zoom * most < this.#mostZoom) this.#mostZoom = this.#zoom * most * (1 + 1e-12);
  }
}

/** Where something in a group lies in the layer. */
export class PixelPlacement implements Placement {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;
  tint: Readonly<Tint> = NO_TINT;
  clip!: Clip;
  #ownTint: Tint | null = null;

  set(head: Readonly<Placement>, inGroup: Readonly<Placement>): this {
    compose(head, inGroup, this);
    this.clip = head.clip;
    if (head.tint === NO_TINT) this.tint = inGroup.tint;
    else if (inGroup.tint === NO_TINT) this.tint = head.tint;
    else this.tint = composeTints(head.tint, inGroup.tint, (this.#ownTint ??= plainTint()));
    return this;
  }
}
