import { Broadcaster } from '../../events/broadcaster.js';
import { Event } from '../../events/event.js';
import { runHandler } from '../../events/handlers.js';
import { Rectangle } from '../../geom/rectangle.js';
import { cutToTwips, roundToTwips } from '../../geom/twips.js';
import type { ArtGeometry } from '../../graphics/art-geometry.js';
import { coordinate, rgb } from '../../graphics/paints.js';
import { oneOf } from '../../platform/errors.js';
import { NODE, REPAINTED } from '../../render/scene-node.js';
import { fontSets } from '../../text/fonts.js';
import { graphemes } from '../../text/graphemes.js';
import { bottomOf, GUTTER, toTwips } from '../../text/layout.js';
import type { Line } from '../../text/line.js';
import { paragraphEnd } from '../../text/rich-text.js';
import { TextArt } from '../../text/text-art.js';
import { TextState, type AutoSize } from '../../text/text-state.js';
import { InteractiveObject } from '../interactive-object.js';

export const STATE: unique symbol = Symbol('textState');
/** The key of the method that calls an ActionScript 2 handler on the field and on its listeners. */
export const TELL: unique symbol = Symbol('tell');

const moved = (place: number, by: number): number => (by ? roundToTwips(cutToTwips(place) + roundToTwips(by)) : place);

/** What `TextField.addListener` takes. */
export interface TextFieldListener<Field> {
  onChanged?(field: Field): void;
  onScroller?(field: Field): void;
}

/** The measures of one line of a text field, in pixels. `height` includes the leading. */
export class TextLineMetrics {
  constructor(
    public x: number,
    public width: number,
    public height: number,
    public ascent: number,
    public descent: number,
    public leading: number,
  ) {}
}

/** The geometric half of a `TextField`: its box, its lines and its scrolling. */
export abstract class TextBox extends InteractiveObject {
  /** @internal */
  readonly [STATE]: TextState = new TextState({
    willChange: () => this.#watchLimits(),
    repaint: () => {
      this.#art.changed();
      this[NODE].touch(REPAINTED);
    },
    scrolled: () => this.#announceScroll(),
  });
  /** Called, like the `change` event, after the user edits the text. */
  onChanged?(field: this): void;
  /** Called, like the `scroll` event, when the text scrolls, and in the frame after its limits have changed. */
  onScroller?(field: this): void;

  #listeners: Broadcaster<TextFieldListener<never>> | null = null;
  /** The limits of scrolling as listeners last knew them, while a look at them is due. */
  #knownLimits: string | null = null;

  constructor() {
    super();
    this[NODE].art = new TextArt(this[STATE]) satisfies ArtGeometry;
    const join = (): void => {
      const { stage } = this;
      if (stage) this[STATE].join(fontSets.of(this), stage.pixelArt);
    };
    (this[NODE].stageWatchers ??= new Set()).add(join);
    join();
  }

