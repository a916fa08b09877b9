// Work is counted in pixels rasterised, and never by a clock, so that the same frames always draw the same.
/** A few milliseconds' worth. */
const FOR_CHANGES = 300_000;
/** Less, since sharpening what has stopped can wait, and must not be felt. */
const FOR_SETTLING = 50_000;
/** The fixed cost of one raster or surface. */
export const OVERHEAD = 6000;

/** A frame's share of work that could be put off. Past it, art makes do with what it has if it can. */
export class Effort {
  #left = FOR_CHANGES;
  #settling = false;

  get hasTime(): boolean {
    return this.#left > 0;
  }

  beginFrame(): void {
    this.#left = FOR_CHANGES;
    this.#settling = false;
  }

  beginSettling(): void {
    if (!this.#settling) this.#left = FOR_SETTLING;
    this.#settling = true;
  }

  spend(work: number): void {
    this.#left -= work;
  }
}
