import { callHandler, swapReporter, type Reporter } from '../events/guard.js';
import { Roster } from '../events/roster.js';
import { describeValue } from '../platform/errors.js';
import type { PlayedSound } from './played-sound.js';
import { Stopwatch } from './stopwatch.js';
import { Timers } from './timers.js';

/** Something that follows a stage's clock. It joins with `clock.followers.add`. */
export interface ClockFollower {
  /** A frame begins. */
  tick?(): void;
  /** `clock.paused` changed. */
  pausedChanged?(paused: boolean): void;
  /** The stage is being destroyed. */
  clockDestroyed?(): void;
}

/** How time passes for each object, where that is not as it passes for the stage. */
export interface Pacing {
  /** Its milliseconds for each of the stage's. 0 while it is paused. */
  speedOf(object: object): number;
  /** How many whole frames of its own fall in this frame of the stage. */
  framesOf(object: object): number;
}

/** The key under which a display object gives the clock of its stage, or null. */
export const CLOCK: unique symbol = Symbol('clock');

// Frame times such as 1000 / 60 are not exact, and 60 frames must still reach a timer set for one second.
export const TIME_SLACK = 1e-6;
const MAX_FRAME_RATE = 1000;

let running: Clock | null = null;

/** The clock of the stage whose handlers are running now. */
export function runningClock(): Clock | null {
  return running;
}

export function checkFrameRate(rate: number, what = 'frameRate'): number {
  if (typeof rate === 'number' && rate >= 0.01 && rate <= MAX_FRAME_RATE) return rate;
  throw new RangeError(`${what} must be from 0.01 to ${MAX_FRAME_RATE}; got ${describeValue(rate)}`);
}

function tick(follower: ClockFollower): void {
  callHandler(follower.tick, follower);
}

/** A stage's time. It moves only when told to, and runs timers and frames in the order they fall due. */
export class Clock {
  /** Milliseconds since the stage was made, pauses left out. */
  time = 0;
  /** Frames run so far. */
  frame = 0;
  /** Where `step` heads for. */
  goal = 0;
  paused = false;
  destroyed = false;
  readonly timers = new Timers(this);
  readonly followers = new Roster<ClockFollower>();
  /** On a test stage, where sounds are written instead of being played. */
  soundLog: PlayedSound[] | null = null;
  /** The display list's part of a frame, which comes after the followers'. */
  onFrame: (() => void) | null = null;
  /** The game kit's part, which comes after the display list's scripts. */
  afterScripts: (() => void) | null = null;
  /** Null unless some part of the display list is paused or has a speed of its own. */
  pacing: Pacing | null = null;
  report: Reporter | null = null;
  /** In a page, real milliseconds, by which `timer` moves on within a frame. */
  realTime: (() => number) | null = null;

  readonly #stopwatch = new Stopwatch();
  #frameRate = 60;
  // Frame times are multiplied out from here, because adding them up would drift.
  #originTime = 0;
  #originFrame = 0;
  // Times stay in fields, because an engine allocates for each fraction that a call takes or returns.
  #nextFrameTime = 1000 / 60;
  #advancing = false;

  get frameRate(): number {
    return this.#frameRate;
  }
  set frameRate(rate: number) {
    if (checkFrameRate(rate) === this.#frameRate) return;
    const lastFrameTime = this.#originTime + ((this.frame - this.#originFrame) * 1000) / this.#frameRate;
    this.#originTime = Math.max(lastFrameTime, this.time - 1000 / rate);
    this.#originFrame = this.frame;
    this.#frameRate = rate;
    this.#scheduleFrame();
  }

  /** What `getTimer` gives, in whole milliseconds. */
  get timer(): number {
    return Math.floor((this.realTime ? this.#stopwatch.read(this, this.realTime()) : this.time) + TIME_SLACK);
  }

  /** Runs `action` as this stage: `Key`, `Tween` and sounds then mean this stage, and it hears of errors. */
  run<Result>(action: () => Result): Result {
    const outer = running;
    const outerReporter = swapReporter(this.report);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    running = this;
    try {
      return action();
    } finally {
      running = outer;
      swapReporter(outerReporter);
    }
  }

  /** Moves toward `goal`, stopping after the first frame on the way. Returns whether it ran one. Call it in `run`. */
  step(): boolean {
    if (this.#advancing) throw new Error('A stage cannot be advanced from one of its own frame handlers or timers');
    this.#advancing = true;
    try {
      while (!this.paused && !this.destroyed) {
        const stop = Math.min(this.goal, this.#nextFrameTime);
        const timer = this.timers.next;
        if (timer && timer.due <= stop + TIME_SLACK) {
          this.time = Math.max(this.time, timer.due);
          this.timers.fireNext();
          continue;
        }
        this.time = Math.max(this.time, stop);
        if (this.#nextFrameTime > this.goal + TIME_SLACK) break;
        this.frame++;
        this.#scheduleFrame();
        this.followers.forEach(tick);
        this.onFrame?.();
        return true;
      }
      return false;
    } finally {
      this.#advancing = false;
    }
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    this.followers.forEach((follower) => follower.pausedChanged?.(paused));
  }

  destroy(): void {
    this.destroyed = true;
    this.followers.forEach((follower) => follower.clockDestroyed?.());
    this.followers.clear();
    this.timers.clearAll();
    this.onFrame = this.afterScripts = this.report = null;
  }

  #scheduleFrame(): void {
    this.#nextFrameTime = this.#originTime + ((this.frame + 1 - this.#originFrame) * 1000) / this.#frameRate;
  }
}