  /** The left edge, which a centred or right `autoSize` moves. */
  override get x(): number {
    return moved(super.x, this[STATE].setting.left * this.scaleX) + this.#shift;
  }
  override set x(value: number) {
    const state = this[STATE];
    if (this.#shift) state.set({ width: state.innerWidth + 2 * GUTTER });
    super.x = moved(value, -state.setting.left * this.scaleX);
  }

  /** The top edge. */
  override get y(): number {
    return moved(super.y, this[STATE].setting.top * this.scaleY);
  }
  override set y(value: number) {
    super.y = moved(value, -this[STATE].setting.top * this.scaleY);
  }

  /** Setting it resizes the box, and leaves the text its size. */
  override get width(): number {
    return super.width;
  }
  override set width(value: number) {
    if (value >= 0) this[STATE].set({ width: coordinate(value / Math.abs(this.scaleX || 1)) });
  }

  override get height(): number {
    return super.height;
  }
  override set height(value: number) {
    if (value >= 0) this[STATE].set({ height: coordinate(value / Math.abs(this.scaleY || 1)) });
  }

  /** Fits the box to the text, keeping the named side in place. With `wordWrap` only the height changes. */
  get autoSize(): AutoSize {
    return this[STATE].setting.autoSize;
  }
  set autoSize(value: AutoSize | boolean) {
    const name = value === true ? 'left' : value === false ? 'none' : value;
    const autoSize = oneOf('autoSize', name, ['none', 'left', 'center', 'right']);
    const state = this[STATE];
    if (autoSize === 'none') {
      const { left, top, right, bottom } = state.frame;
      if (this.#shift) super.x = super.x + this.#shift;
      state.set({ width: right - left, height: bottom - top });
    }
    state.set({ autoSize });
  }

  get wordWrap(): boolean {
    return this[STATE].setting.wordWrap;
  }
  set wordWrap(value: boolean) {
    this[STATE].set({ wordWrap: !!value });
  }

  get background(): boolean {
    return this[STATE].look.background;
  }
  set background(value: boolean) {
    this[STATE].show({ background: !!value });
  }

  get backgroundColor(): number {
    return this[STATE].look.backgroundColor;
  }
  set backgroundColor(value: number) {
    this[STATE].show({ backgroundColor: rgb(value) });
  }

  get border(): boolean {
    return this[STATE].look.border;
  }
  set border(value: boolean) {
    this[STATE].show({ border: !!value });
  }

  get borderColor(): number {
    return this[STATE].look.borderColor;
  }
  set borderColor(value: number) {
    this[STATE].show({ borderColor: rgb(value) });
  }

  get textWidth(): number {
    return toTwips(this[STATE].layout.textWidth);
  }

  get textHeight(): number {
    return toTwips(this[STATE].textHeight);
  }

  get numLines(): number {
    return this[STATE].layout.lines.length;
  }

  /** The first line on show, from 1. */
  get scrollV(): number {
    return this[STATE].firstLine + 1;
  }
  set scrollV(line: number) {
    this[STATE].scrollTo(Math.trunc(line) - 1, this.scrollH);
  }

  get maxScrollV(): number {
    return this[STATE].maxFirstLine + 1;
  }

  get bottomScrollV(): number {
    return this[STATE].lastLine + 1;
  }

  /** In pixels. */
  get scrollH(): number {
    return this[STATE].scrollX;
  }
  set scrollH(pixels: number) {
    this[STATE].scrollTo(this.scrollV - 1, pixels);
  }

  get maxScrollH(): number {
    return this[STATE].maxScrollX;
  }

  // ActionScript 2's names for the same five.
  get scroll(): number {
    return this.scrollV;
  }
  set scroll(line: number) {
    this.scrollV = line;
  }
  get maxscroll(): number {
    return this.maxScrollV;
  }
  get bottomScroll(): number {
    return this.bottomScrollV;
  }
  get hscroll(): number {
    return this.scrollH;
  }
  set hscroll(pixels: number) {
    this.scrollH = pixels;
  }
  get maxhscroll(): number {
    return this.maxScrollH;
  }

  /** Lines count from 0 here and in the other line methods. */
  getLineMetrics(lineIndex: number): TextLineMetrics {
    const line = this.#line(lineIndex);
    const { leading } = line.style;
    const x = toTwips(this[STATE].layout.leftOf(line)) + GUTTER;
    const [ascent, height] = [line.ascent, line.ascent + line.descent].map(toTwips);
    return new TextLineMetrics(x, toTwips(line.width), height + leading, ascent, toTwips(height - ascent), leading);
  }

  /** With its line break. */
  getLineText(lineIndex: number): string {
    const { begin, next } = this.#line(lineIndex);
    return this[STATE].content.read(begin, next);
  }

  getLineOffset(lineIndex: number): number {
    return this.#line(lineIndex).begin;
  }

  getLineLength(lineIndex: number): number {
    return this.getLineText(lineIndex).length;
  }

  /** −1 if there is no such character; so too for the next four. */
  getLineIndexOfChar(charIndex: number): number {
    const { layout, content } = this[STATE];
    return charIndex >= 0 && charIndex < content.length ? layout.lineOfIndex(charIndex) : -1;
  }

  /** This and the next also take the index just past the text. */
  getFirstCharInParagraph(charIndex: number): number {
    const { layout, content } = this[STATE];
    if (!(charIndex >= 0 && charIndex <= content.length)) return -1;
    let number = layout.lineOfIndex(charIndex);
    while (!layout.lines[number].startsParagraph) number--;
    return layout.lines[number].begin;
  }

  getParagraphLength(charIndex: number): number {
    const { text } = this[STATE].content;
    const begin = this.getFirstCharInParagraph(charIndex);
    // Flash counts a character past the end, if asked about that one.
    return begin < 0 ? -1 : paragraphEnd(text, begin)[1] - begin + (charIndex === text.length ? 1 : 0);
  }

  getLineIndexAtPoint(x: number, y: number): number {
    const { layout, originY } = this[STATE];
    const index = layout.lineAtY(y - originY);
    const line = layout.lines[index];
    return this.#art.contains(x, y) && y - originY < bottomOf(line) + line.style.leading ? index : -1;
  }

  getCharIndexAtPoint(x: number, y: number): number {
    const { layout, originX } = this[STATE];
    const line = layout.lines[this.getLineIndexAtPoint(x, y)];
    if (!line || x - originX < layout.leftOf(line)) return -1;
    const index = layout.indexAtX(line, x - originX, 0);
    return index < line.end ? index : -1;
  }

  /** Null for a line break, or if there is no such character. */
  getCharBoundaries(charIndex: number): Rectangle | null {
    const { layout, content, originX, originY } = this[STATE];
    const line = layout.lines[this.getLineIndexOfChar(charIndex)];
    if (!line || charIndex >= line.end) return null;
    const [character] = graphemes(content.read(charIndex, charIndex + 32));
    const left = layout.xOfIndex(line, charIndex);
    const width = layout.xOfIndex(line, charIndex + character.length) - left;
    return new Rectangle(originX + left, originY + line.top, width, line.ascent + line.descent);
  }

  /** Adds an object whose `onChanged` and `onScroller` are called as the field's own are. */
  addListener(listener: TextFieldListener<this>): boolean {
    (this.#listeners ??= new Broadcaster()).add(listener);
    return true;
  }

  removeListener(listener: TextFieldListener<this>): boolean {
    return this.#listeners?.delete(listener) ?? false;
  }

  /** @internal */
  [TELL](handler: 'onChanged' | 'onScroller'): void {
    if (!this.#listeners?.has(this)) runHandler(this, handler, [this]);
    this.#listeners?.broadcast(handler, this);
  }

  get #art(): TextArt {
    return this[NODE].art as TextArt;
  }

  get #shift(): number {
    const state = this[STATE];
    const { autoSize, left } = state.setting;
    return autoSize === 'center' || autoSize === 'right' ? (state.frame.left - left) * this[NODE].a : 0;
  }

  #line(index: number): Line {
    const line = this[STATE].layout.lines[index];
    if (!line) throw new RangeError(`There is no line ${index}; the field has lines 0 to ${this.numLines - 1}`);
    return line;
  }

  get #limits(): string {
    return `${this.maxScrollV} ${this.bottomScrollV} ${this.maxScrollH}`;
  }

  /** A scroll bar needs to hear of new limits. That waits for the next frame, as the script may scroll first. */
  #watchLimits(): void {
    const { stage } = this;
    if (!stage || this.#knownLimits || !(this.onScroller || this.#listeners || this.hasEventListener('scroll'))) return;
    this.#knownLimits = this.#limits;
    stage.setTimeout(() => {
      const known = this.#knownLimits;
      this.#knownLimits = null;
      if (known !== this.#limits) this.#announceScroll();
    }, 0);
  }

  #announceScroll(): void {
    this.#knownLimits &&= this.#limits;
    this.dispatchEvent(new Event('scroll'));
    this[TELL]('onScroller');
  }
}
