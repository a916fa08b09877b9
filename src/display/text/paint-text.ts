import { widthOf } from '../../geom/box.js';
import type { PaintOptions } from '../../render/art.js';
import { cssColor, setTransform } from '../graphics/paint-layer.js';
import { fontOf, graphemes, measure, useFont } from './fonts.js';
import { BULLET_INDENT, lineOfIndex, xOfIndex, type Piece } from './layout.js';
import type { TextArt } from './text-art.js';

type Context = CanvasRenderingContext2D;

const SELECTION_COLOR = 0x3390ff;

function paintPiece(context: Context, { text, style, width }: Omit<Piece, 'begin' | 'x'>, x: number, y: number): void {
  if (style.underline) context.fillRect(x, y + style.size / 12, width, Math.max(1, style.size / 16));
  if (text === '\t') return;
  useFont(context, fontOf(style));
  if (!style.letterSpacing) return context.fillText(text, x, y);
  // Not every browser's canvas has `letterSpacing`.
  for (const character of graphemes(text)) {
    context.fillText(character, x, y);
    x += measure(character, style);
  }
}

export function paintText(context: Context, art: TextArt, options: PaintOptions): void {
  const { frame, look, layout, originX, originY } = art;
  const { matrix, scale, silhouette } = options;
  const width = widthOf(frame);
  const height = frame.bottom;
  const hairX = Math.min(width / 2, scale / Math.hypot(matrix.a, matrix.b));
  const hairY = Math.min(height / 2, scale / Math.hypot(matrix.c, matrix.d));
  const setColor = (color: number, alpha = 1): void => {
    context.fillStyle = silhouette ? '#000' : cssColor(color, alpha, options);
  };

  setTransform(context, matrix);
  context.beginPath();
  context.rect(frame.left, 0, width, height);
  if (look.background) {
    setColor(look.backgroundColor);
    context.fill();
  }
  if (look.border && !silhouette) {
    const inside = [frame.left + hairX, hairY, width - 2 * hairX, height - 2 * hairY] as const;
    context.rect(...inside);
    setColor(look.borderColor);
    context.fill('evenodd');
    context.beginPath();
    context.rect(...inside);
  }
  context.clip();
  context.direction = 'ltr';

  const [from, to] = art.selection;
  const selecting = from < to && (look.focused || look.alwaysShowSelection) && !silhouette;
  const caretLine = from === to && look.caretLit && !silhouette ? lineOfIndex(layout, to) : -1;
  for (let i = art.firstLine; i < layout.lines.length; i++) {
    const line = layout.lines[i];
    const { style, ascent, descent } = line;
    const top = originY + line.top;
    if (top >= height) break;
    if (selecting && from < line.next && to > line.begin) {
      const left = xOfIndex(line, from);
      setColor(SELECTION_COLOR, 0.45);
      context.fillRect(originX + left, top, Math.max(2, xOfIndex(line, to) - left), ascent + descent);
    }
    if (style.bullet && line.startsParagraph) {
      setColor(style.color);
      paintPiece(context, { text: '•', style, width: 0 }, originX + line.x - BULLET_INDENT / 2, top + ascent);
    }
    for (const piece of line.pieces) {
      setColor(piece.style.color);
      paintPiece(context, piece, originX + line.x + piece.x, top + ascent);
    }
    if (i === caretLine) {
      setColor((line.pieces.findLast((piece) => piece.begin < to) ?? line).style.color);
      const x = Math.min(originX + xOfIndex(line, to), frame.right - 2);
      context.fillRect(Math.round(x / hairX) * hairX, top, hairX, ascent + descent);
    }
  }
}
