import { box, heightOf, widthOf, type Box } from '../geom/box.js';
import type { OwnGlyph, TypeSink } from '../render/art.js';
import { cssColor } from '../vector/paint-layer.js';
import type { PaintOptions } from '../vector/paint-options.js';
import { measure, type Font } from './fonts.js';
import { graphemes } from './graphemes.js';
import { BULLET_INDENT, type Piece } from './line.js';
import type { TextState } from './text-state.js';

const SELECTION_COLOR = 0x3390ff;

function setPiece(
  sink: TypeSink,
  { frame, look }: TextState,
  { text, style, font, width }: Omit<Piece, 'offset' | 'x'>,
  x: number,
  y: number,
  color: number,
  hair: number,
): void {
  const thickness = font.underline ? hair : Math.max(1, style.size / 16);
  if (style.underline) sink.rectangle(x, y + (font.underline ?? style.size / 12), width, thickness, color, 1);
  if (text === '\t') return;
  if (font.write) return font.write(sink, text, x, y, color, frame, look.pixelArt);
  if (!style.letterSpacing) return sink.text(text, font, x, y, width || font.widthOf(text), color);
  // Not every browser's canvas has `letterSpacing`.
  for (const character of graphemes(text)) {
    sink.text(character, font, x, y, font.widthOf(character), color);
    x += measure(character, style, font);
  }
}

/** Writes out all that a field shows. */
export function setType(sink: TypeSink, state: TextState, hairX: number, hairY: number, silhouette: boolean): void {
  const { frame, look, layout, originX, originY } = state;
  hairX = Math.min(widthOf(frame) / 2, hairX);
  hairY = Math.min(heightOf(frame) / 2, hairY);
  const colorOf = (color: number): number => (silhouette ? 0 : color);
  const bordered = look.border && !silhouette;
  const inside = bordered
    ? box(frame.left + hairX, frame.top + hairY, frame.right - hairX, frame.bottom - hairY)
    : frame;
  sink.field(frame, inside, look.background ? colorOf(look.backgroundColor) : null, bordered ? look.borderColor : null);

  const [from, to] = state.selection;
  const selecting = from < to && (look.focused || look.alwaysShowSelection) && !silhouette;
  const caretLine = from === to && look.caretLit && !silhouette ? layout.lineOfIndex(to) : -1;
  for (let i = state.firstLine; i < layout.lines.length; i++) {
    const line = layout.lines[i];
    const { style, ascent, descent } = line;
    const top = originY + line.top;
    if (top >= frame.bottom) break;
    const left = originX + layout.leftOf(line);
    const mark = ([begin, end]: readonly number[], y: number, depth: number, color: number, alpha: number): void => {
      if (begin >= line.next || end <= line.begin) return;
      const x = layout.xOfIndex(line, begin);
      sink.rectangle(originX + x, y, Math.max(2, layout.xOfIndex(line, end) - x), depth, color, alpha);
    };
    if (selecting) mark([from, to], top, ascent + descent, SELECTION_COLOR, 0.45);
    if (look.composing) mark(look.composing, top + ascent + 1, 1, colorOf(style.color), 1);
    if (style.bullet && line.startsParagraph) {
      const bullet = { text: '•', style, font: layout.fontOf(style), width: 0 };
      setPiece(sink, state, bullet, left - BULLET_INDENT / 2, top + ascent, colorOf(style.color), hairY);
    }
    for (const piece of line.pieces)
      setPiece(sink, state, piece, left + piece.x, top + ascent, colorOf(piece.style.color), hairY);
    if (i === caretLine) {
      const { color } = (line.pieces.findLast((piece) => line.begin + piece.offset < to) ?? line).style;
      const x = Math.min(originX + layout.xOfIndex(line, to), frame.right - 2);
      sink.rectangle(Math.round(x / hairX) * hairX, top, hairX, ascent + descent, color, 1);
    }
  }
}

export class CanvasType implements TypeSink {
  #face: Font | null = null;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly options: PaintOptions,
  ) {}

  field(frame: Readonly<Box>, inside: Readonly<Box>, background: number | null, border: number | null): void {
    const { context } = this;
    const trace = (area: Readonly<Box>): void => context.rect(area.left, area.top, widthOf(area), heightOf(area));
    context.beginPath();
    trace(frame);
    if (background !== null) {
      this.#setColor(background, 1);
      context.fill();
    }
    if (border !== null) {
      trace(inside);
      this.#setColor(border, 1);
      context.fill('evenodd');
      context.beginPath();
      trace(inside);
    }
    context.clip();
    context.direction = 'ltr';
  }

  rectangle(x: number, y: number, width: number, height: number, color: number, alpha: number): void {
    this.#setColor(color, alpha);
    this.context.fillRect(x, y, width, height);
  }

  text(text: string, face: Font, x: number, y: number, _width: number, color: number): void {
    this.#setColor(color, 1);
    if (face !== this.#face) (this.#face = face).useOn(this.context);
    face.fill(this.context, text, x, y);
  }

  glyph(glyph: OwnGlyph, scale: number, x: number, y: number, color: number): void {
    glyph.paint(this.context, this.options, scale, x, y, color);
  }

  #setColor(color: number, alpha: number): void {
    this.context.fillStyle = this.options.silhouette ? '#000' : cssColor(color, alpha, this.options);
  }
}
