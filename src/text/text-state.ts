import { box, heightOf, type Box } from '../geom/box.js';
import { clamp } from '../graphics/paints.js';
import { fontSets, watchFonts, type Face, type FontSet, type FontWatcher } from './fonts.js';
import { bottomOf, GUTTER, Layout, toTwips } from './layout.js';
import type { FontOf } from './line.js';
import { checkLength, paragraphEnd, RichText } from './rich-text.js';
import { countWhile } from './search.js';
import { DEFAULT_STYLE, type Style } from './style.js';

export type AutoSize = 'none' | 'left' | 'center' | 'right';

/** What the lines and the box depend on, besides the text. */
export interface TextSetting {
  defaultStyle: Style;
  /** The corner of the box asked for. Only a field from a file has it away from its origin. */
  left: number;
  top: number;
  /** The size asked for, which `autoSize` may overrule. */
  width: number;
  height: number;
  autoSize: AutoSize;
  wordWrap: boolean;
  password: boolean;
  editable: boolean;
}

/** What changes the picture but not the lines. */
export interface TextLook {
  background: boolean;
  backgroundColor: number;
  border: boolean;
  borderColor: number;
  /** The two ends of the selection. */
  anchor: number;
  caret: number;
  /** The characters that an input method is still working on. */
  composing: readonly [begin: number, end: number] | null;
  focused: boolean;
  caretLit: boolean;
  alwaysShowSelection: boolean;
  /** Its stage's. */
  pixelArt: boolean;
}

export interface TextObserver {
  /** Comes before a change to the text or the setting. */
  willChange(): void;
  repaint(): void;
  scrolled(): void;
}

/** Flash widens an input field that fits its text by this much, for the caret. */
const CARET_ROOM = 2.5;
/** A log that is assigned whole is recognised if it has dropped no more than this many lines. */
const MOST_DROPPED = 16;
const ROUNDING = 0.01;

/** How many characters `text` has dropped from the start of `old`, if it goes on with the rest; else 0. */
function droppedHead(old: string, text: string): number {
  for (let line = 0, begin = 0; line < MOST_DROPPED; line++) {
    begin = paragraphEnd(old, begin)[1];
    if (begin > old.length / 2) break;
    if (text.slice(0, old.length - begin) === old.slice(begin)) return begin;
  }
  return 0;
}

/** All that a text field holds: its text, its box, its selection and its scrolling. Lines are set when first needed. */
export class TextState implements FontWatcher {
  /** Changed only through `replace` and `assign`. */
  readonly content = new RichText();
  readonly setting: Readonly<TextSetting> = {
    defaultStyle: DEFAULT_STYLE,
    left: 0,
    top: 0,
    width: 100,
    height: 100,
    autoSize: 'none',
    wordWrap: false,
    password: false,
    editable: false,
  };
  readonly look: Readonly<TextLook> = {
    background: false,
    backgroundColor: 0xffffff,
    border: false,
    borderColor: 0,
    anchor: 0,
    caret: 0,
    composing: null,
    focused: false,
    caretLit: false,
    alwaysShowSelection: false,
    pixelArt: false,
  };
  /** Told where each edit begins. */
  onEdit: ((begin: number) => void) | null = null;
  /** Fonts that only this field has. Call `fontsChanged` after setting it. */
  embedded: ((style: Style) => Face | undefined) | null = null;
  readonly #observer: TextObserver;
  readonly #fontOf: FontOf = (style) => this.embedded?.(style) ?? this.#fonts.fontOf(style);
  #fonts = fontSets.of();
  #layout: Layout | null = null;
  #frame: Box | null = null;
  #firstLine = 0;
  #scrollX = 0;
  #holdsNews = false;

  constructor(observer: TextObserver) {
    this.#observer = observer;
    watchFonts(this);
  }

