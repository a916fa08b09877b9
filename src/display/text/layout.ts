import { fontOf, graphemes, measure } from './fonts.js';
import { eachParagraph, eachRun, type RichText } from './rich-text.js';
import type { Style } from './text-format.js';

/** Flash keeps this many pixels between a field's edge and its text. */
export const GUTTER = 2;
const TAB_WIDTH = 36;
export const BULLET_INDENT = 36;

// A line may break after spaces and hyphens, and around Chinese and Japanese characters but not before their stops.
const WORDS =
  /(?:[\u2e80-\u9fff\uff00-\uffef][、。，！？」』）ー]*|[^ \t\u200b\u2e80-\u9fff\uff00-\uffef][^- \t\u200b\u2e80-\u9fff\uff00-\uffef]*-*|)[ \t\u200b]*/g;

/** A stretch of one line that is drawn with one call. `x` counts from the line's. */
export interface Piece {
  readonly begin: number;
  readonly text: string;
  readonly style: Style;
  x: number;
  width: number;
}

export interface Line {
  readonly begin: number;
  /** Before the line break, if there is one. */
  readonly end: number;
  /** Where the next line begins. */
  readonly next: number;
  readonly pieces: readonly Piece[];
  /** The style of the paragraph's first character, which sets its margins and alignment. */
  readonly style: Style;
  readonly startsParagraph: boolean;
  /** `x` and `top` count from inside the gutter. */
  x: number;
  readonly top: number;
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

export interface Layout {
  /** At least one. */
  readonly lines: readonly Line[];
  readonly textWidth: number;
  readonly textHeight: number;
  /** The widest line with its margins. */
  readonly fullWidth: number;
}

function cutPieces({ text, styles }: RichText, begin: number, end: number, byWord: boolean, startX = 0): Piece[] {
  const pieces: Piece[] = [];
  let x = startX;
  eachRun(styles, begin, end, (from, to, style) => {
    for (const { index, 0: part } of text.slice(from, to).matchAll(byWord ? /[ \t]|[^ \t]+/g : /\t|[^\t]+/g)) {
      const width =
        part === '\t'
          ? (style.tabStops.find((stop) => stop > x) ?? (Math.floor(x / TAB_WIDTH) + 1) * TAB_WIDTH) - x
          : measure(part, style);
      pieces.push({ begin: from + index, text: part, style, x, width });
      x += width;
    }
  });
  return pieces;
}

/** Where the text from `begin` to `end` stops if it starts at `x`. */
function advance(content: RichText, begin: number, end: number, x: number): number {
  const last = cutPieces(content, begin, end, false, x).at(-1);
  return last ? last.x + last.width : x;
}

function trimEnd(text: string, begin: number, end: number): number {
  while (end > begin && text[end - 1] === ' ') end--;
  return end;
}

/** The starts of a paragraph's lines after the first. */
function findBreaks(content: RichText, begin: number, end: number, firstRoom: number, laterRoom: number): number[] {
  const breaks: number[] = [];
  let x = 0;
  const overflows = (right: number): boolean => right > (breaks.length ? laterRoom : firstRoom) + 0.01;
  const breakAt = (index: number): void => {
    if (index === (breaks.at(-1) ?? begin)) return;
    breaks.push(index);
    x = 0;
  };
  for (const { index, 0: word } of content.text.slice(begin, end).matchAll(WORDS)) {
    let from = begin + index;
    const to = from + word.length;
    const inkEnd = trimEnd(content.text, from, to);
    const right = advance(content, from, inkEnd, x);
    if (inkEnd === from || !overflows(right)) {
      x = right;
    } else {
      breakAt(from);
      const whole = !overflows(advance(content, from, inkEnd, 0));
      const ink = content.text.slice(from, inkEnd);
      for (const { length } of whole ? [ink] : graphemes(ink)) {
        if (overflows(advance(content, from, from + length, x))) breakAt(from);
        x = advance(content, from, (from += length), x);
      }
    }
    x = advance(content, inkEnd, to, x);
  }
  return breaks;
}

/** Widens the spaces before `end` by `extra` in all, and returns what it added. */
function justify(pieces: Piece[], end: number, extra: number): number {
  const spaces = new Set(pieces.filter(({ text, begin }) => text === ' ' && begin < end));
  let shift = 0;
  for (const piece of pieces) {
    piece.x += shift;
    if (!spaces.has(piece)) continue;
    piece.width += extra / spaces.size;
    shift += extra / spaces.size;
  }
  return shift;
}

/** Sets text in lines. With `width` null, lines are aligned within the widest. */
export function layOut(content: RichText, emptyStyle: Style, width: number | null, wrap: boolean): Layout {
  const { text, styles } = content;
  const lines: Line[] = [];
  let top = 0;
  let textWidth = 0;
  let textHeight = 0;
  let fullWidth = 0;
  eachParagraph(text, (first, last, afterBreak) => {
    const style = styles[first] ?? styles.at(-1) ?? emptyStyle;
    const margin = style.leftMargin + style.blockIndent + (style.bullet ? BULLET_INDENT : 0);
    const room = (width ?? 0) - margin - style.rightMargin;
    const breaks = wrap ? findBreaks(content, first, last, room - style.indent, room) : [];
    [first, ...breaks].forEach((begin, i) => {
      const wrapped = i < breaks.length;
      const end = breaks[i] ?? last;
      const inkEnd = wrapped ? trimEnd(text, begin, end) : end;
      const indent = i ? 0 : style.indent;
      const justified = wrapped && style.align === 'justify';
      const pieces = cutPieces(content, begin, end, justified);
      let lineWidth = inkEnd < end ? advance(content, begin, inkEnd, 0) : pieces.reduce((sum, p) => sum + p.width, 0);
      if (justified) lineWidth += justify(pieces, inkEnd, room - indent - lineWidth);
      let ascent = 0;
      let descent = 0;
      for (const piece of pieces.length ? pieces : [{ style }]) {
        ascent = Math.max(ascent, fontOf(piece.style).ascent);
        descent = Math.max(descent, fontOf(piece.style).descent);
      }
      const x = margin + indent;
      const next = wrapped ? end : afterBreak;
      lines.push({ begin, end, next, pieces, style, startsParagraph: !i, x, top, width: lineWidth, ascent, descent });
      textWidth = Math.max(textWidth, lineWidth);
      fullWidth = Math.max(fullWidth, x + lineWidth + style.rightMargin);
      textHeight = top + ascent + descent;
      top = textHeight + style.leading;
    });
  });
  for (const line of lines) {
    const { align, rightMargin } = line.style;
    const spare = Math.max(0, (width ?? fullWidth) - line.x - line.width - rightMargin);
    line.x += align === 'center' ? spare / 2 : align === 'right' ? spare : 0;
  }
  return { lines, textWidth, textHeight: text ? textHeight : 0, fullWidth };
}

/** The number of the line that holds the character, or the caret before it. */
export function lineOfIndex({ lines }: Layout, index: number): number {
  return Math.max(
    0,
    lines.findLastIndex((line) => line.begin <= index),
  );
}

export function xOfIndex(line: Line, index: number): number {
  const piece = line.pieces.findLast(({ begin }) => begin < index);
  if (!piece) return line.x;
  const before = piece.text.slice(0, index - piece.begin);
  return line.x + piece.x + (before === piece.text ? piece.width : measure(before, piece.style));
}

/** The first character of the line to have `share` of its width to the right of `x`; else the line's end. */
export function indexAtX(line: Line, x: number, share: number): number {
  const edges = [line.begin];
  for (const piece of line.pieces) for (const { length } of graphemes(piece.text)) edges.push(edges.at(-1)! + length);
  let low = 0;
  let high = edges.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (x < xOfIndex(line, edges[middle]) * share + xOfIndex(line, edges[middle + 1]) * (1 - share)) high = middle;
    else low = middle + 1;
  }
  return edges[low];
}
