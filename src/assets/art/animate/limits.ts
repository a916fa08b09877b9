export const MAX_SYMBOLS = 20_000;
/** In all keyframes, counting each frame of a tween that is not baked. */
export const MAX_ELEMENTS = 1_000_000;
/** Of symbols in symbols. */
export const MAX_SYMBOL_NESTING = 64;
/** That one clip can hold at a time, at all levels. */
export const MAX_OBJECTS = 100_000;
export const MAX_PARTS = 100_000;
export const MAX_FILTERS = 32;
/** In one JSON file. A keyframe takes about 25. */
export const MAX_VALUES = 10_000_000;
/** In all of an export's JSON files. */
export const MAX_CHARACTERS = 2 ** 27;

/** `complaint` has # where the limit goes. */
export function checkLimit(count: number, limit: number, complaint: string): void {
  if (count > limit) throw new RangeError(complaint.replace(/#(?!.*#)/, String(limit)));
}
