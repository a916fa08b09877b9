// Each limit is checked before the memory is spent. A RangeError becomes a LoadError whose reason is `tooLarge`.

/** Of a file once it is unpacked. */
export const MAX_MOVIE_BYTES = 256 * 2 ** 20;
/** In a file, with those inside its symbols. */
export const MAX_TAGS = 2_000_000;
/** Symbols within symbols. */
export const MAX_SYMBOL_DEPTH = 64;
/** Display objects that one instance of a symbol can hold at once. */
export const MAX_OBJECTS = 100_000;

export function checkLimit(amount: number, limit: number, what: string): void {
  if (amount > limit) throw new RangeError(what.replace('#', `the limit of ${limit}`));
}
