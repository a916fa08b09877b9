/** A flag, or a character with its marks, skin tones and joined emoji. It differs from Unicode's rule in Indic conjuncts. */
export const CLUSTER =
  /\r\n?|\n|\p{RI}\p{RI}|[^](?:[\p{Grapheme_Extend}\p{Mc}\p{Emoji_Modifier}\u1160-\u11ff]|\u200d\p{Extended_Pictographic}?)*/gu;

let segmenter: Intl.Segmenter | undefined;

/** The characters as a reader counts them: an emoji, or a letter with its accents, is one. */
export function graphemes(text: string): string[] {
  if (!/[^ -\u02ff]/.test(text)) return [...text];
  if (!Intl.Segmenter) return text.match(CLUSTER)!;
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}
