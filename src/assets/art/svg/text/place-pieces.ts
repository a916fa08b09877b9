import { affine, type Affine } from '../../../../geom/affine.js';
import { isCurved, lengthOf, placesAlong } from '../read/along-path.js';
import type { SvgDocument } from '../read/document.js';
import { readOutline } from '../read/outlines.js';
import { parsePath } from '../syntax/path-data.js';
import { chain, rotation, translation } from '../syntax/transforms.js';
import { length, number } from '../syntax/values.js';
import type { Span } from './characters.js';
import type { Piece } from './pieces.js';

export interface PlacedPiece extends Piece {
  /** From the line at the piece's start, with x along it, to the element. */
  readonly line: Readonly<Affine>;
  /** From the glyphs' own space to the element. */
  readonly matrix: Readonly<Affine>;
}

/** Where a piece starts, along the line and across it. */
interface Station {
  readonly piece: Piece;
  along: number;
  readonly across: number;
}

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** How far above the baseline the middle of an ideograph's square is, in ems. */
const IDEOGRAPH_MIDDLE = 0.4;
/** Lays a line along y. */
const DOWNWARD = affine(0, 1, -1, 0);

/** How far below the line the glyphs' own baseline lies, in user units. */
function baselineDrop({ first, face, scale }: Piece, vertical: boolean, svg: SvgDocument): number {
  const { ascent, descent, xHeight } = face;
  const { 'alignment-baseline': own = 'auto', 'dominant-baseline': dominant = 'auto' } = first.span.styles;
  // SVG 1.1's `tb` centres the small letters on a vertical line, and CSS's modes the whole height of the font.
  const centre = first.span.styles['writing-mode']?.startsWith('tb') ? 'middle' : 'central';
  const name = /^(auto|baseline)$/.test(own) ? (dominant === 'auto' && vertical ? centre : dominant) : own;
  const drops: [RegExp, number][] = [
    [/middle/, xHeight / 2],
    [/central/, (ascent - descent) / 2],
    [/hanging/, 0.8 * ascent],
    [/mathematical/, ascent / 2],
    [/before-edge|top/, ascent],
    [/after-edge|bottom|ideographic/, -descent],
  ];
  let drop = (drops.find(([pattern]) => pattern.test(name))?.[1] ?? 0) * scale;
  for (let span = first.span; span.parent; span = span.parent) {
    const { 'baseline-shift': shift = '0', 'font-size': size = 16 } = span.styles;
    const outer = +(span.parent.styles['font-size'] ?? 16);
    if (shift === 'sub' || shift === 'super') drop += shift === 'sub' ? outer / 5 : -outer / 3;
    else drop -= (shift.endsWith('%') ? length(shift, +size) : svg.length('y', shift, span.styles)) ?? 0;
  }
  return drop;
}

/** Mirrors the places of a stretch of pieces. Within a piece, the canvas orders the characters. */
function mirror(stations: readonly Station[]): void {
  if (stations.length < 2) return;
  const last = stations.at(-1)!;
  const ends = stations[0].along + last.along + last.piece.advance;
  for (const station of stations) station.along = ends - station.along - station.piece.advance;
}

function orderForReading(chunk: readonly Station[], isRtl: boolean): void {
  let contrary: Station[] = [];
  let neutral: Station[] = [];
  for (const station of chunk) {
    const { text } = station.piece;
    if (!/\p{L}/u.test(text) && !(isRtl && /\d/.test(text))) neutral.push(station);
    else if (RIGHT_TO_LEFT.test(text) === isRtl) {
      mirror(contrary);
      contrary = [];
    } else {
      for (const each of contrary.length ? [...neutral, station] : [station]) contrary.push(each);
      neutral = [];
    }
  }
  mirror(contrary);
}

function anchor(chunk: readonly Station[], origin: number): void {
  const { styles } = chunk[0].piece.first.span;
  const isRtl = styles.direction === 'rtl';
  const last = chunk.at(-1)!;
  const end = last.along + last.piece.advance;
  const share = styles['text-anchor'] === 'middle' ? 0.5 : +((styles['text-anchor'] === 'end') !== isRtl);
  orderForReading(chunk, isRtl);
  for (const station of chunk) {
    if (isRtl) station.along = origin + end - station.along - station.piece.advance;
    station.along -= share * (end - origin);
  }
}

