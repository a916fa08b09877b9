/** Work that grows with the scene may take about this share of the time. */
const SHARE = 1 / 8;

/** Runs work as often as it is asked to, but the more seldom the longer it takes. */
export class Throttle {
  #due = 0;

  constructor(
    private readonly leastMilliseconds: number,
    private readonly work: () => void,
  ) {}

  /** Has the next `run` go ahead. */
  hurry(): void {
    this.#due = 0;
  }

  run(): void {
    const start = performance.now();
    if (start < this.#due) return;
    try {
      this.work();
    } finally {
      this.#due = start + Math.max(this.leastMilliseconds, (performance.now() - start) / SHARE);
    }
  }
}
