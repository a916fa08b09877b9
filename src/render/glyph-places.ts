/** Glyphs that lie halfway between two places all go the same way, whatever their sums have lost. */
const BIAS = 1e-4;

/** The nearest to `position` of so many evenly spread places in each pixel. */
export const nearestPlace = (position: number, places: number): number =>
  Math.round((position + BIAS) * places) / places;
