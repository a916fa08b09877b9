import { applyFormat, type Style, type TextFormat } from './text-format.js';

/** In UTF-16 units. */
export const MAX_TEXT_LENGTH = 1_000_000;

/** Text with a style for each UTF-16 unit. It never changes. */
export interface RichText {
  readonly text: string;
  readonly styles: readonly Style[];
}

export function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) {
    throw new RangeError(`A text field holds at most ${MAX_TEXT_LENGTH} characters; got ${length}`);
  }
}

export function plainText(text: string, style: Style): RichText {
  checkLength(text.length);
  return { text, styles: new Array<Style>(text.length).fill(style) };
}

export function spliceText({ text, styles }: RichText, begin: number, end: number, insert: RichText): RichText {
  checkLength(text.length - (end - begin) + insert.text.length);
  return {
    text: text.slice(0, begin) + insert.text + text.slice(end),
    styles: styles.slice(0, begin).concat(insert.styles, styles.slice(end)),
  };
}

export function restyle({ text, styles }: RichText, begin: number, end: number, format: Partial<TextFormat>): RichText {
  const changed = new Map<Style, Style>();
  const change = (style: Style): Style =>
    changed.get(style) ?? changed.set(style, applyFormat(style, format)).get(style)!;
  return { text, styles: styles.map((style, i) => (i >= begin && i < end ? change(style) : style)) };
}

/** Calls `visit` for each stretch of one style from `begin` to `end`. */
export function eachRun(
  styles: readonly Style[],
  begin: number,
  end: number,
  visit: (begin: number, end: number, style: Style) => void,
): void {
  for (let from = begin, to = begin + 1; from < end; to++) {
    if (to < end && styles[to] === styles[from]) continue;
    visit(from, to, styles[from]);
    from = to;
  }
}

/** Calls `visit` with each paragraph's start, its end, and the end of the line break after it. */
export function eachParagraph(text: string, visit: (begin: number, end: number, next: number) => void): void {
  let begin = 0;
  for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n|$/g)) {
    visit(begin, index, index + lineBreak.length);
    begin = index + lineBreak.length;
  }
}
