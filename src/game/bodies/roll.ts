import { noBox } from '../../geom/box.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';
import type { Attachment } from './attachment.js';
import { areasOverlap, leaveGround, sortById, type Mover } from './mover.js';
import { selects, type Selection } from './overlaps.js';
import type { Space } from './space.js';

/**
 * The bodies of a world, kept true to the display list. One whose object leaves the container drops out, and is then
 * held only by that object, with which it may come back.
 */
export class Roll<Owner> {
  /** In the order in which they were first added, once `refresh` has run. */
  readonly members: Attachment<Owner>[] = [];

  readonly #space: Space;
  /** Those whose objects something else has moved. */
  readonly #moved = new Set<Attachment<Owner>>();
  readonly #releases = new WeakMap<Attachment<Owner>, () => void>();
  #sorted = true;
  readonly #box = noBox();
  readonly #near: Mover[] = [];

  constructor(space: Space) {
    this.#space = space;
  }

  add(member: Attachment<Owner>): void {
    const { object, node } = member;
    const rejoin = (): void => void this.sync(member);
    object.addEventListener('added', rejoin);
    object.addEventListener('addedToStage', rejoin);
    node.onMoved = () => void (member.active && !member.writing && this.#moved.add(member));
    this.#releases.set(member, () => {
      object.removeEventListener('added', rejoin);
      object.removeEventListener('addedToStage', rejoin);
      node.onMoved = null;
    });
    this.sync(member);
  }

  remove(member: Attachment<Owner>): void {
    if (member.removed) return;
    member.removed = true;
    this.#releases.get(member)!();
    this.sync(member);
  }

  /** Brings one body up to date with its object. Returns whether it is in the world. */
  sync(member: Attachment<Owner>): boolean {
    const { inContainer } = member;
    if (inContainer !== member.active) {
      member.active = inContainer;
      member.forgetPlace();
      member.blocked = member.touching = member.pinned = 0;
      member.airTime = Infinity;
      leaveGround(member);
      if (!inContainer) this.#space.remove(member);
      else if (!member.listed) this.#list(member);
    }
    if (inContainer && member.read()) this.#space.file(member);
    return inContainer;
  }

  /** Files a body afresh, after a change of its box, type or group. */
  refile(member: Attachment<Owner>): void {
    this.#space.remove(member);
    if (this.sync(member)) this.#space.file(member);
  }

  /** Brings every body up to date. */
  refresh(): void {
    const { members } = this;
    let kept = 0;
    for (const member of members) {
      member.listed = this.sync(member);
      if (member.listed) members[kept++] = member;
    }
    // The last query's finds must not keep those that have gone alive.
    if (kept < members.length) this.#near.length = 0;
    members.length = kept;
    if (!this.#sorted) sortById(members);
    this.#sorted = true;
    if (this.#moved.size > 0) this.#moved.clear();
  }

  /** The bodies that overlap an area now, in order. */
  within(area: Readonly<RectangleLike>, selection: Selection | undefined, except?: Mover): Owner[] {
    if (this.#moved.size > 0) {
      for (const member of this.#moved) this.sync(member);
      this.#moved.clear();
    }
    const box = this.#box;
    const near = this.#near as Attachment<Owner>[];
    box.left = area.x;
    box.top = area.y;
    box.right = area.x + area.width;
    box.bottom = area.y + area.height;
    const found: Attachment<Owner>[] = [];
    for (let i = 0, count = this.#space.bodies.search(box, near); i < count; i++) {
      const member = near[i];
      if (member === except || (selection !== undefined && !selects(selection, member))) continue;
      // An object tells of its own moves, but not of its removal or of its layer's moves.
      if ((member.atTop || this.sync(member)) && areasOverlap(member, area)) found.push(member);
    }
    return sortById(found).map(({ body }) => body);
  }

  #list(member: Attachment<Owner>): void {
    member.listed = true;
    if (member.id < (this.members.at(-1)?.id ?? 0)) this.#sorted = false;
    this.members.push(member);
  }
}
