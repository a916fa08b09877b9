import type { KeyboardEvent } from '../../events/input-events.js';
import type { TextInput } from '../text-input.js';
import { graphemes } from './fonts.js';
import { indexAtX, lineOfIndex, xOfIndex } from './layout.js';
import { restrictText } from './restrict.js';
import { MAX_TEXT_LENGTH, plainText, spliceText } from './rich-text.js';
import type { TextArt } from './text-art.js';

/** What an editor reads of its field. */
export interface EditRules {
  readonly multiline: boolean;
  readonly selectable: boolean;
  readonly maxChars: number;
  readonly restrict: string | null;
}

export interface EditListener {
  /** Announces a line break as text input; false if that was prevented. */
  mayType(text: string): boolean;
  /** The user changed the text, or else only moved the caret. */
  edited(changed: boolean): void;
}

const BACKSPACE = 8;
const ENTER = 13;
const PAGE_UP = 33;
const PAGE_DOWN = 34;
const END = 35;
const HOME = 36;
const LEFT = 37;
const UP = 38;
const RIGHT = 39;
const DOWN = 40;
const DELETE = 46;
const A = 65;

/** What keys and the mouse do to the text and selection of an input field. */
export class Editor implements TextInput {
  constructor(
    private readonly art: TextArt,
    private readonly rules: EditRules,
    private readonly listener: EditListener,
  ) {}

  get multiline(): boolean {
    return this.rules.multiline;
  }

  get password(): boolean {
    return this.art.setting.password;
  }

  get selectedText(): string {
    return this.password ? '' : this.#text.slice(...this.art.selection);
  }

  get #text(): string {
    return this.art.setting.content.text;
  }

  insert(typed: string): void {
    const [begin, end] = this.art.selection;
    const clean = typed.replace(/\r\n?/g, '\n').replace(this.multiline ? /[^\P{Cc}\n\t]/gu : /\p{Cc}/gu, '');
    let room = Math.min(this.rules.maxChars || Infinity, MAX_TEXT_LENGTH) - (this.#text.length - (end - begin));
    const text = graphemes(restrictText(clean, this.rules.restrict))
      .filter(({ length }) => (room -= length) >= 0)
      .join('');
    // A refused key leaves the selection as it was.
    if (text || !typed) this.#replace(begin, end, text);
  }

  pressKey({ keyCode, shiftKey, ctrlKey, altKey }: KeyboardEvent): boolean {
    const [begin, end] = this.art.selection;
    const byWord = ctrlKey || altKey;
    if (keyCode === ENTER) {
      if (this.multiline && this.listener.mayType('\n')) this.insert('\n');
      return this.multiline;
    }
    if (keyCode === BACKSPACE || keyCode === DELETE) {
      // Shift+Delete is the browser's cut.
      if (keyCode === DELETE && shiftKey) return false;
      if (begin < end) this.#replace(begin, end, '');
      else if (keyCode === DELETE) this.#replace(end, this.#after(end, byWord), '');
      else this.#replace(this.#before(begin, byWord), begin, '');
    } else if (keyCode === A && ctrlKey && !altKey) {
      this.select(0, this.#text.length);
    } else if (begin < end && !shiftKey && (keyCode === LEFT || keyCode === RIGHT)) {
      this.moveCaret(keyCode === LEFT ? begin : end, false);
    } else {
      const index = this.#destination(keyCode, byWord);
      if (index === null) return false;
      this.moveCaret(index, shiftKey);
    }
    return true;
  }

  /** The caret position nearest to a point of the field. */
  indexAt(x: number, y: number): number {
    return this.#indexOnLine(this.art.lineAtY(y), x - this.art.originX);
  }

  moveCaret(index: number, extend: boolean): void {
    this.select(extend ? this.art.look.anchor : index, index);
  }

  selectWord(index: number): void {
    const text = this.#text;
    const isWord = (at: number): boolean => !!text[at] && (this.password || /[^\s\p{P}]/u.test(text[at]));
    let begin = index;
    while (isWord(begin - 1)) begin--;
    while (isWord(index)) index++;
    this.select(begin, index);
  }

  select(anchor: number, caret: number, changed = false): void {
    const { art } = this;
    art.show({ anchor: this.rules.selectable ? anchor : caret, caret });
    const line = lineOfIndex(art.layout, caret);
    const x = xOfIndex(art.layout.lines[line], caret);
    art.show({
      scrollLine: Math.min(line, Math.max(art.firstLine, art.firstLineFor(line))),
      scrollPixels: Math.min(Math.floor(x), Math.max(art.scrollX, Math.ceil(x - art.innerWidth))),
    });
    this.listener.edited(changed);
  }

  #replace(begin: number, end: number, text: string): void {
    if (begin === end && !text) return;
    const { content, defaultStyle } = this.art.setting;
    const style = content.styles[begin < end ? begin : Math.max(0, begin - 1)] ?? defaultStyle;
    this.art.set({ content: spliceText(content, begin, end, plainText(text, style)) });
    this.select(begin + text.length, begin + text.length, true);
  }

  #before(index: number, byWord: boolean): number {
    // Word steps in a password would show where its spaces are.
    if (byWord && this.password) return 0;
    const text = this.#text.slice(Math.max(0, index - 200), index);
    return index - ((byWord ? /\S*\s*$/.exec(text)?.[0] : graphemes(text).at(-1))?.length ?? 0);
  }

  #after(index: number, byWord: boolean): number {
    if (byWord && this.password) return this.#text.length;
    const text = this.#text.slice(index, index + 200);
    return index + ((byWord ? /\s*\S*/.exec(text)?.[0] : graphemes(text).at(0))?.length ?? 0);
  }

  #indexOnLine(number: number, x: number): number {
    const { lines } = this.art.layout;
    const line = lines[number];
    if (!line) return number < 0 ? 0 : this.#text.length;
    const index = indexAtX(line, x, 0.5);
    // The very end of a wrapped line is the start of the next.
    return index === lines[number + 1]?.begin ? this.#before(index, false) : index;
  }

  #destination(keyCode: number, far: boolean): number | null {
    const { layout, look, firstLine, lastLine } = this.art;
    const line = lineOfIndex(layout, look.caret);
    if (keyCode === LEFT) return this.#before(look.caret, far);
    if (keyCode === RIGHT) return this.#after(look.caret, far);
    if (keyCode === HOME) return far ? 0 : layout.lines[line].begin;
    if (keyCode === END) return far ? this.#text.length : this.#indexOnLine(line, Infinity);
    const page = lastLine - firstLine + 1;
    const step = { [UP]: -1, [DOWN]: 1, [PAGE_UP]: -page, [PAGE_DOWN]: page }[keyCode];
    return step ? this.#indexOnLine(line + step, xOfIndex(layout.lines[line], look.caret)) : null;
  }
}
