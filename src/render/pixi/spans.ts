/** Hands out runs of a line, first fit, and joins them up again when they come back. */
export class Spans {
  readonly #length: number;
  /** Start and end of each free run, in order. */
  readonly #free: [number, number][];

  constructor(length: number) {
    this.#length = length;
    this.#free = [[0, length]];
  }

  get allFree(): boolean {
    return this.#free.length === 1 && this.#free[0][1] - this.#free[0][0] === this.#length;
  }

  /** The start of the run, or −1. */
  take(size: number): number {
    const free = this.#free;
    for (let i = 0; i < free.length; i++) {
      const [start, end] = free[i];
      if (end - start < size) continue;
      if (end - start === size) free.splice(i, 1);
      else free[i][0] += size;
      return start;
    }
    return -1;
  }

  give(start: number, size: number): void {
    const free = this.#free;
    let i = free.findIndex(([other]) => other > start);
    if (i < 0) i = free.length;
    free.splice(i, 0, [start, start + size]);
    if (free[i + 1]?.[0] === free[i][1]) free[i][1] = free.splice(i + 1, 1)[0][1];
    if (free[i - 1]?.[1] === start) free[i - 1][1] = free.splice(i, 1)[0][1];
  }
}
