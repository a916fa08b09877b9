import type { Affine } from '../../geom/affine.js';
import { box, transformBox, type Box } from '../../geom/box.js';
import { Fingerprint } from '../../geom/fingerprint.js';
import type { TypeSink, VectorArt } from '../../render/art.js';
import { REPAINTED, type SceneNode } from '../../render/scene-node.js';
import type { PaintOptions } from '../../vector/paint-options.js';
import type { ArtGeometry } from '../graphics/art-geometry.js';
import { clamp } from '../graphics/paints.js';
import { fontGeneration, watchFonts, type FontWatcher } from './fonts.js';
import { GUTTER, layOut, type Layout, type Line } from './layout.js';
import { paintText, setType } from './paint-text.js';
import { eachRun, type RichText } from './rich-text.js';
import { DEFAULT_STYLE, type Style } from './text-format.js';

export type AutoSize = 'none' | 'left' | 'center' | 'right';

/** What the lines depend on. */
export interface TextSetting {
  content: RichText;
  defaultStyle: Style;
  /** The size asked for, which `autoSize` may overrule. */
  width: number;
  height: number;
  autoSize: AutoSize;
  wordWrap: boolean;
  password: boolean;
}

/** What changes the picture but not the lines. */
export interface TextLook {
  background: boolean;
  backgroundColor: number;
  border: boolean;
  borderColor: number;
  /** As asked for; `firstLine` and `scrollX` keep them in range. */
  scrollLine: number;
  scrollPixels: number;
  /** The two ends of the selection. */
  anchor: number;
  caret: number;
  focused: boolean;
  caretLit: boolean;
  alwaysShowSelection: boolean;
}

const bottomOf = (line: Line): number => line.top + line.ascent + line.descent;

/** A text field's state and picture. Lines are set only when something needs them. */
export class TextArt implements VectorArt, ArtGeometry, FontWatcher {
  readonly kind = 'vector';
  readonly sources = [];
  readonly layers = null;
  readonly setting: Readonly<TextSetting> = {
    content: { text: '', styles: [] },
    defaultStyle: DEFAULT_STYLE,
    width: 100,
    height: 100,
    autoSize: 'none',
    wordWrap: false,
    password: false,
  };
  readonly look: Readonly<TextLook> = {
    background: false,
    backgroundColor: 0xffffff,
    border: false,
    borderColor: 0,
    scrollLine: 0,
    scrollPixels: 0,
    anchor: 0,
    caret: 0,
    focused: false,
    caretLit: false,
    alwaysShowSelection: false,
  };
  readonly #node: SceneNode;
  #layout: Layout | null = null;
  #frame: Box | null = null;
  #key: number | null = null;

  constructor(node: SceneNode) {
    this.#node = node;
    node.art = this;
    watchFonts(this);
  }

  set(changes: Partial<TextSetting>): void {
    Object.assign(this.setting, changes);
    this.#layout = this.#frame = null;
    const { length } = this.setting.content.text;
    this.show({ anchor: Math.min(this.look.anchor, length), caret: Math.min(this.look.caret, length) });
  }

  show(changes: Partial<TextLook>): void {
    Object.assign(this.look, changes);
    this.#key = null;
    this.#node.touch(REPAINTED);
  }

  fontsChanged(): void {
    this.set({});
  }

