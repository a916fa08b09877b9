// Each limit is checked before the memory is spent. A RangeError becomes a LoadError whose reason is `tooLarge`.

/** Of a file once it is unpacked. */
export const MAX_MOVIE_BYTES = 2 ** 27;
/** In a file, with those inside its symbols. */
export const MAX_TAGS = 1_000_000;
/** Symbols within symbols. */
export const MAX_SYMBOL_DEPTH = 100;
/** Depths that one timeline uses. Flash has no more below its scripts' own. */
export const MAX_LAYERS = 16_383;
/** Of one timeline. Flash stops at 16,000, and the header has room for this many. */
export const MAX_FRAMES = 65_535;
/** Display objects that one instance of a symbol can hold at once. */
export const MAX_OBJECTS = 200_000;

export function checkLimit(amount: number, limit: number, what: string): void {
  if (amount > limit) throw new RangeError(what.replace('#', `the limit of ${limit}`));
}
