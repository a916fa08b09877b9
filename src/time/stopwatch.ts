/**
 * Lets `getTimer` move on while a script runs, although the clock only moves between scripts. Readings never go back,
 * and the first after the clock has moved is the clock's own time, unless earlier work has outrun that.
 */
export class Stopwatch {
  #reading = 0;
  /** How far slow work has put the readings ahead of the clock for good. */
  #lead = 0;
  #clockTime = 0;
  /** The reading minus the real time, until the running script ends or the clock moves. */
  #offset: number | null = null;
  readonly #scriptEnded = (): void => void (this.#offset = null);

  /** `goal` is as far as the clock is about to catch up. */
  read(clock: { readonly time: number; readonly goal: number; readonly paused: boolean }, now: number): number {
    if (clock.time !== this.#clockTime) {
      this.#clockTime = clock.time;
      this.#lead = Math.max(this.#lead, this.#reading - Math.max(clock.time, clock.goal));
      this.#offset = null;
    }
    if (this.#offset !== null && !clock.paused) return (this.#reading = Math.max(this.#reading, now + this.#offset));
    this.#reading = Math.max(this.#reading, clock.time + this.#lead);
    this.#offset = clock.paused ? null : this.#reading - now;
    if (!clock.paused) queueMicrotask(this.#scriptEnded);
    return this.#reading;
  }
}
