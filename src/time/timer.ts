import { EventDispatcher } from '../events/event-dispatcher.js';
import { TimerEvent } from '../events/time-events.js';
import type { Clock } from './clock.js';
import { currentClock } from './current-clock.js';
import { checkDelay } from './timers.js';

/**
 * Sends `timer` events on the stage's clock.
 * @example
 * const countdown = new Timer(1000, 3);
 * countdown.addEventListener(TimerEvent.TIMER_COMPLETE, startRace);
 * countdown.start();
 */
export class Timer extends EventDispatcher {
  #delay: number;
  #count = 0;
  #clock: Clock | null = null;
  #id = 0;
  #repeatCount: number;

  constructor(delay: number, repeatCount = 0) {
    super();
    this.#delay = checkDelay(delay);
    this.#repeatCount = repeatCount;
  }

  /** 0 repeats for ever. Setting it to a count that has been reached stops the timer. */
  get repeatCount(): number {
    return this.#repeatCount;
  }
  set repeatCount(value: number) {
    this.#repeatCount = value;
    if (this.#isSpent) this.stop();
  }

  /** In milliseconds. Setting it starts the present wait afresh. */
  get delay(): number {
    return this.#delay;
  }
  set delay(value: number) {
    this.#delay = checkDelay(value);
    if (this.#clock) this.#schedule(this.#clock);
  }

  get currentCount(): number {
    return this.#count;
  }

  get running(): boolean {
    return this.#clock?.destroyed === false;
  }

  start(): void {
    if (!this.running) this.#schedule(currentClock());
  }

  stop(): void {
    this.#clock?.timers.clear(this.#id);
    this.#clock = null;
  }

  /** Stops, and sets `currentCount` to 0. */
  reset(): void {
    this.stop();
    this.#count = 0;
  }

  get #isSpent(): boolean {
    return this.repeatCount > 0 && this.#count >= this.repeatCount;
  }

  #schedule(clock: Clock): void {
    this.stop();
    this.#clock = clock;
    this.#id = clock.timers.add(() => this.#fire(), this.#delay, true);
  }

  #fire(): void {
    this.#count++;
    this.dispatchEvent(new TimerEvent(TimerEvent.TIMER));
    if (!this.#isSpent) return;
    this.stop();
    this.dispatchEvent(new TimerEvent(TimerEvent.TIMER_COMPLETE));
  }
}
