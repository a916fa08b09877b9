/** After this many milliseconds without a turn, the next is a new gesture. */
const GESTURE_MS = 1000;
/** Twenty-five steps of 0.12 are three lines, whatever rounding makes of their sum. */
const SLACK = 1e-6;

/** Adds a trackpad's small steps up into whole lines. */
export class WheelCounter {
  #carried = 0;
  #lastTurn = 0;

  /** Returns the lines that this turn completes. Turning back starts afresh. */
  add(delta: number, now: number): number {
    if (delta * this.#carried < 0 || now - this.#lastTurn > GESTURE_MS) this.#carried = 0;
    this.#lastTurn = now;
    const sum = this.#carried + delta;
    const lines = Math.trunc(sum + Math.sign(sum) * SLACK) + 0;
    this.#carried = sum - lines;
    return lines;
  }
}
