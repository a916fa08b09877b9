import { searchLength } from '../support/length.js';

export const RATIOS = [2, 1, 2.625].slice(0, searchLength(1, 3));

/** Set CLIPSTAGE_SCENES for a longer search. */
export function seedsFor(ratio) {
  const count = Number(process.env.CLIPSTAGE_SCENES ?? searchLength(2, 30));
  return Array.from({ length: count }, (_, i) => 100_000 * ratio + i);
}
