import type { FilterRecipe } from '../pixels/pass.js';

/** The key of the method that freezes a filter for the renderers. */
export const RECIPE: unique symbol = Symbol('recipe');

/**
 * What every filter extends. A display object copies the filters that it is given, so assign them again after a change.
 *
 * @example
 * ```ts
 * clip.filters = [...clip.filters, new DropShadowFilter()];
 * ```
 */
export abstract class BitmapFilter {
  /** A copy that can be changed without affecting this one. */
  abstract clone(): BitmapFilter;

  /** @internal */
  abstract [RECIPE](): FilterRecipe;
}
