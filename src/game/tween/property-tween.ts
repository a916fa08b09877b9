import type { DisplayNode } from '../../display/tree/display-node.js';
import { callHandler } from '../../events/guard.js';
import { ArgumentError } from '../../platform/errors.js';
import { TIME_SLACK } from '../../time/clock.js';
import type { Easing } from '../../time/easing.js';
import { TimedMotion } from '../time/motion.js';
import { mixValues, tracksOf, type Track, type Value } from './tracks.js';

export interface Timing {
  readonly duration: number;
  readonly ease: Easing;
  readonly repeat: number;
  readonly yoyo: boolean;
  readonly shortestTurn: boolean;
  readonly onStart: (() => void) | undefined;
  readonly onUpdate: (() => void) | undefined;
}

/** A track's journey. An end that was not given is read as the tween begins. */
export interface Leg {
  readonly track: Track;
  from?: Value;
  to?: Value;
  /** What it heads for: `to`, or an angle that is whole turns from it. */
  goal?: Value;
}

export function legsOf(target: object, to: object, from: object): Leg[] {
  const legs = new Map<string, Leg>();
  for (const [key, [track, value]] of tracksOf(target, to)) legs.set(key, { track, to: value });
  for (const [key, [track, value]] of tracksOf(target, from)) {
    const leg = legs.get(key) ?? { track };
    if (leg.track.name !== track.name) {
      throw new ArgumentError(`A tween cannot go from ${track.name} to ${leg.track.name}; use one name for both`);
    }
    legs.set(key, { ...leg, from: value });
  }
  return [...legs.values()];
}

/** Each target's tweens, oldest first. */
const tweensByTarget = /* @__PURE__ */ new WeakMap<object, Set<PropertyTween>>();

export function tweensOf(target: object): PropertyTween[] {
  return [...(tweensByTarget.get(target) ?? [])];
}

/** Moves some values of one target. */
export class PropertyTween extends TimedMotion {
  readonly #target: object;
  readonly #timing: Timing;
  /** Replaced, never edited: a setter may start a tween that takes some away. */
  #legs: readonly Leg[];
  /** Negative during the delay. */
  #time: number;
  #begun = false;
  #concluding = false;

  constructor(target: object, owner: DisplayNode | null, legs: readonly Leg[], timing: Timing, delay: number) {
    super(owner);
    this.#target = target;
    this.#legs = legs;
    this.#timing = timing;
    this.#time = -delay;
    const tweens = tweensByTarget.get(target) ?? new Set();
    tweensByTarget.set(target, tweens.add(this));
    this.whenEnded(() => tweens.delete(this));
    this.start(false);
    if (delay === 0 && this.active) this.#guard(this.#begin);
  }

  protected advance(milliseconds: number): void {
    this.#time += milliseconds;
    if (this.#time + TIME_SLACK >= 0) this.#guard(this.#play);
  }

  protected jumpToEnd(): void {
    this.#guard(this.#conclude);
  }

  /** A setter or an easing that throws would do so on every frame. */
  #guard(action: () => void): void {
    try {
      action.call(this);
    } catch (error) {
      this.cancel();
      throw error;
    }
  }

  #begin(): void {
    this.#begun = true;
    for (const older of tweensOf(this.#target)) {
      if (older === this) break;
      older.#giveUp(this.#legs);
    }
    for (const leg of this.#legs) {
      const present = leg.track.read();
      const given = leg.from;
      leg.from ??= present;
      leg.goal = leg.to ??= present;
      if (this.#timing.shortestTurn && leg.track.kind === 'angle') {
        const turn = (leg.to as number) - (leg.from as number);
        leg.goal = (leg.to as number) - 360 * Math.round(turn / 360);
      }
      if (given !== undefined) leg.track.write(given);
    }
    callHandler(this.#timing.onStart, this.#target);
  }

  #giveUp(taken: readonly Leg[]): void {
    const kept = this.#legs.filter((leg) => !taken.some(({ track }) => track.key === leg.track.key));
    if (kept.length === this.#legs.length) return;
    this.#legs = kept;
    if (kept.length === 0) this.cancel();
  }

  #play(): void {
    if (!this.#begun) this.#begin();
    const { duration, ease, repeat, yoyo } = this.#timing;
    const time = Math.max(this.#time, 0);
    const surplus = time - duration * (repeat + 1);
    if (surplus + TIME_SLACK >= 0) return this.#conclude(surplus);
    const pass = Math.floor((time + TIME_SLACK) / duration);
    const into = Math.max(time - pass * duration, 0);
    const share = ease(yoyo && pass % 2 === 1 ? duration - into : into, 0, 1, duration);
    for (const { track, from, goal } of this.#legs) {
      if (this.#mayWrite) track.write(mixValues(track, from!, goal!, share));
    }
    if (this.#mayWrite) callHandler(this.#timing.onUpdate, this.#target);
  }

  #conclude(surplus = 0): void {
    if (!this.#begun) this.#begin();
    const { repeat, yoyo, onUpdate } = this.#timing;
    const endsAtStart = yoyo && repeat % 2 === 1;
    for (const { track, from, to } of this.#legs) if (this.#mayWrite) track.write(endsAtStart ? from! : to!);
    if (!this.#mayWrite) return this.cancel();
    // So that a `finish` from the callback does not come back here without end.
    if (this.#concluding) return;
    this.#concluding = true;
    callHandler(onUpdate, this.#target);
    this.complete(surplus);
  }

  get #mayWrite(): boolean {
    return this.active && !this.orphaned;
  }
}
