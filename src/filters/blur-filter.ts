import type { FilterRecipe } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { blurPass, BlurringFilter, type BlurSettings } from './blurring-filter.js';
import { recipeOf, SETTINGS } from './stock-filter.js';

/** Any of a {@link BlurFilter}'s properties. */
export type BlurFilterOptions = Partial<BlurSettings>;

const DEFAULTS: BlurSettings = { blurX: 4, blurY: 4, quality: 1 };

/**
 * Softens an object with a box blur, repeated `quality` times.
 *
 * @example
 * ```ts
 * ship.filters = [new BlurFilter({ blurX: 50, blurY: 0 })];
 * ```
 */
export class BlurFilter extends BlurringFilter<BlurSettings> {
  constructor(blurX?: number, blurY?: number, quality?: number);
  constructor(options: BlurFilterOptions);
  constructor(...args: unknown[]) {
    super(DEFAULTS, args);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('blur', this[SETTINGS], blurPass);
  }
}
