// Each limit is checked before the memory is spent. A RangeError becomes a LoadError whose reason is `tooLarge`.

/** Of a file, as it is stored and once it is unpacked. */
export const MAX_MOVIE_BYTES = 2 ** 27;
/** A file's tags, with those inside its symbols, and the names, filters and button parts that they list. */
const MAX_RECORDS = 1_000_000;
/** Symbols within symbols. */
export const MAX_SYMBOL_DEPTH = 100;
/** The same, counting the mask layers on the way, each of which a renderer makes a level of. */
export const MAX_MASKED_DEPTH = 256;
/** Mask layers of one timeline over one child. A timeline lets further ones mask nothing. */
export const MAX_MASKS = 16;
/** Depths that one timeline uses. Flash has no more below its scripts' own. */
export const MAX_LAYERS = 16_383;
/** Of one timeline. Flash stops at 16,000, and the header has room for this many. */
export const MAX_FRAMES = 65_535;
/** Display objects that one instance of a symbol can hold at once. */
export const MAX_OBJECTS = 200_000;

/** In `what`, # stands for "the limit of" and the number. */
export function checkLimit(amount: number, limit: number, what: string): void {
  if (amount > limit) throw new RangeError(what.replace('#', `the limit of ${limit}`));
}

/** Counts a file's records, each of which takes far more room once it is read than it does in the file. */
export class Tally {
  #count = 0;

  add(): void {
    checkLimit(++this.#count, MAX_RECORDS, 'it has more tags and records than #');
  }
}
