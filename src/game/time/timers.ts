import type { DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import { callHandler } from '../../events/guard.js';
import { TIME_SLACK } from '../../time/clock.js';
import { checkFunction, checkNumber } from './checks.js';
import { TimedMotion, type Motion } from './motion.js';
import { timeScaleOf } from './pace.js';

class OwnedTimer extends TimedMotion {
  readonly #owner: DisplayObject;
  readonly #delay: number;
  /** Null for a timer that does not repeat. */
  readonly #repeated: (() => void) | null;
  #waited = 0;

  constructor(owner: DisplayObject, delay: number, repeated: (() => void) | null) {
    super(nodeOf(owner, "A timer's owner"));
    this.#owner = owner;
    this.#delay = checkNumber("A timer's milliseconds", delay, repeated ? 1 : 0);
    this.#repeated = repeated;
    this.start(true);
  }

  protected advance(milliseconds: number): void {
    this.#waited += milliseconds;
    while (this.#waited + TIME_SLACK >= this.#delay) {
      this.#waited -= this.#delay;
      if (!this.#repeated) return this.complete(this.#waited);
      callHandler(this.#repeated, this.#owner);
      if (!this.active || this.orphaned || timeScaleOf(this.#owner) === 0) return;
    }
  }

  protected jumpToEnd(): void {
    this.complete();
  }
}

/**
 * Calls `action` once `milliseconds` have passed for `owner`. The timer waits for the owner to join a stage, pauses and
 * slows with it, and ends when it leaves. With no action it is a wait, to await or to put in a sequence.
 * @example
 * after(bomb, 3000, explode);
 * if (await after(door, 500)) door.gotoAndPlay('close');
 */
export function after(owner: DisplayObject, milliseconds: number, action?: () => void): Motion {
  if (action !== undefined) checkFunction("A timer's action", action);
  const timer = new OwnedTimer(owner, milliseconds, null);
  timer.whenEnded((completed) => completed && callHandler(action, owner));
  return timer;
}

/**
 * Like `after`, again and again until it is cancelled or its owner leaves the stage.
 * @example
 * const firing = every(turret, 800, shoot);
 */
export function every(owner: DisplayObject, milliseconds: number, action: () => void): Motion {
  checkFunction("A timer's action", action);
  return new OwnedTimer(owner, milliseconds, action);
}
