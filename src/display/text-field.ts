import { clamp } from '../graphics/paints.js';
import { describeValue, oneOf } from '../platform/errors.js';
import type { Editor } from '../text/editing/editor.js';
import { HtmlText } from '../text/html/html-text.js';
import { RichText } from '../text/rich-text.js';
import { RULES, type StyleSheet } from '../text/html/style-sheet.js';
import { applyFormat, sameStyle, type Style } from '../text/style.js';
import { commonFormat, type TextFormat } from '../text/text-format.js';
import { OVER_LINK, TEXT_INPUT, type TextInput } from '../text/editing/text-input.js';
import { createEditor, followLink, linkAt, scrollByWheel } from './fields/interaction.js';
import { STATE, TextBox } from './fields/text-box.js';

type Format = Partial<TextFormat>;

/**
 * A box of text, to read or to type in. Wherever it takes a `TextFormat`, an object with some of its properties will do.
 *
 * @example
 * const score = stage.addChild(new TextField());
 * score.defaultTextFormat = new TextFormat('_sans', 24, 0xffffff);
 * score.autoSize = 'left';
 * score.text = 1200;
 */
export class TextField extends TextBox {
  /** Whether Enter, and `br`, `p` and `li` in `htmlText`, start a new line. */
  multiline = false;
  /** Whether the user can select the text of an input field. */
  selectable = true;
  /** The most that the user can type; 0 for no limit. */
  maxChars = 0;
  /** The characters that the user can type, such as `A-Z0-9` or `^ `; null for all. */
  restrict: string | null = null;
  /** Whether `htmlText` collapses white space, as a web page does. */
  condenseWhite = false;
  mouseWheelEnabled = true;
  /** Any loaded font can be used without it. Only in a field from a SWF does it count: false leaves out the file's fonts. */
  embedFonts = false;
  /** Has no effect, nor have the next three: the browser smooths text in its own way. */
  antiAliasType: 'normal' | 'advanced' = 'normal';
  gridFitType: 'none' | 'pixel' | 'subpixel' = 'pixel';
  sharpness = 0;
  thickness = 0;
  /** ActionScript 2's switch. When false, `htmlText` is plain text. */
  html = true;

  #htmlText: HtmlText | null = null;
  #styleSheet: StyleSheet | null = null;
  #editor: Editor | null = null;

  constructor() {
    super();
    this.addEventListener('click', followLink);
    this.addEventListener('mouseWheel', scrollByWheel);
  }