/** For each piece, its line where its middle lies on the path; nothing if that is past an end. */
function linesOnPath(
  stations: readonly Station[],
  { span, shape }: NonNullable<Span['track']>,
  svg: SvgDocument,
): (Affine | undefined)[] {
  const { attributes } = span.node;
  const styles = svg.stylesAt(shape);
  const { path } = shape === span.node ? parsePath(attributes.path!, svg.budget) : readOutline(shape, styles, svg);
  const matrix = svg.transform(styles.transform, styles);
  svg.count(path.size >> 6);
  if (stations.length > 1 && isCurved(path)) {
    svg.warn('text on a curve is set a letter at a time, with no ligatures, and may differ a little from the original');
  }
  const total = lengthOf(path, matrix);
  const stated = number(shape.attributes.pathLength) || total;
  const offset = ((length(attributes.startOffset, stated, +(span.styles['font-size'] ?? 16)) ?? 0) * total) / stated;
  const halfOf = ({ upright, face, width, scale, stretch }: Piece): number =>
    ((upright ? face.size : width) * scale * stretch) / 2;
  const backward = attributes.side === 'right';
  const middles = stations.map(({ piece, along }) => offset + along + halfOf(piece));
  const places = placesAlong(path, matrix, backward ? middles.map((middle) => total - middle) : middles);
  return stations.map(
    ({ piece, across }, i) =>
      places[i] && chain(places[i], rotation(backward ? Math.PI : 0), translation(-halfOf(piece), across)),
  );
}

function placed(piece: Piece, line: Affine, vertical: boolean, svg: SvgDocument): PlacedPiece {
  const { face, scale, width, stretch } = piece;
  const turned = chain(line, rotation(((piece.first.rotate ?? 0) * Math.PI) / 180));
  const sized = chain(
    turned,
    translation(0, piece.upright ? 0 : baselineDrop(piece, vertical, svg)),
    affine(scale * stretch, 0, 0, scale),
  );
  if (!piece.upright) return { ...piece, line: sized, matrix: sized };
  const middle = IDEOGRAPH_MIDDLE * face.size;
  // In a vertical line, commas and full stops move to the opposite corner of their square.
  const corner = /[、。，．]/.test(piece.text) ? 0.6 * face.size : 0;
  const standing = chain(
    sized,
    translation(face.size / 2, 0),
    rotation(-Math.PI / 2),
    translation(corner - width / 2, middle - corner),
  );
  return { ...piece, line: chain(sized, translation(0, middle)), matrix: standing };
}

/** Moves a pen through the pieces. Those that fall off the end of a path are left out. */
export function placePieces(pieces: readonly Piece[], vertical: boolean, svg: SvgDocument): PlacedPiece[] {
  const result: PlacedPiece[] = [];
  let [along, across] = [0, 0];
  for (let next = 0; next < pieces.length;) {
    // One turn of this loop takes all the text on one path, or all that is between paths.
    const { track } = pieces[next].first.span;
    const chunks: { origin: number; stations: Station[] }[] = [];
    if (track) along = across = 0;
    for (; next < pieces.length && pieces[next].first.span.track === track; next++) {
      const piece = pieces[next];
      const { x, y, dx = 0, dy = 0 } = piece.first;
      along = ((vertical ? y : x) ?? along) + (vertical ? dy : dx);
      const stated = track ? undefined : vertical ? x && -x : y;
      across = (stated ?? across) + (vertical ? -dx : dy);
      if (piece.startsChunk) chunks.push({ origin: along, stations: [] });
      chunks.at(-1)!.stations.push({ piece, along, across });
      along += piece.advance;
    }
    for (const { stations, origin } of chunks) anchor(stations, origin);
    const stations = chunks.flatMap((chunk) => chunk.stations);
    const lines = track
      ? linesOnPath(stations, track, svg)
      : stations.map((station) => chain(vertical ? DOWNWARD : affine(), translation(station.along, station.across)));
    stations.forEach(({ piece }, i) => {
      const line = lines[i];
      if (!line) return;
      result.push(placed(piece, line, vertical, svg));
      const { tx, ty } = chain(line, translation(piece.advance, 0));
      if (track) [along, across] = vertical ? [ty, -tx] : [tx, ty];
    });
  }
  return result;
}
