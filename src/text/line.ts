// Sets one line of text.
import { measure, type Face } from './fonts.js';
import { graphemes } from './graphemes.js';
import { endsParagraph, nextWord, SPACE } from './line-breaks.js';
import { paragraphEnd, type RichText } from './rich-text.js';
import { copyOf } from './strings.js';
import type { Style } from './style.js';

const TAB_WIDTH = 36;
export const BULLET_INDENT = 36;
/** Measuring is not exact, so text this many pixels too wide still fits. */
const SLACK = 0.01;

export type FontOf = (style: Style) => Face;

/** A stretch of one line that is drawn with one call. `offset` and `x` count from the line's start. */
export interface Piece {
  readonly offset: number;
  readonly text: string;
  readonly style: Style;
  readonly font: Face;
  x: number;
  width: number;
}

export interface Line {
  begin: number;
  /** Before the line break, if there is one. */
  end: number;
  /** Where the next line begins. */
  next: number;
  readonly pieces: readonly Piece[];
  /** The style of the paragraph's first character, which sets its margins and alignment. */
  readonly style: Style;
  readonly startsParagraph: boolean;
  /** Its paragraph goes on in the next line. */
  readonly wrapped: boolean;
  /** Where it starts if it is aligned left. This and `top` count from inside the gutter. */
  readonly margin: number;
  top: number;
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  /** The greatest width of this line and those above, without and with their margins. */
  widest: number;
  widestWithMargins: number;
}

function cutPieces(
  content: RichText,
  fontOf: FontOf,
  begin: number,
  end: number,
  byWord: boolean,
  startX = 0,
): Piece[] {
  const pieces: Piece[] = [];
  let x = startX;
  content.eachRun(begin, end, (from, to, style) => {
    const font = fontOf(style);
    for (const text of copyOf(content.text.slice(from, to)).match(byWord ? /[ \t]|[^ \t]+/g : /\t|[^\t]+/g)!) {
      // Lines are broken a word at a time, and must measure as they do whole.
      if (x && font.write && fontOf(content.styleAt(from - 1)!).key === font.key)
        x += font.kerningAt(content.text, from);
      const width =
        text === '\t'
          ? (style.tabStops.find((stop) => stop > x) ??
              font.tabFrom?.(x) ??
              (Math.floor(x / TAB_WIDTH) + 1) * TAB_WIDTH) - x
          : measure(text, style, font);
      pieces.push({ offset: from - begin, text, style, font, x, width });
      from += text.length;
      x += width;
    }
  });
  return pieces;
}

function endOf(pieces: readonly Piece[], start: number): number {
  const last = pieces.at(-1);
  return last ? last.x + last.width : start;
}

/** Where the text from `begin` to `end` stops if it starts at `x`. */
function advance(content: RichText, fontOf: FontOf, begin: number, end: number, x: number): number {
  return endOf(cutPieces(content, fontOf, begin, end, false, x), x);
}

function trimEnd(text: string, begin: number, end: number): number {
  while (end > begin && SPACE.test(text[end - 1])) end--;
  return end;
}

/** The end of as many words as fit in `room`; failing that, of as many characters, and at least one. */
function wrapAt(content: RichText, fontOf: FontOf, begin: number, room: number): number {
  const { text } = content;
  let lastBreak = begin;
  let from = begin;
  let x = 0;
  while (!endsParagraph(text, from)) {
    const [to, whole] = nextWord(text, from, from === begin);
    const inkEnd = trimEnd(text, from, to);
    const right = advance(content, fontOf, from, inkEnd, x);
    if (inkEnd === from || right <= room + SLACK) x = right;
    else if (lastBreak > begin) return lastBreak;
    else {
      for (const { length } of graphemes(text.slice(from, inkEnd))) {
        x = advance(content, fontOf, from, from + length, x);
        if (x > room + SLACK && from > begin) return from;
        from += length;
      }
    }
    x = advance(content, fontOf, inkEnd, to, x);
    from = to;
    if (whole) lastBreak = to;
  }
  return from;
}

/** Widens the spaces in the first `length` characters by `extra` in all, and returns what it added. */
function justify(pieces: Piece[], length: number, extra: number): number {
  const spaces = new Set(pieces.filter(({ text, offset }) => text === ' ' && offset < length));
  let shift = 0;
  for (const piece of pieces) {
    piece.x += shift;
    if (!spaces.has(piece)) continue;
    piece.width += extra / spaces.size;
    shift += extra / spaces.size;
  }
  return shift;
}

/** The line that starts at `begin`, in a paragraph of this style. It is wrapped unless `wrapWidth` is null. */
export function setLine(
  content: RichText,
  fontOf: FontOf,
  begin: number,
  style: Style,
  startsParagraph: boolean,
  wrapWidth: number | null,
): Line {
  const { text } = content;
  const font = fontOf(style);
  const indent =
    style.leftMargin + style.blockIndent + (style.bullet ? BULLET_INDENT : 0) + (startsParagraph ? style.indent : 0);
  const margin = font.write ? Math.max(0, indent) : indent;
  const room = (wrapWidth ?? 0) - margin - style.rightMargin;
  const end = wrapWidth === null ? paragraphEnd(text, begin)[0] : wrapAt(content, fontOf, begin, room);
  const wrapped = !endsParagraph(text, end);
  const next = wrapped ? end : paragraphEnd(text, end)[1];
  const inkEnd = (/center|right/.test(style.align) ? (font.hangsSpaces ?? wrapped) : wrapped)
    ? trimEnd(text, begin, end)
    : end;
  const justified = wrapped && style.align === 'justify';
  const pieces = cutPieces(content, fontOf, begin, end, justified);
  let width = inkEnd < end ? advance(content, fontOf, begin, inkEnd, 0) : endOf(pieces, 0);
  if (justified) width += justify(pieces, inkEnd - begin, room - width);
  let ascent = 0;
  let descent = 0;
  for (const piece of pieces.length ? pieces : [{ font }]) {
    ascent = Math.max(ascent, piece.font.ascent);
    descent = Math.max(descent, piece.font.descent);
  }
  return {
    begin,
    end,
    next,
    pieces,
    style,
    startsParagraph,
    wrapped,
    margin,
    width,
    ascent,
    descent,
    top: 0,
    widest: 0,
    widestWithMargins: 0,
  };
}
