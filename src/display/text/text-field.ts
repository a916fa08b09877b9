import { oneOf } from '../../platform/errors.js';
import { clamp } from '../graphics/paints.js';
import { OVER_LINK, TEXT_INPUT, type TextInput } from '../text-input.js';
import type { Editor } from './editor.js';
import { parseHtml, writeHtml } from './html-text.js';
import { createEditor, followLink, scrollByWheel } from './interaction.js';
import { plainText, restyle, spliceText, type RichText } from './rich-text.js';
import { ART, TextBox } from './text-box.js';
import { applyFormat, commonFormat, type TextFormat } from './text-format.js';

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
  /** Whether Enter, and paragraph tags in `htmlText`, start a new line. */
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
  /** Has no effect: any loaded font can be used, rotated and faded. */
  embedFonts = false;
  /** Has no effect. */
  antiAliasType: 'normal' | 'advanced' = 'normal';
  /** Called, like the `change` event, after the user edits the text. */
  onChanged?(field: this): void;

  #type: 'dynamic' | 'input' = 'dynamic';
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
    const { content, defaultStyle } = this[ART].setting;
    // Games set their score on every frame.
    if (text === content.text && content.styles.every((style) => style === defaultStyle)) return;
    this[ART].set({ content: plainText(text, defaultStyle) });
  }

  /** The text with the tags `a`, `b`, `br`, `font`, `i`, `li`, `p`, `textformat` and `u`. */
  get htmlText(): string {
    return writeHtml(this.#content, this.multiline);
  }
  set htmlText(html: string) {
    const { defaultStyle } = this[ART].setting;
    this[ART].set({ content: parseHtml(String(html ?? ''), defaultStyle, this.multiline, this.condenseWhite) });
  }

  get length(): number {
    return this.text.length;
  }

  get type(): 'dynamic' | 'input' {
    return this.#type;
  }
  set type(value: 'dynamic' | 'input') {
    if (oneOf('type', value, ['dynamic', 'input']) === this.#type) return;
    const { stage } = this;
    if (stage?.focus === this) stage.focus = null;
    this.#type = value;
    this.#editor ??= createEditor(this);
  }

  get displayAsPassword(): boolean {
    return this[ART].setting.password;
  }
  set displayAsPassword(value: boolean) {
    this[ART].set({ password: !!value });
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
    return this[ART].setting.defaultStyle.color;
  }
  set textColor(color: number) {
    this.defaultTextFormat = { color };
    this.setTextFormat({ color });
  }

  /** The format of text set from now on. Reading gives a copy. */
  get defaultTextFormat(): TextFormat {
    return commonFormat([this[ART].setting.defaultStyle]);
  }
  set defaultTextFormat(format: Format) {
    this[ART].set({ defaultStyle: applyFormat(this[ART].setting.defaultStyle, format) });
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
    applyFormat(this[ART].setting.defaultStyle, format);
    const range = this.#range(...args.filter((arg) => typeof arg === 'number'));
    this[ART].set({ content: restyle(this.#content, ...range, format) });
  }

  /** Properties that vary within the range are null. */
  getTextFormat(beginIndex?: number, endIndex?: number): TextFormat {
    if (!this.length) return this.defaultTextFormat;
    return commonFormat(this.#content.styles.slice(...this.#range(beginIndex, endIndex)));
  }

  /** Adds text in the format of the last character, and keeps the formats of the rest. */
  appendText(text: string | number): void {
    this.replaceText(this.length, this.length, text);
  }

  replaceText(beginIndex: number, endIndex: number, newText: string | number): void {
    const { content, defaultStyle } = this[ART].setting;
    const [begin, end] = this.#range(beginIndex, Math.min(endIndex, this.length));
    const style = content.styles[begin] ?? content.styles.at(-1) ?? defaultStyle;
    this[ART].set({ content: spliceText(content, begin, end, plainText(String(newText), style)) });
  }

  replaceSelectedText(text: string): void {
    const [begin, end] = this[ART].selection;
    this.replaceText(begin, end, text);
    this.setSelection(begin + String(text).length, begin + String(text).length);
  }

  /** ActionScript 2's name for `replaceSelectedText`. */
  replaceSel(text: string): void {
    this.replaceSelectedText(text);
  }

  /** The caret goes to `endIndex`. */
  setSelection(beginIndex: number, endIndex: number): void {
    const [anchor, caret] = [beginIndex, endIndex].map((index) => clamp(Math.trunc(index), 0, this.length));
    this[ART].show({ anchor, caret });
  }

  get selectionBeginIndex(): number {
    return this[ART].selection[0];
  }

  get selectionEndIndex(): number {
    return this[ART].selection[1];
  }

  get selectedText(): string {
    return this.text.slice(...this[ART].selection);
  }

  get caretIndex(): number {
    return this[ART].look.caret;
  }

  /** Whether the selection shows without the focus. */
  get alwaysShowSelection(): boolean {
    return this[ART].look.alwaysShowSelection;
  }
  set alwaysShowSelection(value: boolean) {
    this[ART].show({ alwaysShowSelection: !!value });
  }

  removeTextField(): void {
    this.parent?.removeChild(this);
  }

  /** @internal */
  override get [TEXT_INPUT](): TextInput | null {
    return this.#type === 'input' ? this.#editor : null;
  }

  /** @internal */
  get [OVER_LINK](): boolean {
    return !!this.#content.styles[this.getCharIndexAtPoint(this.mouseX, this.mouseY)]?.url;
  }

  get #content(): RichText {
    return this[ART].setting.content;
  }

  #range(beginIndex = -1, endIndex = -1): [begin: number, end: number] {
    const { length } = this;
    const begin = beginIndex === -1 ? 0 : Math.trunc(beginIndex);
    const end = endIndex !== -1 ? Math.trunc(endIndex) : beginIndex === -1 ? length : begin + 1;
    if (begin >= 0 && begin <= end && end <= length) return [begin, end];
    throw new RangeError(`The range ${begin} to ${end} is outside the field's ${length} characters`);
  }
}
