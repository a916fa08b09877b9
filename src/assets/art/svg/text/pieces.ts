// Cuts text into the pieces that a canvas can set by itself, and finds how far each moves the pen.
import type { SvgDocument } from '../read/document.js';
import type { Character, Span } from './characters.js';
import type { Faces, SvgFace } from './faces.js';

export interface Piece {
  text: string;
  /** The first character, and its number. */
  readonly first: Character;
  readonly index: number;
  readonly face: SvgFace;
  /** User units per unit of the face. */
  readonly scale: number;
  /** It stands up in a vertical line. */
  readonly upright: boolean;
  /** A chunk is a stretch of text that is anchored as one. */
  readonly startsChunk: boolean;
  /** Of the glyphs, in the face's units. */
  width: number;
  /** In user units, with spacing. */
  advance: number;
  /** Along the line, for `lengthAdjust`. */
  stretch: number;
}

const UPRIGHT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u3007\uff01-\uff07\uff0a-\uff19\uff1f-\uff3a]/u;
/** Scripts whose letters join, and so take no spacing. */
const JOINED = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Mongolian}\p{sc=Nko}]/u;

function lengthAsked({ node, styles }: Span, svg: SvgDocument): number | null {
  const length = svg.length('x', node.attributes.textLength, styles);
  return length !== null && length >= 0 ? length : null;
}

const stretchesGlyphs = ({ node }: Span): boolean => node.attributes.lengthAdjust === 'spacingAndGlyphs';

function fitLength(span: Span, length: number, pieces: readonly Piece[]): void {
  const inside = pieces.filter(({ index }) => index >= span.start && index < span.end);
  const natural = inside.reduce((sum, { advance }) => sum + advance, 0);
  for (const piece of natural > 0 ? inside : []) {
    if (stretchesGlyphs(span)) {
      piece.stretch *= length / natural;
      piece.advance *= length / natural;
    } else if (piece !== inside.at(-1)) piece.advance += (length - natural) / (inside.length - 1);
  }
}

export function cutPieces(
  characters: readonly Character[],
  spans: readonly Span[],
  vertical: boolean,
  faces: Faces,
  svg: SvgDocument,
): Piece[] {
  const spacing = ({ styles }: Span, name: string): number => svg.length('x', styles[name], styles) ?? 0;
  const isSpread = (span: Span | null): boolean =>
    !!span && ((lengthAsked(span, svg) !== null && !stretchesGlyphs(span)) || isSpread(span.parent));
  const texts = new Map<Span, string>();
  for (const { span, text } of characters) texts.set(span, (texts.get(span) ?? '') + text);
  const settings = new Map(
    [...texts].map(([span, text]) => [
      span,
      {
        face: faces.faceFor(span.styles, text),
        letters: spacing(span, 'letter-spacing'),
        words: spacing(span, 'word-spacing'),
        spread: isSpread(span),
      },
    ]),
  );

  const pieces: Piece[] = [];
  characters.forEach((character, index) => {
    const { span, text } = character;
    const { face, letters, words, spread } = settings.get(span)!;
    const { 'text-orientation': orientation, 'font-size': size = 16 } = span.styles;
    const before = characters[index - 1];
    let piece = pieces.at(-1);
    const upright = vertical && orientation !== 'sideways' && (orientation === 'upright' || UPRIGHT.test(text));
    const startsChunk = !before || (character.x ?? character.y) !== undefined || span.track !== before.span.track;
    const isMoved = character.dx || character.dy || character.rotate || before?.rotate;
    const joins = JOINED.test(text) && JOINED.test(before?.text ?? '');
    const isSpaced = span.track || ((letters || spread) && !joins) || (words && /\s/.test(before?.text));
    if (!piece || startsChunk || span !== before.span || isMoved || isSpaced || upright || piece.upright) {
      svg.count();
      const scale = +size / face.size;
      piece = {
        text: '',
        first: character,
        index,
        face,
        scale,
        upright,
        startsChunk,
        width: 0,
        advance: 0,
        stretch: 1,
      };
      pieces.push(piece);
    }
    piece.text += text;
    piece.advance += (JOINED.test(text) ? 0 : letters) + (text === ' ' || text === '\xa0' ? words : 0);
  });

  pieces.forEach((piece, i) => {
    const { face, scale } = piece;
    const next = pieces[i + 1];
    const [own, following] = [characters[(next?.index ?? characters.length) - 1].text, next?.first.text];
    const isJoined = JOINED.test(own) && JOINED.test(following ?? '');
    // Joiners keep the forms of letters whose word is cut in two.
    if (isJoined && !next.startsChunk) [piece.text, next.text] = [`${piece.text}\u200d`, `\u200d${next.text}`];
    if (/override/.test(piece.first.span.styles['unicode-bidi'] ?? '')) {
      piece.text = `${piece.first.span.styles.direction === 'rtl' ? '\u202e' : '\u202d'}${piece.text}\u202c`;
    }
    piece.width = face.widthOf(piece.text);
    const kerns = next?.face === face && !next.startsChunk && !isJoined && !next.upright;
    const kerning = kerns ? face.widthOf(own + following) - face.widthOf(own) - face.widthOf(following) : 0;
    piece.advance += scale * (piece.upright ? face.size : piece.width + kerning);
  });
  for (const span of [...spans].reverse()) {
    const length = lengthAsked(span, svg);
    if (length === null) continue;
    svg.count(pieces.length >> 8);
    fitLength(span, length, pieces);
  }
  return pieces;
}
