import type { KeyboardEvent } from '../../events/input-events.js';
import { graphemes } from '../graphemes.js';
import { History } from './history.js';
import { restrictText } from './restrict.js';
import { MAX_TEXT_LENGTH, RichText } from '../rich-text.js';
import type { TextState } from '../text-state.js';

/** What an editor reads of its field. */
export interface EditRules {
  readonly multiline: boolean;
  readonly selectable: boolean;
  readonly maxChars: number;
  readonly restrict: string | null;
}

export interface EditListener {
  /** Announces text input; false if that was prevented. */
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
const Y = 89;
const Z = 90;

/** What keys and the mouse do to the text and selection of an input field. */
export class Editor {
  readonly #history = new History();
  /** What the text being composed stands in place of. */
  #displaced = new RichText();

  constructor(
    private readonly state: TextState,
    private readonly rules: EditRules,
    private readonly listener: EditListener,
  ) {}

  get multiline(): boolean {
    return this.rules.multiline;
  }

  get password(): boolean {
    return this.state.setting.password;
  }

  /** Whether `restrict` lets in nothing but digits. */
  get numeric(): boolean {
    return /^(\d(-\d)?)+$/.test(this.rules.restrict ?? '');
  }

  get text(): string {
    return this.state.content.text;
  }

  get anchor(): number {
    return this.state.look.anchor;
  }

  get caret(): number {
    return this.state.look.caret;
  }

  insert(typed: string): void {
    const [begin, end] = this.state.selection;
    const clean = typed.replace(/\r\n?/g, '\n').replace(this.multiline ? /[^\P{Cc}\n\t]/gu : /\p{Cc}/gu, '');
    let room = Math.min(this.rules.maxChars || Infinity, MAX_TEXT_LENGTH) - (this.text.length - (end - begin));
    let text = restrictText(clean, this.rules.restrict);
    if (text.length > room) {
      // The margin lets the last character be seen whole.
      const characters = graphemes(text.slice(0, Math.max(0, room) + 32));
      text = characters.filter(({ length }) => (room -= length) >= 0).join('');
    }
    // A refused key leaves the selection as it was.
    if (text || !typed) this.#replace(begin, end, text);
  }

  compose(text: string, caret: number): void {
    const { state } = this;
    const [begin, end] = state.selection;
    if (state.content.length + text.length > MAX_TEXT_LENGTH) return;
    this.#displaced = state.content.slice(begin, end);
    this.state.replace(begin, end, this.#styled(text, begin, end));
    state.show({ composing: [begin, begin + text.length] });
    this.#place(caret, caret, false);
  }

  dropComposition(): string | null {
    const { state } = this;
    if (!state.look.composing) return null;
    const [begin, end] = state.look.composing;
    const composed = this.state.content.read(begin, end);
    this.state.replace(begin, end, this.#displaced);
    state.show({ composing: null, anchor: begin, caret: begin + this.#displaced.length });
    return composed;
  }

  /** Enters what is being composed, as it stands. */
  commitComposition(): void {
    const text = this.dropComposition();
    if (text !== null && (!text || this.listener.mayType(text))) this.insert(text);
  }

  undo(redo: boolean): void {
    this.commitComposition();
    const step = this.#history.take(this.state.content, redo);
    if (!step) return;
    this.state.replace(step.begin, step.end, step.replaced);
    const caret = step.begin + step.replaced.length;
    this.#place(caret, caret, true);
  }

  pressKey({ keyCode, shiftKey, ctrlKey, altKey }: KeyboardEvent): boolean {
    this.commitComposition();
    // Windows reports AltGr as Ctrl and Alt together, and with it these keys type letters.
    const command = ctrlKey && !altKey;
    const [begin, end] = this.state.selection;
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
    } else if (command && (keyCode === Z || keyCode === Y)) {
      this.undo(keyCode === Y || shiftKey);
    } else if (command && keyCode === A) {
      this.select(0, this.text.length);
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
    const { layout, originX, originY } = this.state;
    return this.#indexOnLine(layout.lineAtY(y - originY), x - originX);
  }

  moveCaret(index: number, extend: boolean): void {
    this.select(extend ? this.anchor : index, index);
  }

  selectWord(index: number): void {
    const text = this.text;
    const isWord = (at: number): boolean => !!text[at] && (this.password || /[^\s\p{P}]/u.test(text[at]));
    let begin = index;
    while (isWord(begin - 1)) begin--;
    while (isWord(index)) index++;
    this.select(begin, index);
  }

  select(anchor: number, caret: number): void {
    this.#place(this.rules.selectable ? anchor : caret, caret, false);
  }

  target(anchor: number, caret: number): void {
    this.state.show({ anchor, caret });
  }

  #place(anchor: number, caret: number, changed: boolean): void {
    const { length } = this.text;
    this.target(Math.min(anchor, length), Math.min(caret, length));
    this.state.revealCaret();
    this.listener.edited(changed);
  }

  #styled(text: string, begin: number, end: number): RichText {
    const { content, setting } = this.state;
    return RichText.plain(text, content.styleAt(begin < end ? begin : Math.max(0, begin - 1)) ?? setting.defaultStyle);
  }

  #replace(begin: number, end: number, text: string): void {
    if (begin === end && !text) return;
    const before = this.text;
    const step = { begin, end: begin + text.length, replaced: this.state.content.slice(begin, end) };
    this.state.replace(begin, end, this.#styled(text, begin, end));
    this.#history.record(step, before, this.state.content);
    this.#place(step.end, step.end, true);
  }

  #before(index: number, byWord: boolean): number {
    // Word steps in a password would show where its spaces are.
    if (byWord && this.password) return 0;
    const text = this.state.content.read(Math.max(0, index - 200), index);
    return index - ((byWord ? /\S*\s*$/.exec(text)?.[0] : graphemes(text).at(-1))?.length ?? 0);
  }

  #after(index: number, byWord: boolean): number {
    if (byWord && this.password) return this.text.length;
    const text = this.state.content.read(index, index + 200);
    return index + ((byWord ? /\s*\S*/.exec(text)?.[0] : graphemes(text).at(0))?.length ?? 0);
  }

  #indexOnLine(number: number, x: number): number {
    const { layout } = this.state;
    const { lines } = layout;
    const line = lines[number];
    if (!line) return number < 0 ? 0 : this.text.length;
    let index = layout.indexAtX(line, x, 0.5);
    // A password shows an emoji as two stars.
    if (this.password && this.text.codePointAt(index - 1)! > 0xffff) index--;
    // The very end of a wrapped line is the start of the next.
    return index === lines[number + 1]?.begin ? this.#before(index, false) : index;
  }

  #destination(keyCode: number, far: boolean): number | null {
    const { layout, look, firstLine, lastLine } = this.state;
    const line = layout.lineOfIndex(look.caret);
    if (keyCode === LEFT) return this.#before(look.caret, far);
    if (keyCode === RIGHT) return this.#after(look.caret, far);
    if (keyCode === HOME) return far ? 0 : layout.lines[line].begin;
    if (keyCode === END) return far ? this.text.length : this.#indexOnLine(line, Infinity);
    const page = lastLine - firstLine + 1;
    const step = { [UP]: -1, [DOWN]: 1, [PAGE_UP]: -page, [PAGE_DOWN]: page }[keyCode];
    return step ? this.#indexOnLine(line + step, layout.xOfIndex(layout.lines[line], look.caret)) : null;
  }
}
