import type { DisplayNode } from '../../display/tree/display-node.js';
import type { Clock } from '../../time/clock.js';
import { currentClock } from '../../time/current-clock.js';
import { steppersOf, type Stepper } from './phases.js';

/**
 * A tween, a timer or a sequence under way. Awaiting it gives true if it ran to its end, and false if it was cancelled
 * or taken over, or its object left the stage. It never rejects.
 */
export interface Motion extends PromiseLike<boolean> {
  /** False once it has ended, in any way. */
  readonly active: boolean;
  /** Ends it where it is. */
  cancel(): void;
  /** Jumps to its end, and completes it. */
  finish(): void;
}

/** `late` is how many of the stage's milliseconds have passed since the exact moment of the end. */
type EndListener = (completed: boolean, late: number) => void;

/** What every kind of motion shares: it ends once, and says how. */
export abstract class BaseMotion implements Motion {
  #outcome: boolean | null = null;
  #late = 0;
  #listeners: EndListener[] = [];

  get active(): boolean {
    return this.#outcome === null;
  }

  cancel(): void {
    this.end(false);
  }

  abstract finish(): void;

  /** Moves it on as though it had begun that many of the stage's milliseconds sooner. */
  abstract catchUp(milliseconds: number): void;

  then<Result = boolean, Failure = never>(
    onEnd?: ((completed: boolean) => Result | PromiseLike<Result>) | null,
    onError?: ((reason: unknown) => Failure | PromiseLike<Failure>) | null,
  ): Promise<Result | Failure> {
    return new Promise<boolean>((resolve) => this.whenEnded(resolve)).then(onEnd, onError);
  }

  /** Unlike a promise's, the listener runs within the frame; at once if the motion has ended already. */
  whenEnded(listener: EndListener): void {
    if (this.#outcome === null) this.#listeners.push(listener);
    else listener(this.#outcome, this.#late);
  }

  protected end(completed: boolean, late = 0): void {
    if (!this.active) return;
    this.#outcome = completed;
    this.#late = late;
    this.#tell(0);
  }

  /** A listener that throws must not leave those after it waiting for ever. */
  #tell(index: number): void {
    const listeners = this.#listeners;
    try {
      while (index < listeners.length) listeners[index++](this.#outcome!, this.#late);
    } finally {
      if (index < listeners.length) this.#tell(index);
      this.#listeners = [];
    }
  }
}

/** A motion that follows a stage's clock at its owner's pace, and ends once its owner has left the stage. */
export abstract class TimedMotion extends BaseMotion implements Stepper {
  readonly #owner: DisplayNode | null;
  #clock: Clock | null = null;
  #steppedAt = 0;
  #speed = 1;
  #wasOnStage = false;

  constructor(owner: DisplayNode | null) {
    super();
    this.#owner = owner;
  }

  step(): void {
    const clock = this.#clock;
    if (!clock) return;
    const passed = clock.time - this.#steppedAt;
    this.#steppedAt = clock.time;
    // Only now, so that an object which is moved to another parent keeps its motions.
    if (this.orphaned) return this.cancel();
    this.#speed = this.#owner && clock.pacing ? clock.pacing.speedOf(this.#owner.owner) : 1;
    if (this.#speed > 0) this.advance(passed * this.#speed);
  }

  catchUp(milliseconds: number): void {
    this.#steppedAt -= milliseconds;
    this.step();
  }

  finish(): void {
    if (this.orphaned) this.cancel();
    else if (this.active) this.jumpToEnd();
  }

  /** Its owner has been on a stage, and no longer is. */
  protected get orphaned(): boolean {
    return this.#wasOnStage && !this.#owner!.stage;
  }

  protected abstract advance(milliseconds: number): void;

  protected abstract jumpToEnd(): void;

  /** Joins the clock. With `waitsForStage`, not before the owner is on a stage. */
  protected start(waitsForStage: boolean): void {
    const owner = this.#owner;
    const followOwner = (): void => {
      if (!owner?.stage) return;
      this.#wasOnStage = true;
      this.#moveTo(owner.stage.clock);
    };
    if (owner) (owner.stageWatchers ??= new Set()).add(followOwner);
    this.whenEnded(() => {
      owner?.stageWatchers?.delete(followOwner);
      this.#moveTo(null);
    });
    followOwner();
    if (!this.#clock && !waitsForStage) this.#moveTo(currentClock());
    if (this.#clock?.destroyed) this.cancel();
  }

  /** `surplus` is how much of its own time has passed since the exact end. */
  protected complete(surplus = 0): void {
    this.end(true, surplus > 0 ? surplus / this.#speed : 0);
  }

  #moveTo(clock: Clock | null): void {
    if (clock === this.#clock) return;
    if (this.#clock) steppersOf(this.#clock, 'tweens').delete(this);
    this.#clock = clock;
    if (!clock) return;
    this.#steppedAt = clock.time;
    steppersOf(clock, 'tweens').add(this);
  }
}
