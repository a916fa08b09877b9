import { box, includeBox, noBox, transformBox, type Box } from '../../../../geom/box.js';
import type { Paint, Stroke } from '../../../../vector/layer.js';
import { boxPath, Path } from '../../../../vector/path.js';
import type { XmlNode } from '../../xml.js';
import type { ContentReader, Role } from '../read/content-reader.js';
import type { SvgDocument } from '../read/document.js';
import { paintedLayer, paintedThrough, paintOrder, readPaint, readStroke } from '../read/paint-servers.js';
import { runBox } from '../scene/item-geometry.js';
import { BLACK, item, type Brush, type Item, type TextRun } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import { fraction, words } from '../syntax/values.js';
import { readCharacters, type Span } from './characters.js';
import { Faces } from './faces.js';
import { cutPieces } from './pieces.js';
import { placePieces, type PlacedPiece } from './place-pieces.js';

type Decoration = 'underline' | 'overline' | 'line-through';

const facesOf = new WeakMap<SvgDocument, Faces>();
const CLIP_PAINT: Styles = { fill: '#000', stroke: 'none', 'fill-opacity': '1' };

const decorates = (styles: Styles, line: Decoration): boolean => {
  const text = styles['text-decoration-line'] ?? styles['text-decoration'] ?? '';
  return !text.includes(',') && words(text).includes(line);
};

/** The styles that paint a decoration: those of the nearest element that asks for it. */
function decorator(span: Span, line: Decoration, svg: SvgDocument): Styles | null {
  if (decorates(span.styles, line)) return span.styles;
  if (span.parent) return decorator(span.parent, line, svg);
  for (let above = span.node.parent; above; above = above.parent) {
    if (decorates(svg.stylesAt(above), line)) return span.styles;
  }
  return null;
}

/** A canvas does not tell where a font puts these lines, so they are where most fonts do. */
function decorationPath(pieces: readonly PlacedPiece[], line: Decoration): Path {
  const path = new Path();
  for (const { face, advance, scale, stretch, line: matrix } of pieces) {
    const middle = line === 'underline' ? face.size / 10 : line === 'overline' ? -face.ascent : -0.6 * face.xHeight;
    const half = face.size / 40;
    boxPath(box(0, middle - half, advance / scale / stretch, middle + half)).play(path, matrix);
  }
  return path;
}

/** Paints a stretch of pieces that are in one span. */
function paintSpan(pieces: readonly PlacedPiece[], frame: Box, role: Role, reader: ContentReader): Item {
  const { svg } = reader;
  const { first, face, scale } = pieces[0];
  const { span } = first;
  const paintsOf = (own: Styles, strokeScale: number): { paint: Paint | Brush; stroke: Stroke | null }[] => {
    const styles = role === 'clip' ? { ...own, ...CLIP_PAINT } : own;
    return paintOrder(styles).flatMap((part) => {
      const paint = part !== 'markers' && readPaint(part, styles, frame, reader);
      const stroke = part === 'stroke' ? readStroke(styles, svg, strokeScale) : null;
      return paint && stroke?.width !== 0 ? { paint, stroke } : [];
    });
  };
  const decoration = (line: Decoration): Item[] => {
    const styles = decorator(span, line, svg);
    if (!styles) return [];
    const path = decorationPath(pieces, line);
    return paintsOf(styles, 1).map(({ paint, stroke }) => paintedLayer({ path, stroke, nonZero: true }, paint));
  };
  const direction = span.styles.direction === 'rtl' ? 'rtl' : 'ltr';
  const glyphs = paintsOf(span.styles, 1 / scale).map(({ paint, stroke }) => {
    const ink = paint.kind === 'solid' ? paint : BLACK;
    const runs = pieces
      .filter(({ text }) => text.trim())
      .map(({ text, matrix, width }): TextRun => {
        const overhang = face.overhangOf(text) + (stroke?.width ?? 0);
        return { text, face, matrix, width, overhang, direction, ink, stroke };
      });
    return paint.kind === 'solid' ? item({ runs }) : paintedThrough(item({ runs }), paint);
  });
  let opacity = 1;
  for (let inner = span; inner.parent; inner = inner.parent) {
    const { filter, mask, 'clip-path': clip } = inner.styles;
    opacity *= fraction(inner.styles.opacity);
    if ([filter, mask, clip].some((value) => value && value !== 'none'))
      svg.unsupported('a filter, mask or clip on part of a text');
  }
  if ((span.styles['text-shadow'] ?? 'none') !== 'none') svg.unsupported('text-shadow');
  return item({
    opacity,
    children: [...decoration('underline'), ...decoration('overline'), ...glyphs, ...decoration('line-through')],
  });
}

/** Sets a `text` element, with the fonts that are loaded now. */
export function readText(root: XmlNode, styles: Styles, role: Role, reader: ContentReader): Partial<Item> {
  const { svg } = reader;
  if (!facesOf.has(svg)) facesOf.set(svg, new Faces(svg));
  const vertical = /^(tb|vertical)/.test(styles['writing-mode'] ?? '');
  const [characters, spans] = readCharacters(root, styles, svg);
  const pieces = placePieces(cutPieces(characters, spans, vertical, facesOf.get(svg)!, svg), vertical, svg);
  const frame = noBox();
  const stretches: PlacedPiece[][] = [];
  for (const piece of pieces.filter(({ scale, stretch }) => scale * stretch > 0)) {
    includeBox(frame, transformBox(runBox(piece), piece.matrix));
    if (/hidden|collapse/.test(piece.first.span.styles.visibility ?? '')) continue;
    if (stretches.at(-1)?.[0].first.span !== piece.first.span) stretches.push([]);
    stretches.at(-1)!.push(piece);
  }
  return { frame, children: stretches.map((stretch) => paintSpan(stretch, frame, role, reader)) };
}
