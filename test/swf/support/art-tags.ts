// Writes the tags of shapes, morph shapes and bitmaps from Adobe's specification. Lengths are in pixels.
import { zlibSync } from 'fflate';
import { BitWriter, bytes, fixed8, matrix, rect, rgb, rgba, signedBits, tag, twips, u16, u32 } from './build-swf.js';
import type { MatrixParts, Part } from './build-swf.js';

/** 0xRRGGBB, alone or with an alpha from 0 to 1. */
export type Color = number | [number, number];

export interface Gradient {
  gradient: 'linear' | 'radial';
  /** The square across which it runs, as x, y, width and height. */
  box: number[];
  stops: [ratio: number, color: Color][];
  spread?: number;
  linearRGB?: boolean;
  focus?: number;
}

export interface BitmapFill {
  bitmap: number;
  /** From the bitmap's pixels to the shape's. */
  matrix?: MatrixParts;
  repeat?: boolean;
  smooth?: boolean;
}

export type Fill = Color | Gradient | BitmapFill;

export interface Line {
  width: number;
  fill: Fill;
  cap?: keyof typeof CAPS;
  endCap?: keyof typeof CAPS;
  join?: keyof typeof JOINS;
  miter?: number;
  noHScale?: boolean;
  noVScale?: boolean;
  hinted?: boolean;
  noClose?: boolean;
}

export interface Styles {
  fills?: Fill[];
  lines?: Line[];
}

/** A style change; a straight edge to x, y; or a curve through a control point to x, y. */
export type ShapeRecord = { move?: number[]; left?: number; right?: number; line?: number; styles?: Styles } | number[];

const CAPS = { round: 0, none: 1, square: 2 };
const JOINS = { round: 0, bevel: 1, miter: 2 };

const isColor = (fill: Fill): fill is Color => typeof fill === 'number' || Array.isArray(fill);
const color = (version: number, value: Color) =>
  version < 3 ? rgb([value].flat()[0]) : rgba(...([value].flat() as [number]));

function gradientMatrix({ box: [x, y, width, height] }: Gradient) {
  return matrix({ a: width / 1638.4, d: height / 1638.4, tx: x + width / 2, ty: y + height / 2 });
}

function bitmapMatrix({ matrix: { a = 1, b = 0, c = 0, d = 1, tx, ty } = {} }: BitmapFill) {
  return matrix({ a: 20 * a, b: 20 * b, c: 20 * c, d: 20 * d, tx, ty });
}

/** `ends` is one fill, or for a morph shape two of one kind. */
function fillStyle(version: number, ends: Fill[]): Part {
  const [first] = ends;
  if (isColor(first)) return [0, ends.map((end) => color(version, end as Color))];
  if ('bitmap' in first)
    return [0x40 + +!first.repeat + 2 * +!first.smooth, u16(first.bitmap), (ends as BitmapFill[]).map(bitmapMatrix)];
  const gradients = ends as Gradient[];
  return [
    first.gradient === 'linear' ? 0x10 : first.focus === undefined ? 0x12 : 0x13,
    gradients.map(gradientMatrix),
    new BitWriter()
      .write(2, first.spread ?? 0, first.linearRGB ?? 0)
      .write(4, first.stops.length)
      .done(),
    first.stops.map((_, i) => gradients.map(({ stops }) => [stops[i][0], color(version, stops[i][1])])),
    gradients.map(({ focus }) => (focus === undefined ? [] : fixed8(focus))),
  ];
}

function lineStyle(version: number, ends: Line[]): Part {
  const [{ fill, cap = 'round', endCap = cap, join = 'round', miter = 3, ...flags }] = ends;
  const widths = ends.map(({ width }) => u16(twips(width)));
  const fills = ends.map((end) => end.fill);
  const paint = isColor(fill) ? fills.map((each) => color(version, each as Color)) : fillStyle(version, fills);
  if (version < 4) return [widths, paint];
  const bits = new BitWriter().write(2, CAPS[cap], JOINS[join]);
  bits.write(1, !isColor(fill), !!flags.noHScale, !!flags.noVScale, !!flags.hinted);
  bits.write(6, !!flags.noClose).write(2, CAPS[endCap]);
  return [widths, bits.done(), join === 'miter' ? fixed8(miter) : [], paint];
}