  /** Setting it gives all the text the `defaultTextFormat`. */
  get text(): string {
    return this.#content.text;
  }
  set text(value: string | number) {
    const text = String(value ?? '');
    const state = this[STATE];
    const { defaultStyle } = state.setting;
    if (this.#styleSheet) this.#setHtml(text);
    // Games set their score on every frame.
    else if (!state.content.isPlain(text, defaultStyle)) state.assign(RichText.plain(text, defaultStyle));
  }

  /** The text with the tags `a`, `b`, `br`, `font`, `i`, `li`, `p`, `span`, `textformat` and `u`. */
  get htmlText(): string {
    if (this.html === false) return this.text;
    return (this.#styleSheet && this.#markup.source) ?? this.#markup.get();
  }
  set htmlText(html: string) {
    if (this.html === false) this.text = html;
    else this.#setHtml(String(html ?? ''));
  }

  /** Styles for `htmlText`. With a sheet, `text` takes HTML too, and `htmlText` reads back as it was set. */
  get styleSheet(): StyleSheet | null {
    return this.#styleSheet;
  }
  set styleSheet(sheet: StyleSheet | null) {
    if (sheet && !sheet[RULES]) throw new TypeError(`Expected a StyleSheet or null; got ${describeValue(sheet)}`);
    const source = this.#styleSheet && this.#markup.source;
    this.#styleSheet = sheet ?? null;
    if (sheet && source) this.#setHtml(source);
  }

  get length(): number {
    return this.text.length;
  }

  get type(): 'dynamic' | 'input' {
    return this[STATE].setting.editable ? 'input' : 'dynamic';
  }
  set type(value: 'dynamic' | 'input') {
    if (oneOf('type', value, ['dynamic', 'input']) === this.type) return;
    const { stage } = this;
    if (stage?.focus === this) stage.focus = null;
    this[STATE].set({ editable: value === 'input' });
    this.#editor ??= createEditor(this);
  }

  get displayAsPassword(): boolean {
    return this[STATE].setting.password;
  }
  set displayAsPassword(value: boolean) {
    this[STATE].set({ password: !!value });
  }

  /** ActionScript 2's name for `displayAsPassword`. */
  get password(): boolean {
    return this.displayAsPassword;
  }
  set password(value: boolean) {
    this.displayAsPassword = value;
  }

  /** Setting it colours the text that is there and the text to come. */
  get textColor(): number {
    return this[STATE].setting.defaultStyle.color;
  }
  set textColor(color: number) {
    this.defaultTextFormat = { color };
    this.setTextFormat({ color });
  }

  /** The format of text set from now on. Reading gives a copy. */
  get defaultTextFormat(): TextFormat {
    return commonFormat([this[STATE].setting.defaultStyle]);
  }
  set defaultTextFormat(format: Format) {
    const old = this[STATE].setting.defaultStyle;
    const defaultStyle = applyFormat(old, format);
    if (!sameStyle(old, defaultStyle)) this[STATE].set({ defaultStyle });
  }

  setNewTextFormat(format: Format): void {
    this.defaultTextFormat = format;
  }

  getNewTextFormat(): TextFormat {
    return this.defaultTextFormat;
  }

  /** Formats all the text, one character, or a range. ActionScript 2's order, with the format last, works too. */
  setTextFormat(format: Format, beginIndex?: number, endIndex?: number): void;
  setTextFormat(index: number, format: Format): void;
  setTextFormat(beginIndex: number, endIndex: number, format: Format): void;
  setTextFormat(...args: (Format | number | undefined)[]): void {
    const format = args.find((arg) => typeof arg === 'object') as Format;
    // Checks the format even if there is no text.
    applyFormat(this[STATE].setting.defaultStyle, format);
    const [begin, end] = this.#range(...args.filter((arg) => typeof arg === 'number'));
    const restyled = this.#content.slice(begin, end, format);
    if (end === this.length) this[STATE].assign(restyled, begin);
    else this[STATE].replace(begin, end, restyled);
  }

  /** Properties that vary within the range are null. */
  getTextFormat(beginIndex?: number, endIndex?: number): TextFormat {
    if (!this.length) return this.defaultTextFormat;
    const styles: Style[] = [];
    this.#content.eachRun(...this.#range(beginIndex, endIndex), (_begin, _end, style) => styles.push(style));
    return commonFormat(styles);
  }

  /** Adds text in the format of the last character, and keeps the formats of the rest. */
  appendText(text: string | number): void {
    this.replaceText(this.length, this.length, text);
  }

  replaceText(beginIndex: number, endIndex: number, newText: string | number): void {
    const { content, setting } = this[STATE];
    const [begin, end] = this.#range(beginIndex, Math.min(endIndex, this.length));
    const style = content.styleAt(begin) ?? content.lastStyle ?? setting.defaultStyle;
    this[STATE].replace(begin, end, RichText.plain(String(newText), style));
  }

  replaceSelectedText(text: string): void {
    const [begin, end] = this[STATE].selection;
    this.replaceText(begin, end, text);
    this.setSelection(begin + String(text).length, begin + String(text).length);
  }

  /** ActionScript 2's name for `replaceSelectedText`. */
  replaceSel(text: string): void {
    this.replaceSelectedText(text);
  }

  /** The caret goes to `endIndex`, and a field that has the focus scrolls to it. */
  setSelection(beginIndex: number, endIndex: number): void {
    const [anchor, caret] = [beginIndex, endIndex].map((index) => clamp(Math.trunc(index), 0, this.length));
    this[STATE].show({ anchor, caret });
    if (this[STATE].look.focused) this[STATE].revealCaret();
  }

  get selectionBeginIndex(): number {
    return this[STATE].selection[0];
  }

  get selectionEndIndex(): number {
    return this[STATE].selection[1];
  }

  get selectedText(): string {
    return this.text.slice(...this[STATE].selection);
  }

  get caretIndex(): number {
    return this[STATE].look.caret;
  }

  /** Whether the selection shows without the focus. */
  get alwaysShowSelection(): boolean {
    return this[STATE].look.alwaysShowSelection;
  }
  set alwaysShowSelection(value: boolean) {
    this[STATE].show({ alwaysShowSelection: !!value });
  }

  removeTextField(): void {
    this.parent?.removeChild(this);
  }

  /** @internal */
  override get [TEXT_INPUT](): TextInput | null {
    return this[STATE].setting.editable ? this.#editor : null;
  }

  /** @internal */
  get [OVER_LINK](): boolean {
    return linkAt(this, this.mouseX, this.mouseY) !== '';
  }

  get #content(): RichText {
    return this[STATE].content;
  }

  get #markup(): HtmlText {
    return (this.#htmlText ??= new HtmlText(this[STATE]));
  }

  #setHtml(html: string): void {
    const { multiline, condenseWhite } = this;
    const rules = this.#styleSheet?.[RULES];
    this.#markup.set(html, { base: this[STATE].setting.defaultStyle, multiline, condenseWhite, rules });
  }

  #range(beginIndex = -1, endIndex = -1): [begin: number, end: number] {
    const { length } = this;
    const begin = beginIndex === -1 ? 0 : Math.trunc(beginIndex);
    const end = endIndex !== -1 ? Math.trunc(endIndex) : beginIndex === -1 ? length : begin + 1;
    if (begin >= 0 && begin <= end && end <= length) return [begin, end];
    throw new RangeError(`The range ${begin} to ${end} is outside the field's ${length} characters`);
  }
}
