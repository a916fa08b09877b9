// Each limit is checked before the memory is spent. A RangeError becomes a LoadError whose reason is `tooLarge`.

/** Four bytes each, so this is the limit on inflated data too: 128 MB. */
export const MAX_CELLS = 2 ** 25;
/** How far a cell may be from the origin. */
export const MAX_COORDINATE = 2 ** 24;
export const MAX_TILE_SIZE = 2 ** 14;
export const MAX_GROUP_DEPTH = 32;

const LIMITS = {
  cells: [MAX_CELLS, 'cells in its tile layers'],
  tiles: [2 ** 18, 'tiles in its tilesets'],
  layers: [1000, 'layers'],
  objects: [100_000, 'objects'],
  files: [4096, 'tilesets, templates and images'],
  keyedPixels: [2 ** 26, 'pixels in images with a transparent colour'],
} as const;

/** What one map has used. */
export class MapBudget {
  readonly #spent = { cells: 0, tiles: 0, layers: 0, objects: 0, files: 0, keyedPixels: 0 };

  spend(kind: keyof typeof LIMITS, amount = 1): void {
    const [limit, what] = LIMITS[kind];
    if ((this.#spent[kind] += amount) <= limit) return;
    throw new RangeError(`the map passes the limit of ${limit} ${what}; split it into smaller maps`);
  }
}
