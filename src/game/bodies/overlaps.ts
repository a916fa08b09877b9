import { byId, OPPOSITE, type Mover, type SideBit } from './mover.js';
import type { Space } from './space.js';
import { Sweep } from './sweep.js';

/** One body, or all those of a group. */
export type Selection = Mover | string;

export const selects = (selection: Selection, mover: Mover): boolean =>
  typeof selection === 'string' ? selection === mover.group : selection === mover;

/** Hears that two bodies have begun to overlap. `side` is the first one's, or null if they were put so. */
export type OverlapListener = (first: Mover, second: Mover, side: SideBit | null) => void;

const STEPS_BETWEEN_COUNTS = 16;

const sweep = /* @__PURE__ */ new Sweep();

/** Whether two bodies overlapped at any time in the step. `sweep` then says how they met. */
function met(a: Mover, b: Mover): boolean {
  sweep.begin(a.startX, a.startY, a.width, a.height, a.x - a.startX - b.x + b.startX, a.y - a.startY - b.y + b.startY);
  return sweep.hitsBox(b.startX, b.startY, b.startX + b.width, b.startY + b.height) || sweep.inside;
}

/** Watches for the overlaps between two selections of bodies. */
export class OverlapWatch {
  /** For each pair that overlaps, the last step that saw it. */
  readonly #pairs = new Map<number, number>();
  readonly #near: Mover[] = [];
  /** The one body to search from, where a side names one. */
  readonly #named: readonly [Mover] | null;
  /** The search starts from the second side, which has fewer bodies. That changes its cost, and not what it finds. */
  #swapped: boolean;
  #nextCount = 0;

  constructor(
    readonly first: Selection,
    readonly second: Selection,
    readonly listener: OverlapListener,
  ) {
    const [named] = [first, second].filter((side) => typeof side !== 'string').sort((a, b) => byId(b, a));
    this.#named = named ? [named] : null;
    this.#swapped = !!named && named !== first;
  }

  /** The body without which there is nothing to watch: of two, the younger. */
  get subject(): Mover | null {
    return this.#named?.[0] ?? null;
  }

  /** Tells the listener of the pairs that are new in this step, in the order of the bodies. */
  check(space: Space, everyone: readonly Mover[], step: number): void {
    const { first, second } = this;
    const pairs = this.#pairs;
    const movers = this.#named ?? everyone;
    if (!this.#named && step >= this.#nextCount) {
      let balance = 0;
      for (const mover of movers) balance += +selects(first, mover) - +selects(second, mover);
      this.#swapped = balance > 0;
      this.#nextCount = step + STEPS_BETWEEN_COUNTS;
    }
    const swapped = this.#swapped;
    let begun: [Mover, Mover, SideBit | null][] | undefined;
    let seen = 0;
    for (const mover of movers) {
      if (!selects(swapped ? second : first, mover)) continue;
      const count = space.alongside(mover, this.#near);
      for (let i = 0; i < count; i++) {
        const other = this.#near[i];
        if (other === mover || !selects(swapped ? first : second, other) || !met(mover, other)) continue;
        const key = Math.min(mover.id, other.id) * 2 ** 26 + (Math.max(mover.id, other.id) % 2 ** 26);
        const lastSeen = pairs.get(key);
        const isNew = lastSeen === undefined || lastSeen < step - 1;
        if (lastSeen === step || (isNew && (mover.pace === 0 || other.pace === 0))) continue;
        pairs.set(key, step);
        seen++;
        if (!isNew) continue;
        const side = sweep.inside ? null : sweep.side;
        (begun ??= []).push(swapped ? [other, mover, side && OPPOSITE[side]] : [mover, other, side]);
      }
    }
    if (pairs.size > seen) pairs.forEach((lastSeen, key) => lastSeen !== step && pairs.delete(key));
    begun?.sort((a, b) => byId(a[0], b[0]) || byId(a[1], b[1])).forEach((pair) => this.listener(...pair));
  }
}
