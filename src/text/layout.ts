import { measure } from './fonts.js';
import { graphemes } from './graphemes.js';
import { WORD_WINDOW } from './line-breaks.js';
import { setLine, type FontOf, type Line } from './line.js';
import type { RichText } from './rich-text.js';
import { countWhile } from './search.js';
import { sameStyle, type Style } from './style.js';

/** Flash keeps this many pixels between a field's edge and its text. */
export const GUTTER = 2;

/** Rounds a length up to Flash's twentieths of a pixel, so that what was measured fits in it. */
export const toTwips = (length: number): number => Math.ceil(length * 20 - 0.1) / 20 + 0;

export const bottomOf = (line: Line): number => line.top + line.ascent + line.descent;

/** Text set in lines. After an edit, only the lines that it touched are set again. */
export class Layout {
  /** At least one. */
  readonly lines: Line[] = [];

  /** With `width` null, lines are aligned within the widest. `width` may be changed unless they wrap. */
  constructor(
    private readonly content: RichText,
    readonly fontOf: FontOf,
    private readonly emptyStyle: Style,
    public width: number | null,
    private readonly wrap: boolean,
  ) {
    this.#setFrom(0, 0, 0);
  }

  get textWidth(): number {
    return this.lines.at(-1)!.widest;
  }

  /** The widest line with its margins. */
  get fullWidth(): number {
    return this.lines.at(-1)!.widestWithMargins;
  }

  /** As in Flash, an empty last line counts only if the user can type there, and a lone line has its leading. */
  heightOfText(editable: boolean): number {
    const { lines } = this;
    const last = lines.at(editable || lines.at(-1)!.pieces.length ? -1 : -2);
    return last ? Math.max(bottomOf(last), bottomOf(lines[0]) + lines[0].style.leading) : 0;
  }

  /** The content's characters from `begin` to `end` have been replaced by `length` others. */
  edited(begin: number, end: number, length: number): void {
    // An edit can let the first word of its line move up, and that word may have begun a line earlier still.
    const earliest = this.lineOfIndex(begin - WORD_WINDOW) - 2;
    // One character back, since a carriage return there may gain or lose its line feed.
    let first = this.lineOfIndex(begin - 1);
    while (first > earliest && !this.lines[first].startsParagraph) first--;
    this.#setFrom(first, begin + length, length - (end - begin));
  }

  /** The number of the line that holds the character, or the caret before it. */
  lineOfIndex(index: number): number {
    return Math.max(0, countWhile(this.lines, (line) => line.begin <= index) - 1);
  }

  /** The number of the line nearest to a depth. */
  lineAtY(y: number): number {
    return Math.max(0, countWhile(this.lines, (line) => line.top <= y) - 1);
  }

  leftOf({ margin, width, style }: Line): number {
    const share = style.align === 'center' ? 0.5 : style.align === 'right' ? 1 : 0;
    return margin + share * Math.max(0, (this.width ?? this.fullWidth) - margin - width - style.rightMargin);
  }

  xOfIndex(line: Line, index: number): number {
    const piece = line.pieces.findLast(({ offset }) => line.begin + offset <= index);
    if (!piece) return this.leftOf(line);
    const { text, style, font } = piece;
    const before = text.slice(0, index - line.begin - piece.offset);
    const kerning = font.write ? font.kerningAt(text, before.length) : 0;
    return this.leftOf(line) + piece.x + (before === text ? piece.width : measure(before, style, font) + kerning);
  }

  /** The first character of the line to have `share` of its width to the right of `x`; else the line's end. */
  indexAtX(line: Line, x: number, share: number): number {
    const edges = [line.begin];
    for (const { length } of graphemes(this.content.read(line.begin, line.end))) edges.push(edges.at(-1)! + length);
    const xOfEdge = (i: number): number => this.xOfIndex(line, edges[i]);
    const characters = edges.slice(1).map((_, i) => i);
    return edges[countWhile(characters, (i) => x >= xOfEdge(i) * share + xOfEdge(i + 1) * (1 - share))];
  }

  /** Sets lines from number `first`, until one at or past `unchanged` starts as an old one did, `growth` earlier. */
  #setFrom(first: number, unchanged: number, growth: number): void {
    const { content, lines } = this;
    const old = lines.splice(first);
    const start = lines.at(-1)?.next ?? 0;
    // Text is quicker to search apart from all that comes before it.
    const rest = content.slice(start);
    let kept = 0;
    for (let above = lines.at(-1); ;) {
      const begin = above?.next ?? 0;
      const starts = !above?.wrapped;
      const style = starts ? (content.styleAt(begin) ?? content.lastStyle ?? this.emptyStyle) : above!.style;
      while (kept < old.length && old[kept].begin + growth < begin) kept++;
      const same = begin >= unchanged ? old[kept] : undefined;
      if (same && same.begin + growth === begin && same.startsParagraph === starts && sameStyle(same.style, style))
        break;
      this.#add(
        (above = setLine(rest, this.fontOf, begin - start, style, starts, this.wrap ? this.width : null)),
        start,
      );
      if (above.end === content.length) return;
    }
    for (const line of old.slice(kept)) this.#add(line, growth);
  }

  /** Puts a line below the last, `shift` characters further on in the text. */
  #add(line: Line, shift: number): void {
    line.begin += shift;
    line.end += shift;
    line.next += shift;
    const above = this.lines.length ? this.lines[this.lines.length - 1] : null;
    line.top = above ? bottomOf(above) + above.style.leading : 0;
    line.widest = Math.max(above?.widest ?? 0, line.width);
    line.widestWithMargins = Math.max(above?.widestWithMargins ?? 0, line.margin + line.width + line.style.rightMargin);
    this.lines.push(line);
  }
}
