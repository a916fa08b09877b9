/** Hands out runs of a line, first fit, and joins them up again when they come back. */
export class Spans {
  readonly #length: number;
  /** The start and the end of each free run, in order. */
  readonly #free: number[];

  constructor(length: number) {
    this.#length = length;
    this.#free = [0, length];
  }

  get allFree(): boolean {
    return this.#free.length === 2 && this.#free[1] - this.#free[0] === this.#length;
  }

  /** The start of the run, or −1. */
  take(size: number): number {
    const free = this.#free;
    for (let i = 0; i < free.length; i += 2) {
      const start = free[i];
      if (free[i + 1] - start < size) continue;
      if (free[i + 1] - start === size) free.splice(i, 2);
      else free[i] += size;
      return start;
    }
    return -1;
  }

  give(start: number, size: number): void {
    const free = this.#free;
    const end = start + size;
    let i = 0;
    while (i < free.length && free[i] < start) i += 2;
    const joinsBefore = i > 0 && free[i - 1] === start;
    const joinsAfter = i < free.length && free[i] === end;
    if (joinsBefore && joinsAfter) free.splice(i - 1, 2);
    else if (joinsBefore) free[i - 1] = end;
    else if (joinsAfter) free[i] = start;
    else free.splice(i, 0, start, end);
  }
}