function styleTable(version: number, ...ends: Styles[]): Part {
  const [{ fills = [], lines = [] }] = ends;
  const count = ({ length }: unknown[]) => (length < 255 || version === 1 ? length : [255, u16(length)]);
  return [
    [
      count(fills),
      fills.map((_, i) =>
        fillStyle(
          version,
          ends.map((end) => end.fills![i]),
        ),
      ),
    ],
    [
      count(lines),
      lines.map((_, i) =>
        lineStyle(
          version,
          ends.map((end) => end.lines![i]),
        ),
      ),
    ],
  ];
}

/** A SHAPE: the sizes of its style numbers, and its records. */
export function shapeRecords(records: ShapeRecord[], version = 1, indexBits = 9): Part {
  const parts: Part[] = [];
  let bits = new BitWriter().write(4, indexBits, indexBits);
  let pen = [0, 0];
  for (const record of records) {
    if (Array.isArray(record)) {
      const to = record.map(twips);
      const steps = to.map((value, i) => value - [...pen, ...to][i]);
      const size = Math.max(2, signedBits(...steps));
      bits.write(2, to.length === 2 ? 3 : 2).write(4, size - 2);
      if (to.length === 4) bits.write(size, ...steps);
      else if (steps[0] && steps[1]) bits.write(1, 1).write(size, ...steps);
      else bits.write(2, !steps[0]).write(size, steps[0] || steps[1]);
      pen = to.slice(-2);
      continue;
    }
    const { move, left, right, line, styles } = record;
    bits.write(1, 0, ...[styles, line, right, left, move].map((part) => part !== undefined));
    if (move) bits.sized(5, ...(pen = move.map(twips)));
    bits.write(indexBits, ...[left, right, line].filter((index) => index !== undefined));
    if (!styles) continue;
    parts.push(bits.done(), styleTable(version, styles));
    bits = new BitWriter().write(4, indexBits, indexBits);
  }
  return [parts, bits.write(6, 0).done()];
}

export interface ShapeParts extends Styles {
  records: ShapeRecord[];
  /** x, y, width and height. By default, the box of its points. */
  bounds?: number[];
  edgeBounds?: number[];
}

function boundsOf({ records, bounds }: ShapeParts) {
  const points = records.flatMap((record) => (Array.isArray(record) ? record : (record.move ?? [])));
  const [xs, ys] = [0, 1].map((axis) => points.filter((_, i) => i % 2 === axis));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return bounds ?? [x, y, Math.max(...xs) - x, Math.max(...ys) - y];
}

const rectOf = ([x, y, width, height]: number[]) => rect(x, y, width, height);
const boxesOf = (version: number, ends: ShapeParts[], flags = 0): Part => [
  ends.map((end) => rectOf(boundsOf(end))),
  version < 4 ? [] : [ends.map((end) => rectOf(end.edgeBounds ?? boundsOf(end))), flags],
];

export function defineShape(id: number, parts: ShapeParts & { version?: number; nonZero?: boolean }) {
  const { version = 4, nonZero = false, records } = parts;
  const boxes = boxesOf(version, [parts], 4 * +nonZero);
  return tag([2, 22, 32, 83][version - 1], u16(id), boxes, styleTable(version, parts), shapeRecords(records, version));
}

export function defineMorph(id: number, start: ShapeParts, end: ShapeParts, version = 2) {
  const first = bytes(styleTable(version + 2, start, end), shapeRecords(start.records));
  const boxes = boxesOf(version + 2, [start, end]);
  return tag(version === 1 ? 46 : 84, u16(id), boxes, u32(first.length), first, shapeRecords(end.records, 1, 0));
}

/** Clockwise, so that its inside is on the right. */
export const boxRecords = (x: number, y: number, width: number, height: number, styles = {}): ShapeRecord[] => [
  { move: [x, y], ...styles },
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];

export interface LosslessParts {
  width: number;
  height: number;
  format: number;
  alpha?: boolean;
  /** How many colours the data begins with. */
  colors?: number;
}

export function lossless(id: number, { width, height, format, alpha, colors }: LosslessParts, data: Part) {
  return tag(
    alpha ? 36 : 20,
    u16(id),
    format,
    u16(width),
    u16(height),
    colors ? colors - 1 : [],
    zlibSync(bytes(data)),
  );
}

/** A DefineBitsJPEG3, or with `deblocked` a DefineBitsJPEG4. */
export function jpegWithAlpha(id: number, file: Uint8Array, alpha: Part | null, deblocked = false) {
  const packed = alpha === null ? [] : zlibSync(bytes(alpha));
  return tag(deblocked ? 90 : 35, u16(id), u32(file.length), deblocked ? fixed8(0.5) : [], file, packed);
}
