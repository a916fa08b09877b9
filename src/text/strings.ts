// Engines compare whole strings far faster than a loop can, so these two step a block at a time, in ever smaller blocks.
const BLOCKS = [16384, 128, 1];

/** How many UTF-16 units the two begin with alike, up to `most`. */
export function commonHead(a: string, b: string, most = Infinity): number {
  const limit = Math.min(a.length, b.length, most);
  let count = 0;
  for (const block of BLOCKS) {
    while (count + block <= limit && a.slice(count, count + block) === b.slice(count, count + block)) count += block;
  }
  return count;
}

/** How many they end with alike. */
export function commonTail(a: string, b: string, most = Infinity): number {
  const limit = Math.min(a.length, b.length, most);
  let count = 0;
  const part = (text: string, block: number): string => text.slice(text.length - count - block, text.length - count);
  for (const block of BLOCKS) {
    while (count + block <= limit && part(a, block) === part(b, block)) count += block;
  }
  return count;
}

/** A slice of a string keeps all of that string in memory, as each line of a log would its own version. This does not. */
export const copyOf = (slice: string): string => ` ${slice}`.slice(1);

/** How many UTF-16 units at the end of a `GrowingText` are cheap to reach. */
const RECENT = 4096;

/** Engines join strings lazily, and copy all of the result when any of it is read. Near its end, this copies none. */
export class GrowingText {
  #settled = '';
  #recent = '';
  #whole = '';

  get whole(): string {
    return this.#whole;
  }
  set whole(text: string) {
    this.#settled = '';
    this.#whole = this.#recent = text;
  }

  slice(begin: number, end: number): string {
    const start = this.#settled.length;
    return begin >= start ? this.#recent.slice(begin - start, end - start) : this.#whole.slice(begin, end);
  }

  splice(begin: number, end: number, text: string): void {
    if (begin < this.#settled.length) [this.#settled, this.#recent] = ['', this.#whole];
    // Settled first, so that the join below, which is then sliced and so copied, is short.
    const cut = begin - this.#settled.length - RECENT;
    if (cut > RECENT)
      [this.#settled, this.#recent] = [this.#settled + this.#recent.slice(0, cut), this.#recent.slice(cut)];
    const start = this.#settled.length;
    this.#recent = this.#recent.slice(0, begin - start) + text + this.#recent.slice(end - start);
    if (this.#recent.length > 2 * RECENT) {
      this.#settled += this.#recent.slice(0, -RECENT);
      this.#recent = this.#recent.slice(-RECENT);
    }
    this.#whole = this.#settled + this.#recent;
  }
}