  get layout(): Layout {
    if (this.#layout) return this.#layout;
    const { content, defaultStyle, width, autoSize, wordWrap, password } = this.setting;
    const shown = password ? { ...content, text: content.text.replace(/[^\r\n]/g, '*') } : content;
    const room = autoSize === 'none' || wordWrap ? width - 2 * GUTTER : null;
    return (this.#layout = layOut(shown, defaultStyle, room, wordWrap));
  }

  /** The field's box. With `autoSize` it keeps the left edge, middle or right edge of the box asked for. */
  get frame(): Readonly<Box> {
    if (this.#frame) return this.#frame;
    const { width, height, autoSize, wordWrap } = this.setting;
    if (autoSize === 'none') return (this.#frame = box(0, 0, width, height));
    const { fullWidth, lines } = this.layout;
    // Whole tenths, so that half of it is whole twips, as positions are.
    const fit = (length: number): number => Math.ceil(length * 10 - 1e-6) / 10 + 2 * GUTTER;
    const fitted = wordWrap ? width : fit(fullWidth);
    const left = (width - fitted) * (autoSize === 'left' ? 0 : autoSize === 'center' ? 0.5 : 1);
    return (this.#frame = box(left, 0, left + fitted, fit(bottomOf(lines.at(-1)!))));
  }

  get innerWidth(): number {
    return this.frame.right - this.frame.left - 2 * GUTTER;
  }

  /** The first line to show, from 0, for `line` to be the last. */
  firstLineFor(line: number): number {
    const { lines } = this.layout;
    const top = bottomOf(lines[line]) - (this.frame.bottom - 2 * GUTTER) - 1e-6;
    while (line > 0 && lines[line - 1].top >= top) line--;
    return line;
  }

  get maxFirstLine(): number {
    return this.firstLineFor(this.layout.lines.length - 1);
  }

  get firstLine(): number {
    return this.look.scrollLine && clamp(this.look.scrollLine, 0, this.maxFirstLine);
  }

  /** The last line that shows whole, or else the first. */
  get lastLine(): number {
    const { lines } = this.layout;
    let line = this.firstLine;
    const bottom = lines[line].top + this.frame.bottom - 2 * GUTTER + 1e-6;
    while (line + 1 < lines.length && bottomOf(lines[line + 1]) <= bottom) line++;
    return line;
  }

  get maxScrollX(): number {
    return Math.max(0, Math.ceil(this.layout.fullWidth - this.innerWidth - 0.02));
  }

  get scrollX(): number {
    return clamp(this.look.scrollPixels, 0, this.maxScrollX);
  }

  /** Where the layout's origin lies in the field. */
  get originX(): number {
    return this.frame.left + GUTTER - this.scrollX;
  }

  get originY(): number {
    return GUTTER - this.layout.lines[this.firstLine].top;
  }

  /** The line nearest to a height in the field. */
  lineAtY(y: number): number {
    const depth = y - this.originY;
    return Math.max(
      0,
      this.layout.lines.findLastIndex((line) => line.top <= depth),
    );
  }

  get selection(): [begin: number, end: number] {
    const { anchor, caret } = this.look;
    return anchor < caret ? [anchor, caret] : [caret, anchor];
  }

  get key(): number {
    if (this.#key !== null) return this.#key;
    const { content, defaultStyle, ...rest } = this.setting;
    const print = new Fingerprint().int(fontGeneration).text(content.text);
    print.text(JSON.stringify([rest, this.look, content.text ? 0 : defaultStyle]));
    eachRun(content.styles, 0, content.text.length, (_, end, style) => print.int(end).text(JSON.stringify(style)));
    return (this.#key = print.value);
  }

  get layered(): boolean {
    const { background, border, focused, alwaysShowSelection } = this.look;
    return background || border || focused || alwaysShowSelection;
  }

  localBounds(): Box {
    return { ...this.frame };
  }

  contains(x: number, y: number): boolean {
    const { left, top, right, bottom } = this.frame;
    return x > left && x <= right && y >= top && y < bottom;
  }

  paintedBounds(matrix: Readonly<Affine>, _scale: number, out: Box): Box {
    return transformBox(this.frame, matrix, out);
  }

  setType(sink: TypeSink, hairX: number, hairY: number, silhouette: boolean): void {
    setType(sink, this, hairX, hairY, silhouette);
  }

  paint(context: CanvasRenderingContext2D, options: PaintOptions): void {
    paintText(context, this, options);
  }
}
