import type { FilterRecipe } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { toNumbers } from './coerce.js';
import { recipeOf, SETTINGS, StockFilter } from './stock-filter.js';

interface ColorMatrixSettings {
  matrix: readonly number[];
}

/** A {@link ColorMatrixFilter}'s one property. */
export type ColorMatrixFilterOptions = Partial<ColorMatrixSettings>;

const DEFAULTS: ColorMatrixSettings = { matrix: [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0] };

/**
 * Makes each channel of a pixel a weighted sum of its red, green, blue and alpha, plus an offset.
 *
 * @example
 * ```ts
 * const grey = [0.3, 0.59, 0.11, 0, 0];
 * photo.filters = [new ColorMatrixFilter([...grey, ...grey, ...grey, 0, 0, 0, 1, 0])];
 * ```
 */
export class ColorMatrixFilter extends StockFilter<ColorMatrixSettings> {
  constructor(matrix?: readonly number[] | null);
  constructor(options: ColorMatrixFilterOptions);
  constructor(...args: unknown[]) {
    super(DEFAULTS, args);
  }

  /** A row of five each for red, green, blue and alpha; the fifth is an offset in 0–255. Reading gives a copy. */
  get matrix(): number[] {
    return [...this[SETTINGS].matrix];
  }
  set matrix(value: readonly number[]) {
    this[SETTINGS].matrix = toNumbers('matrix', value, 20);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('colorMatrix', this[SETTINGS], ({ matrix }) => ({ kind: 'colorMatrix', matrix }));
  }
}
