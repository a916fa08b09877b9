import { MOVED } from '../scene-node.js';
import { OVERHEAD } from './caches/effort.js';
import type { Studio } from './caches/studio.js';
import type { Carrier } from './carrier.js';
import { SETTLED } from './content/content.js';

/** A group that has been still for this many frames has its drafts looked at again. */
const GROUP_AT_REST = 8;
/** Disposed views leave the list only when it is looked at, so that happens at least once in this many frames. */
const LONGEST_WAIT = 600;

/** A view, as far as its sharpening goes. */
export interface Draft {
  /** Which of its content (1) and its clip (2) are drafts, the frame on which one last was, and how long they may be. */
  readonly drafts: number;
  readonly draftedAt: number;
  readonly patience: number;
  settledAt: number;
  awaitingRest: boolean;
  readonly space: Carrier | null;
  readonly content: { readonly hasMoreToSettle: boolean } | null;
  update(changes: number): void;
}

/** Drafts that are set aside while their group moves, so that a frame need not look at each. */
interface Parked {
  readonly carrier: Carrier;
  views: Draft[];
  /** At this length it is cleared of views that have gone. */
  limit: number;
}

function isDraft(view: Draft): boolean {
  return (view.awaitingRest = view.drafts !== 0);
}

/** The frame from which a draft is to be replaced. One that stayed a draft when last asked waits for another change. */
function dueAt({ draftedAt, settledAt, space, patience }: Draft): number {
  const changedAt = Math.max(draftedAt, space?.movedAt ?? 0);
  return changedAt > settledAt ? changedAt + patience : Infinity;
}

/** A layer's views that were drawn in a hurry. Each is sharpened once it has been left alone. */
export class Drafts {
  readonly #studio: Studio;
  #waiting: Draft[] = [];
  #parked: Parked[] = [];
  /** None that waits is due before this frame. */
  #next = Infinity;

  constructor(studio: Studio) {
    this.#studio = studio;
  }

  get any(): boolean {
    return this.#waiting.length > 0 || this.#parked.length > 0;
  }

  /** Frames until one may be due. */
  get patience(): number {
    return Math.max(
      1,
      Math.min(this.#next - this.#studio.frame, this.#parked.length > 0 ? GROUP_AT_REST : LONGEST_WAIT),
    );
  }

  add(view: Draft): void {
    this.#next = Math.min(this.#next, view.draftedAt + view.patience);
    if (!view.awaitingRest) this.#waiting.push(view);
    view.awaitingRest = true;
  }

  /** Sharpens those that are due, as many as there is time for; for a snapshot, all. */
  settle(): void {
    const { frame, allowDrafts, effort } = this.#studio;
    this.#unpark();
    if (this.#waiting.length === 0 || (allowDrafts && frame < this.#next)) return;
    const waiting = this.#waiting;
    let kept = 0;
    let next = frame + LONGEST_WAIT;
    effort.beginSettling();
    for (let i = 0; i < waiting.length; i++) {
      const view = waiting[i];
      if (view.drafts && (!allowDrafts || (dueAt(view) <= frame && effort.hasTime))) {
        view.update(MOVED | SETTLED);
        view.settledAt = view.content?.hasMoreToSettle ? 0 : frame;
        effort.spend(OVERHEAD / 16);
      }
      if (!isDraft(view)) continue;
      if (view.space && frame - view.space.movedAt < GROUP_AT_REST) {
        this.#park(view, view.space);
      } else {
        waiting[kept++] = view;
        // Nothing tells it when its group moves again.
        next = Math.min(next, dueAt(view), view.space ? frame + 4 * GROUP_AT_REST : Infinity);
      }
    }
    this.#next = next;
    if (kept < waiting.length) waiting.length = kept;
  }

  #park(view: Draft, carrier: Carrier): void {
    let parked = this.#parked.find((each) => each.carrier === carrier);
    if (!parked) this.#parked.push((parked = { carrier, views: [], limit: 64 }));
    if (parked.views.push(view) < parked.limit) return;
    parked.views = parked.views.filter(isDraft);
    parked.limit = Math.max(64, 2 * parked.views.length);
  }

  #unpark(): void {
    const { frame, allowDrafts } = this.#studio;
    for (let i = this.#parked.length - 1; i >= 0; i--) {
      const { carrier, views } = this.#parked[i];
      if (allowDrafts && frame - carrier.movedAt < GROUP_AT_REST) continue;
      this.#parked.splice(i, 1);
      this.#waiting = this.#waiting.concat(views);
      this.#next = frame;
    }
  }
}
