// How an item lies in the table. Its place is kept apart from its style, since most frames change only places.
import { hasArea } from '../../geom/box.js';
import type { Item } from '../item.js';
import { SAMPLE_BIAS, SMOOTH, type Quad } from '../quad.js';
import type { MeshFigure } from './figures/mesh.js';
import type { Table } from './table.js';
import type { Region } from './textures.js';

/** The matrix's linear part; its translation, the alpha multiplier and the flags; the box. */
export const PLACE_ENTRIES = 3;
/** The frame; the colour multipliers and the start of the mesh's paints; the offsets; the coverage's place and the shift. */
export const STYLE_ENTRIES = 4;
/**
 * A cell of the order can be a copy of its list's first quad, such as a particle. In place of a slot it has the entry
 * with its x axis and its centre, and then this number less the entry with its multipliers.
 */
export const COPY = -2;

export const FLAGS = { carried: 1, smooth: 2, turned: 4, snapsAlways: 8, snapsAuto: 16, ownCoverage: 32 } as const;
/** The texture unit lies above the flags. */
export const UNIT_SHIFT = 6;

const style = /* @__PURE__ */ new Float32Array(4 * STYLE_ENTRIES);

function writePlace(table: Table, start: number, item: Item, flags: number): void {
  const { data } = table;
  const at = 4 * start;
  const { alphaMultiplier, alphaOffset } = item.tint;
  data[at] = item.a;
  data[at + 1] = item.b;
  data[at + 2] = item.c;
  data[at + 3] = item.d;
  data[at + 4] = item.tx;
  data[at + 5] = item.ty;
  data[at + 6] = alphaMultiplier > 0 || alphaOffset > 0 ? alphaMultiplier : 0;
  data[at + 7] = flags;
  data[at + 8] = item.left;
  data[at + 9] = item.top;
  data[at + 10] = item.right;
  data[at + 11] = item.bottom;
  table.wrote(start, PLACE_ENTRIES);
}

/** `flags` holds the unit, and whether the quad has a coverage of its own. */
export function writeQuad(table: Table, start: number, quad: Quad, flags: number): void {
  const { image } = quad;
  if (quad.sampling === SMOOTH) flags |= FLAGS.smooth;
  if (!quad.carried) flags |= quad.fillsBox ? 0 : FLAGS.turned;
  else
    flags |=
      FLAGS.carried | (quad.snapping === 'auto' ? FLAGS.snapsAuto : quad.snapping === 'always' ? FLAGS.snapsAlways : 0);
  writePlace(table, start, quad, flags);
  if (image && quad.carried) return;
  const { data } = table;
  const at = 4 * start;
  if (image && hasArea(quad)) {
    // The frame's texel at the box's top left, worked out in doubles. The corners are whole pixels, which no GPU will round.
    data[at + 4] = quad.a * quad.left + quad.c * quad.top + quad.tx - quad.frame.left + SAMPLE_BIAS;
    data[at + 5] = quad.b * quad.left + quad.d * quad.top + quad.ty - quad.frame.top + SAMPLE_BIAS;
  } else {
    data.fill(0, at, at + 4 * PLACE_ENTRIES);
  }
}

export function writeFigure(table: Table, start: number, figure: MeshFigure, flags: number): void {
  writePlace(table, start, figure, figure.carried ? flags | FLAGS.carried : flags);
}

export function writeStyle(table: Table, start: number, item: Item, figure: MeshFigure | null): void {
  const { frame, tint, coverage } = item;
  const region = item.image as Region | null;
  const x = region?.x ?? 0;
  const y = region?.y ?? 0;
  style[0] = x + frame.left;
  style[1] = y + frame.top;
  style[2] = x + frame.right;
  style[3] = y + frame.bottom;
  style[4] = tint.redMultiplier;
  style[5] = tint.greenMultiplier;
  style[6] = tint.blueMultiplier;
  style[7] = figure ? figure.mesh.paints.start : 0;
  style[8] = tint.redOffset;
  style[9] = tint.greenOffset;
  style[10] = tint.blueOffset;
  style[11] = tint.alphaOffset;
  style[12] = coverage ? (coverage.image as Region).x - coverage.x : 0;
  style[13] = coverage ? (coverage.image as Region).y - coverage.y : 0;
  style[14] = figure ? figure.shiftX : 0;
  style[15] = figure ? figure.shiftY : 0;
  table.write(start, style, STYLE_ENTRIES);
}
