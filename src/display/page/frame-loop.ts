/** The most time that one refresh catches up on. A slower machine plays in slow motion instead of ever further behind. */
const MAX_STEP_MS = 100;
/** A gap this long was a hidden tab or a debugger, and none of it is caught up on. */
const GAP_MS = 500;
/** How far refreshes stray from a steady beat. */
const JITTER_MS = 2;

/** Turns the screen's timestamps into steps of the stage's clock. */
export class Pacer {
  #last: number | null = null;
  #owed = 0;

  /** The next timestamp begins a new run. */
  reset(): void {
    this.#last = null;
    this.#owed = 0;
  }

  step(now: number, frameRate: number): number {
    const frame = 1000 / frameRate;
    const elapsed = now - (this.#last ?? now);
    this.#last = now;
    const owed = this.#owed + (elapsed > GAP_MS ? Math.min(frame, MAX_STEP_MS) : Math.min(elapsed, MAX_STEP_MS));
    // Whole frames where the screen keeps the stage's beat, or jitter would give no frame now and two the next time.
    const whole = Math.round(owed / frame) * frame;
    const step = whole > 0 && Math.abs(owed - whole) < JITTER_MS ? whole : Math.max(0, owed);
    this.#owed = owed - step;
    return step;
  }
}

/** Calls back on every refresh of the screen. */
export class FrameLoop {
  readonly pacer = new Pacer();
  #request: number | null = null;
  readonly #refresh: FrameRequestCallback;

  constructor(tick: (now: number) => void) {
    this.#refresh = (now) => {
      this.#request = requestAnimationFrame(this.#refresh);
      tick(now);
    };
  }

  get running(): boolean {
    return this.#request !== null;
  }
  set running(value: boolean) {
    if (value === this.running) return;
    if (this.#request !== null) cancelAnimationFrame(this.#request);
    this.pacer.reset();
    this.#request = value ? requestAnimationFrame(this.#refresh) : null;
  }
}
