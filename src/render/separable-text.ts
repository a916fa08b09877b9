/** Scripts whose characters neither join nor change places: Latin, Greek, Cyrillic, signs, and those of East Asia. */
export const SEPARABLE =
  /^[ -\u00ac\u00ae-\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u2027\u2030-\u205e\u20a0-\u20bf\u2100-\u2bff\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60]*$/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/;

/** The words and spaces of a text; null if some run from right to left, and so cannot be drawn in their order. */
export function separateWords(text: string): string[] | null {
  return RIGHT_TO_LEFT.test(text) ? null : (text.match(/\S+|\s/g) ?? []);
}
