import { callHandler } from '../../events/guard.js';
import { ArgumentError, checkNames, describeValue } from '../../platform/errors.js';
import { TIME_SLACK } from '../../time/clock.js';
import { currentClock } from '../../time/current-clock.js';
import { checkFunction, checkRepeat } from '../time/checks.js';
import { BaseMotion, type Motion } from '../time/motion.js';

export class Together extends BaseMotion {
  readonly #members: readonly BaseMotion[];

  constructor(members: readonly BaseMotion[]) {
    super();
    this.#members = members;
    let left = members.length;
    let allCompleted = true;
    // Of those that end in one frame, the last to say so need not be the last in time.
    let endedAt = -Infinity;
    for (const member of members) {
      member.whenEnded((completed, late) => {
        const now = currentClock().time;
        endedAt = Math.max(endedAt, now - late);
        allCompleted &&= completed;
        if (--left === 0) this.end(allCompleted, now - endedAt);
      });
    }
    if (members.length === 0) this.end(true);
  }

  override cancel(): void {
    for (const member of this.#members) member.cancel();
  }

  finish(): void {
    for (const member of this.#members) member.finish();
  }

  catchUp(milliseconds: number): void {
    for (const member of this.#members) member.catchUp(milliseconds);
  }
}

class Sequence extends BaseMotion {
  readonly #steps: readonly (() => unknown)[];
  #repeatsLeft: number;
  #next = 0;
  #current: BaseMotion | null = null;
  #finishing = false;
  /** The time that this round had in hand as it began, and whether the round has had to wait for a later frame. */
  #lateAtRound = 0;
  #hasWaited = false;

  constructor(steps: readonly (() => unknown)[], repeat: number) {
    super();
    this.#steps = steps;
    this.#repeatsLeft = repeat;
    this.#proceed(0);
  }

  override cancel(): void {
    super.cancel();
    this.#current?.cancel();
  }

  finish(): void {
    this.#finishing = true;
    if (this.#repeatsLeft === Infinity) this.#repeatsLeft = 0;
    this.#current?.finish();
  }

  catchUp(milliseconds: number): void {
    this.#current?.catchUp(milliseconds);
  }

  /** Starts steps until one has to be waited for. Each gets the time that the last had over, so no frame rate drifts. */
  #proceed(late: number): void {
    let roundsAtOnce = 0;
    while (this.active) {
      if (this.#next === this.#steps.length) {
        if (this.#repeatsLeft-- === 0) return this.end(true, late);
        this.#next = 0;
        // A round that used no time would go round for ever within the frame.
        if (!this.#hasWaited && late + TIME_SLACK >= this.#lateAtRound) late = 0;
        if (late === 0 && this.#repeatsLeft === Infinity && roundsAtOnce++ > 1) return this.#refuseEndless();
        this.#lateAtRound = late;
        this.#hasWaited = false;
        continue;
      }
      const motion = this.#startStep();
      if (!motion) continue;
      if (!this.active) return motion.cancel();
      if (this.#finishing) motion.finish();
      else if (late > 0) motion.catchUp(late);
      if (motion.active) return this.#waitFor(motion);
      motion.whenEnded((completed, lateNow) => (completed ? (late = Math.min(late, lateNow)) : this.end(false)));
    }
  }

  #startStep(): BaseMotion | null {
    const step = this.#steps[this.#next++];
    let result: unknown;
    let returned = false;
    try {
      callHandler(() => {
        result = step();
        returned = true;
      }, undefined);
    } finally {
      if (!returned) this.end(false);
    }
    return (this.#current = result instanceof BaseMotion ? result : null);
  }

  #waitFor(motion: BaseMotion): void {
    this.#hasWaited = true;
    motion.whenEnded((completed, late) => (completed ? this.#proceed(late) : this.end(false)));
  }

  #refuseEndless(): never {
    this.end(false);
    throw new ArgumentError('A sequence that repeats for ever needs a step that returns a tween or a timer');
  }
}

/** The options of `sequence`. */
export interface SequenceOptions {
  /** How many more times to play it; `Infinity` for ever. Default 0. */
  repeat?: number;
}

/**
 * Calls each step when the motion that the one before returned has ended. A step that returns anything else takes no
 * time. If a step's motion is cancelled or taken over, the sequence ends there.
 * @example
 * sequence([() => tween(lift, { y: 0 }), () => after(lift, 500), () => tween(lift, { y: 200 })], { repeat: Infinity });
 */
export function sequence(steps: readonly (() => unknown)[], options: SequenceOptions = {}): Motion {
  if (!Array.isArray(steps)) throw new TypeError(`sequence takes an array of functions; got ${describeValue(steps)}`);
  steps.forEach((step, index) => checkFunction(`steps[${index}], as in () => tween(…),`, step));
  checkNames("A sequence's options", options, ['repeat']);
  return new Sequence([...steps], checkRepeat(options.repeat ?? 0));
}

/**
 * Joins motions into one, which ends when they all have, and completes if they all did.
 * @example
 * await together(tween(title, { alpha: 0 }), tween(menu, { y: 100 }));
 */
export function together(...motions: Motion[]): Motion {
  for (const motion of motions) {
    if (motion instanceof BaseMotion) continue;
    throw new TypeError(`together takes tweens, timers and sequences; got ${describeValue(motion)}`);
  }
  return new Together(motions as BaseMotion[]);
}
