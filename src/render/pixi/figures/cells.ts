// How a mesh lies in the table. A cell is two triangles in three entries: eight numbers that depend on its shape, then
// its flags, its colour or the place of its paint, its alpha, and the width of its line.
import type { Affine } from '../../../geom/affine.js';
import type { StrokeSink } from '../../../vector/stroker.js';
import type { FillSink } from '../../../vector/triangulate.js';

export const CELL_ENTRIES = 3;
const CELL_FLOATS = 4 * CELL_ENTRIES;

/** Flags, bits 0–1: four corners; two points and their offsets; a point and three offsets; a box and its texels. */
export const SHAPES = { corners: 0, band: 1, wedge: 2, glyph: 3 } as const;
/** Bits 2–4: how the width of a line follows the matrix. */
export const SCALINGS = ['normal', 'none', 'horizontal', 'vertical', 'exact'] as const;
/** Bits 5–6: `screen` is an image that lies pixel for pixel on the target. */
export const PAINTS = { solid: 0, gradient: 1, pattern: 2, screen: 3 } as const;
/** The rest: how many cells of the same line come before. A float holds 24 bits. */
export const ORDINAL_SHIFT = 7;
const ORDINALS = 1 << (24 - ORDINAL_SHIFT);

/** Collects cells on their way to the table. */
export class CellWriter implements FillSink, StrokeSink {
  data = new Float32Array(256 * CELL_FLOATS);
  count = 0;
  /** If set, takes the pieces of a line to the mesh's space. */
  after: Readonly<Affine> | null = null;
  #flags = 0;
  #paint = 0;
  #alpha = 1;
  #width = 0;
  #lineStart = 0;

  /** `paint` is 0xRRGGBB for a solid, and otherwise where its entries start among the mesh's paints. */
  setPaint(kind: keyof typeof PAINTS, paint: number, alpha: number): void {
    this.#flags = PAINTS[kind] << 5;
    this.#paint = paint;
    this.#alpha = alpha;
  }

  /** Call after `setPaint`. */
  beginLine(scaling: (typeof SCALINGS)[number], width: number): void {
    this.#flags |= SCALINGS.indexOf(scaling) << 2;
    this.#width = width;
    this.#lineStart = this.count;
  }

  pair(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void {
    this.#add(SHAPES.corners, x0, y0, x1, y1, x2, y2, x3, y3);
  }

  band(x0: number, y0: number, u0: number, v0: number, x1: number, y1: number, u1: number, v1: number): void {
    this.#addPiece(SHAPES.band, x0, y0, u0, v0, x1, y1, u1, v1);
  }

  wedge(x: number, y: number, u0: number, v0: number, u1: number, v1: number, u2: number, v2: number): void {
    this.#addPiece(SHAPES.wedge, x, y, u0, v0, u1, v1, u2, v2);
  }

  glyph(
    left: number,
    top: number,
    right: number,
    bottom: number,
    u0: number,
    v0: number,
    u1: number,
    v1: number,
  ): void {
    this.#add(SHAPES.glyph, left, top, right, bottom, u0, v0, u1, v1);
  }

  #addPiece(
    shape: number,
    p: number,
    q: number,
    r: number,
    s: number,
    t: number,
    u: number,
    v: number,
    w: number,
  ): void {
    const flags = shape + (((this.count - this.#lineStart) % ORDINALS) << ORDINAL_SHIFT);
    this.#add(flags, p, q, r, s, t, u, v, w);
    if (!this.after) return;
    const { a, b, c, d, tx, ty } = this.after;
    const { data } = this;
    for (let i = 0, at = (this.count - 1) * CELL_FLOATS; i < 4; i++, at += 2) {
      const isPoint = i === 0 || (i === 2 && shape === SHAPES.band);
      const x = i === 0 ? p : i === 1 ? r : i === 2 ? t : v;
      const y = i === 0 ? q : i === 1 ? s : i === 2 ? u : w;
      data[at] = a * x + c * y + (isPoint ? tx : 0);
      data[at + 1] = b * x + d * y + (isPoint ? ty : 0);
    }
  }

  #add(flags: number, p: number, q: number, r: number, s: number, t: number, u: number, v: number, w: number): void {
    const at = this.count++ * CELL_FLOATS;
    let { data } = this;
    if (at === data.length) {
      this.data = new Float32Array(2 * at);
      this.data.set(data);
      data = this.data;
    }
    data[at] = p;
    data[at + 1] = q;
    data[at + 2] = r;
    data[at + 3] = s;
    data[at + 4] = t;
    data[at + 5] = u;
    data[at + 6] = v;
    data[at + 7] = w;
    data[at + 8] = this.#flags + flags;
    data[at + 9] = this.#paint;
    data[at + 10] = this.#alpha;
    data[at + 11] = this.#width;
  }
}
