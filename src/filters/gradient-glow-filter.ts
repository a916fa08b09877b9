import type { FilterRecipe } from '../pixels/pass.js';
import { RECIPE } from './bitmap-filter.js';
import { GradientFilter, gradientPass, type GradientSettings } from './gradient-filter.js';
import { recipeOf, SETTINGS } from './stock-filter.js';

/** Any of a {@link GradientGlowFilter}'s properties. */
export type GradientGlowFilterOptions = Partial<GradientSettings>;

/**
 * A glow in bands of colour. Ratio 0 lies farthest from the object, and normally has alpha 0.
 *
 * @example
 * ```ts
 * const fire = { colors: [0xff0000, 0xff0000, 0xffff00], alphas: [0, 1, 1], ratios: [0, 128, 255] };
 * logo.filters = [new GradientGlowFilter({ ...fire, distance: 0, blurX: 16, blurY: 16, type: 'outer' })];
 * ```
 */
export class GradientGlowFilter extends GradientFilter {
  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('gradientGlow', this[SETTINGS], (settings, scale) => gradientPass(settings, scale, 'shadow'));
  }
}
