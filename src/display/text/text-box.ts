import { Event } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import { Rectangle } from '../../geom/rectangle.js';
import { oneOf } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { clamp, coordinate, rgb } from '../graphics/paints.js';
import { InteractiveObject } from '../interactive-object.js';
import { graphemes } from './fonts.js';
import { GUTTER, indexAtX, lineOfIndex, xOfIndex, type Line } from './layout.js';
import { TextArt, type AutoSize, type TextLook } from './text-art.js';

export const ART: unique symbol = Symbol('textArt');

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
  readonly [ART]: TextArt = new TextArt(this[NODE]);
  /** Called, like the `scroll` event, when the text scrolls. */
  onScroller?(field: this): void;

  /** The left edge, which a centred or right `autoSize` moves. */
  override get x(): number {
    return super.x + this.#shift;
  }
  override set x(value: number) {
    const art = this[ART];
    if (this.#shift) art.set({ width: art.innerWidth + 2 * GUTTER });
    super.x = value;
  }

  /** Setting it resizes the box, and leaves the text its size. */
  override get width(): number {
    return super.width;
  }
  override set width(value: number) {
    if (value >= 0) this[ART].set({ width: coordinate(value / Math.abs(this.scaleX || 1)) });
  }

  override get height(): number {
    return super.height;
  }
  override set height(value: number) {
    if (value >= 0) this[ART].set({ height: coordinate(value / Math.abs(this.scaleY || 1)) });
  }

  /** Fits the box to the text, keeping the named side in place. With `wordWrap` only the height changes. */
  get autoSize(): AutoSize {
    return this[ART].setting.autoSize;
  }
  set autoSize(value: AutoSize | boolean) {
    const name = value === true ? 'left' : value === false ? 'none' : value;
    const autoSize = oneOf('autoSize', name, ['none', 'left', 'center', 'right']);
    const art = this[ART];
    if (autoSize === 'none') {
      const { left, right, bottom } = art.frame;
      if (left) super.x = this.x;
      art.set({ width: right - left, height: bottom });
    }
    art.set({ autoSize });
  }

  get wordWrap(): boolean {
    return this[ART].setting.wordWrap;
  }
  set wordWrap(value: boolean) {
    this[ART].set({ wordWrap: !!value });
  }

  get background(): boolean {
    return this[ART].look.background;
  }
  set background(value: boolean) {
    this[ART].show({ background: !!value });
  }

  get backgroundColor(): number {
    return this[ART].look.backgroundColor;
  }
  set backgroundColor(value: number) {
    this[ART].show({ backgroundColor: rgb(value) });
  }

  get border(): boolean {
    return this[ART].look.border;
  }
  set border(value: boolean) {
    this[ART].show({ border: !!value });
  }

  get borderColor(): number {
    return this[ART].look.borderColor;
  }
  set borderColor(value: number) {
    this[ART].show({ borderColor: rgb(value) });
  }

  get textWidth(): number {
    return this[ART].layout.textWidth;
  }

  get textHeight(): number {
    return this[ART].layout.textHeight;
  }

  get numLines(): number {
    return this[ART].layout.lines.length;
  }

  /** The first line on show, from 1. */
  get scrollV(): number {
    return this[ART].firstLine + 1;
  }
  set scrollV(line: number) {
    this.#scroll({ scrollLine: clamp(Math.trunc(line) - 1, 0, this[ART].maxFirstLine) });
  }

  get maxScrollV(): number {
    return this[ART].maxFirstLine + 1;
  }

  get bottomScrollV(): number {
    return this[ART].lastLine + 1;
  }

  /** In pixels. */
  get scrollH(): number {
    return this[ART].scrollX;
  }
  set scrollH(pixels: number) {
    this.#scroll({ scrollPixels: clamp(Math.trunc(pixels), 0, this.maxScrollH) });
  }

  get maxScrollH(): number {
    return this[ART].maxScrollX;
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
    const { x, width, ascent, descent, style } = this.#line(lineIndex);
    return new TextLineMetrics(x + GUTTER, width, ascent + descent + style.leading, ascent, descent, style.leading);
  }

  /** With its line break. */
  getLineText(lineIndex: number): string {
    const { begin, next } = this.#line(lineIndex);
    return this[ART].setting.content.text.slice(begin, next);
  }

  getLineOffset(lineIndex: number): number {
    return this.#line(lineIndex).begin;
  }

  getLineLength(lineIndex: number): number {
    return this.getLineText(lineIndex).length;
  }

  /** −1 if there is no such character; so too for the next four. */
  getLineIndexOfChar(charIndex: number): number {
    const { layout, setting } = this[ART];
    return charIndex >= 0 && charIndex < setting.content.text.length ? lineOfIndex(layout, charIndex) : -1;
  }

  getFirstCharInParagraph(charIndex: number): number {
    const lines = this[ART].layout.lines.slice(0, this.getLineIndexOfChar(charIndex) + 1);
    return lines.findLast((line) => line.startsParagraph)?.begin ?? -1;
  }

  getParagraphLength(charIndex: number): number {
    const { lines } = this[ART].layout;
    const begin = this.getFirstCharInParagraph(charIndex);
    const next = lines.find((line) => line.startsParagraph && line.begin > begin)?.begin ?? lines.at(-1)!.next;
    return begin < 0 ? -1 : next - begin;
  }

  getLineIndexAtPoint(x: number, y: number): number {
    const art = this[ART];
    const index = art.lineAtY(y);
    const { top, ascent, descent, style } = art.layout.lines[index];
    return art.contains(x, y) && y - art.originY < top + ascent + descent + style.leading ? index : -1;
  }

  getCharIndexAtPoint(x: number, y: number): number {
    const { layout, originX } = this[ART];
    const line = layout.lines[this.getLineIndexAtPoint(x, y)];
    if (!line || x - originX < line.x) return -1;
    const index = indexAtX(line, x - originX, 0);
    return index < line.end ? index : -1;
  }

  /** Null for a line break, or if there is no such character. */
  getCharBoundaries(charIndex: number): Rectangle | null {
    const { layout, setting, originX, originY } = this[ART];
    const line = layout.lines[this.getLineIndexOfChar(charIndex)];
    if (!line || charIndex >= line.end) return null;
    const [character] = graphemes(setting.content.text.slice(charIndex, charIndex + 32));
    const left = xOfIndex(line, charIndex);
    const width = xOfIndex(line, charIndex + character.length) - left;
    return new Rectangle(originX + left, originY + line.top, width, line.ascent + line.descent);
  }

  get #shift(): number {
    const art = this[ART];
    const { autoSize } = art.setting;
    return autoSize === 'center' || autoSize === 'right' ? art.frame.left * this[NODE].a : 0;
  }

  #line(index: number): Line {
    const line = this[ART].layout.lines[index];
    if (!line) throw new RangeError(`There is no line ${index}; the field has lines 0 to ${this.numLines - 1}`);
    return line;
  }

  #scroll(changes: Partial<TextLook>): void {
    const { scrollV, scrollH } = this;
    this[ART].show(changes);
    if (scrollV !== this.scrollV || scrollH !== this.scrollH) announceScroll(this);
  }
}

export function announceScroll(field: TextBox): void {
  field.dispatchEvent(new Event('scroll'));
  callHandler(field.onScroller, field, [field]);
}