  set(changes: Partial<TextSetting>): void {
    this.#observer.willChange();
    const { wordWrap, password, width } = this.setting;
    const now = Object.assign(this.setting, changes);
    const rewraps = now.wordWrap !== wordWrap || (wordWrap && now.width !== width);
    if (rewraps || now.password !== password || !this.content.length) this.#layout = null;
    else if (this.#layout) this.#layout.width = this.#room;
    this.#settle();
  }

  replace(begin: number, end: number, insert: RichText): void {
    this.#observer.willChange();
    this.#splice(begin, end, insert);
    this.#settle();
  }

  /** Replaces all from `begin` on, at the cost of the part that differs. */
  assign(insert: RichText, begin = 0): void {
    const { content } = this;
    checkLength(begin + insert.length);
    this.#observer.willChange();
    let old = content.slice(begin);
    let head = old.sharedHead(insert);
    const dropped = begin || head > old.length / 2 || !this.#layout ? 0 : droppedHead(old.text, insert.text);
    if (dropped) {
      this.#splice(0, dropped, new RichText());
      old = old.slice(dropped);
      head = old.sharedHead(insert);
    }
    const tail = old.sharedTail(insert, Math.min(old.length, insert.length) - head);
    this.#splice(begin + head, content.length - tail, insert.slice(head, insert.length - tail));
    // The same text, but already in one piece for the next comparison.
    if (!begin) content.text = insert.text;
    this.#settle();
  }

  /** Makes several changes, and only then says whether they scrolled the text. */
  together(change: () => void): void {
    if (this.#holdsNews) return change();
    const [line, x] = [this.#firstLine, this.#scrollX];
    this.#holdsNews = true;
    try {
      change();
    } finally {
      this.#holdsNews = false;
    }
    if (line !== this.#firstLine || x !== this.#scrollX) this.#observer.scrolled();
  }

  show(changes: Partial<TextLook>): void {
    Object.assign(this.look, changes);
    this.#observer.repaint();
  }

  /** Takes on how a stage sets text. */
  join(fonts: FontSet, pixelArt: boolean): void {
    if (pixelArt !== this.look.pixelArt) this.show({ pixelArt });
    if (fonts === this.#fonts) return;
    this.#fonts = fonts;
    this.fontsChanged();
  }

  fontsChanged(): void {
    this.#observer.willChange();
    this.#layout = null;
    this.#settle();
  }

  get layout(): Layout {
    if (this.#layout) return this.#layout;
    const { defaultStyle, wordWrap, password } = this.setting;
    const shown = password ? this.content.slice(0) : this.content;
    if (password) shown.text = shown.text.replace(/[^\r\n]/g, '*');
    return (this.#layout = new Layout(shown, this.#fontOf, defaultStyle, this.#room, wordWrap));
  }

  get textHeight(): number {
    return this.layout.heightOfText(this.setting.editable);
  }

  /** The field's box. With `autoSize` it keeps the left edge, middle or right edge of the box asked for. */
  get frame(): Readonly<Box> {
    if (this.#frame) return this.#frame;
    const { left, top, width, height, autoSize, wordWrap, editable } = this.setting;
    if (autoSize === 'none') return (this.#frame = box(left, top, left + width, top + height));
    const fitted = wordWrap ? width : toTwips(this.layout.fullWidth) + 2 * GUTTER + (editable ? CARET_ROOM : 0);
    const x = autoSize === 'left' ? left : left - toTwips((fitted - width) / (autoSize === 'center' ? 2 : 1));
    return (this.#frame = box(x, top, x + fitted, top + toTwips(this.textHeight) + 2 * GUTTER));
  }

  get innerWidth(): number {
    return this.frame.right - this.frame.left - 2 * GUTTER;
  }

  /** The first line on show, from 0. */
  get firstLine(): number {
    return this.#firstLine;
  }

  get maxFirstLine(): number {
    return Math.min(this.#firstLineFor(this.textHeight), this.layout.lines.length - 1);
  }

  /** The last line that shows whole, or else the first. */
  get lastLine(): number {
    const { lines } = this.layout;
    const bottom = lines[this.#firstLine].top + heightOf(this.frame) - 2 * GUTTER + ROUNDING;
    return Math.max(this.#firstLine, countWhile(lines, (line) => bottomOf(line) <= bottom) - 1);
  }

  get scrollX(): number {
    return this.#scrollX;
  }

  get maxScrollX(): number {
    const { wordWrap, editable, autoSize } = this.setting;
    if (wordWrap || autoSize !== 'none') return 0;
    const room = Math.max(0, this.innerWidth);
    // Flash lets an input field scroll a quarter of its width further.
    return Math.max(0, Math.floor(toTwips(this.layout.fullWidth) - room * (editable ? 0.75 : 1) + ROUNDING));
  }

  /** Goes as near to the line and the pixel as the text allows. */
  scrollTo(line: number, x: number): void {
    line = line ? clamp(Math.trunc(line), 0, this.maxFirstLine) : 0;
    x = x ? clamp(Math.trunc(x), 0, this.maxScrollX) : 0;
    if (line === this.#firstLine && x === this.#scrollX) return;
    [this.#firstLine, this.#scrollX] = [line, x];
    this.#observer.repaint();
    if (!this.#holdsNews) this.#observer.scrolled();
  }

  /** Scrolls as little as will bring the caret into view. */
  revealCaret(): void {
    const { layout } = this;
    const number = layout.lineOfIndex(this.look.caret);
    const line = layout.lines[number];
    const x = layout.xOfIndex(line, this.look.caret);
    // Short of that, a field that has scrolled keeps its text's end at its own.
    const furthest = Math.min(this.#scrollX, Math.ceil(layout.fullWidth - this.innerWidth));
    this.scrollTo(
      Math.min(number, Math.max(this.#firstLine, this.#firstLineFor(bottomOf(line)))),
      Math.min(x, Math.max(furthest, Math.ceil(x - this.innerWidth))),
    );
  }

  /** Where the layout's origin lies in the field. */
  get originX(): number {
    return this.frame.left + GUTTER - this.#scrollX;
  }

  get originY(): number {
    return this.setting.top + GUTTER - this.layout.lines[this.#firstLine].top;
  }

  get selection(): [begin: number, end: number] {
    const { anchor, caret } = this.look;
    return anchor < caret ? [anchor, caret] : [caret, anchor];
  }

  get #room(): number | null {
    const { width, autoSize, wordWrap } = this.setting;
    return autoSize === 'none' || wordWrap ? width - 2 * GUTTER : null;
  }

  /** The first line to show for the text to be seen down to `bottom`. */
  #firstLineFor(bottom: number): number {
    const top = bottom - (heightOf(this.frame) - 2 * GUTTER) - ROUNDING;
    return countWhile(this.layout.lines, (line) => line.top < top);
  }

  #splice(begin: number, end: number, insert: RichText): void {
    const { content, look } = this;
    if (begin === end && !insert.length) return;
    if (look.composing && begin < look.composing[1] && content.read(begin, end) !== insert.text) {
      this.show({ composing: null });
    }
    const whole = end - begin === content.length;
    content.splice(begin, end, insert);
    // A label may change many times before it is next drawn.
    if (whole || this.setting.password || this.#layout?.lines.length === 1) this.#layout = null;
    this.#layout?.edited(begin, end, insert.length);
    this.onEdit?.(begin);
  }

  /** Brings the selection and the scrolling back within the text. */
  #settle(): void {
    const { length } = this.content;
    this.#frame = null;
    this.show({ anchor: Math.min(this.look.anchor, length), caret: Math.min(this.look.caret, length) });
    this.scrollTo(this.#firstLine, this.#scrollX);
  }
}
