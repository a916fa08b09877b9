import type { FilterRecipe } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { GradientFilter, gradientPass, type GradientSettings } from './gradient-filter.js';
import { recipeOf, SETTINGS } from './stock-filter.js';

/** Any of a {@link GradientBevelFilter}'s properties. */
export type GradientBevelFilterOptions = Partial<GradientSettings>;

/**
 * A bevel in bands of colour. Ratio 128 covers flat areas, and normally has alpha 0; 255 faces the light.
 *
 * @example
 * ```ts
 * const gold = { colors: [0x663300, 0xffcc00, 0xffffff], alphas: [1, 0, 1], ratios: [0, 128, 255] };
 * coin.filters = [new GradientBevelFilter(gold)];
 * ```
 */
export class GradientBevelFilter extends GradientFilter {
  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('gradientBevel', this[SETTINGS], (settings, scale) => gradientPass(settings, scale, 'bevel'));
  }
}
