import { box, type Box } from '../../../geom/box.js';
import type { OwnGlyph, Typeface, TypeSink } from '../../art.js';
import type { Resource } from '../../compositor/caches/resources.js';
import type { Studio } from '../../compositor/caches/studio.js';
import { SEPARABLE, separateWords } from '../../separable-text.js';
import { CellWriter } from './cells.js';
import { PHASES, type Glyph, type GlyphAtlas, type GlyphSet } from './glyphs.js';

/** Many fonts join these letters without changing their width. */
const LIGATURE = /f[fil]/;
const CLUSTERS = /ff[il]|f[fil]|./g;

/** Where the text's origin lies among the pixels of its glyphs. */
export interface Grid {
  /** Pixels of a glyph to one of the text's. */
  readonly zoom: number;
  /** Given if glyphs are to land on whole pixels: how far past one the origin is. */
  readonly phase: { readonly x: number; readonly y: number } | null;
}

const isLight = (color: number): boolean => 2 * (color >> 16) + 7 * ((color >> 8) & 255) + (color & 255) > 1275;

/** Turns text into cells: a box for each glyph and each rectangle. */
export class Typesetter implements TypeSink {
  readonly cells = new CellWriter();
  /** Where the cells of each sheet begin. The first run may have none. */
  runs: { first: number; sheet: Resource | null }[] = [];
  hasRectangles = false;
  /** The size of the smallest face. */
  leastSize = Infinity;
  /** Set if a glyph must never be resampled. */
  crisp = false;
  /** Set if a glyph was too large. */
  failed = false;
  readonly #atlas: GlyphAtlas;
  #studio!: Studio;
  #grid!: Grid;
  #clip: Readonly<Box> = box(0, 0, 0, 0);
  #set: GlyphSet | null = null;

  constructor(atlas: GlyphAtlas) {
    this.#atlas = atlas;
  }

  begin(studio: Studio, grid: Grid): this {
    this.#studio = studio;
    this.#grid = grid;
    this.cells.count = 0;
    this.leastSize = Infinity;
    this.runs = [{ first: 0, sheet: null }];
    this.hasRectangles = this.crisp = this.failed = false;
    return this;
  }

  field(frame: Readonly<Box>, inside: Readonly<Box>, background: number | null, border: number | null): void {
    const { left, top, right, bottom } = (this.#clip = frame);
    if (background !== null) this.rectangle(left, top, right - left, bottom - top, background, 1);
    if (border !== null) {
      this.rectangle(left, top, right - left, inside.top - top, border, 1);
      this.rectangle(left, inside.bottom, right - left, bottom - inside.bottom, border, 1);
      this.rectangle(left, inside.top, inside.left - left, inside.bottom - inside.top, border, 1);
      this.rectangle(inside.right, inside.top, right - inside.right, inside.bottom - inside.top, border, 1);
    }
    this.#clip = inside;
  }

  rectangle(x: number, y: number, width: number, height: number, color: number, alpha: number): void {
    const clip = this.#clip;
    const left = Math.max(x, clip.left);
    const top = Math.max(y, clip.top);
    const right = Math.min(x + width, clip.right);
    const bottom = Math.min(y + height, clip.bottom);
    if (!(right > left && bottom > top)) return;
    this.cells.setPaint('solid', color, alpha);
    this.cells.pair(left, top, right, top, right, bottom, left, bottom);
    this.hasRectangles = true;
  }

  text(text: string, face: Typeface, x: number, y: number, width: number, color: number): void {
    const light = isLight(color);
    const { zoom } = this.#grid;
    this.leastSize = Math.min(this.leastSize, face.size);
    let set = this.#set;
    if (set?.face !== face || set.zoom !== zoom || set.light !== light)
      set = this.#set = this.#atlas.setFor(face, zoom, light);
    // The smallest pieces whose widths add up to the whole's are taken to look as they do in it.
    if (
      SEPARABLE.test(text) &&
      this.#setPieces(LIGATURE.test(text) ? text.match(CLUSTERS)! : text, set, x, y, width, color)
    )
      return;
    const words = separateWords(text);
    if (words && this.#setPieces(words, set, x, y, width, color)) return;
    this.#setGlyph(text, set, x, y, color);
  }

  glyph(own: OwnGlyph, scale: number, x: number, y: number, color: number): void {
    const { zoom, phase } = this.#grid;
    // Worth sharpening at any size, since the other renderers draw it so.
    this.leastSize = 0;
    this.crisp ||= own.crisp;
    const size = zoom * scale;
    if (!phase)
      return this.#place(this.#atlas.findStamp(own.stamp(size, 0, 0), this.#studio), x * zoom, y * zoom, color);
    x = own.snap(x * zoom + phase.x, size, false);
    y = own.snap(y * zoom + phase.y, size, true);
    const left = Math.floor(x);
    const top = Math.floor(y);
    this.#place(
      this.#atlas.findStamp(own.stamp(size, x - left, y - top), this.#studio),
      left - phase.x,
      top - phase.y,
      color,
    );
  }

  #setPieces(pieces: ArrayLike<string>, set: GlyphSet, x: number, y: number, width: number, color: number): boolean {
    const { face } = set;
    const advance = (i: number): number =>
      face.kerns && i + 1 < pieces.length
        ? face.widthOf(pieces[i] + pieces[i + 1]) - face.widthOf(pieces[i + 1])
        : face.widthOf(pieces[i]);
    let sum = 0;
    for (let i = 0; i < pieces.length; i++) sum += advance(i);
    if (Math.abs(sum - width) > 0.01 + width / 1e4) return false;
    for (let i = 0; i < pieces.length && x < this.#clip.right + face.size; i++) {
      const next = x + advance(i);
      if (next > this.#clip.left - face.size) this.#setGlyph(pieces[i], set, x, y, color);
      x = next;
    }
    return true;
  }

  #setGlyph(text: string, set: GlyphSet, x: number, y: number, color: number): void {
    const { zoom, phase } = this.#grid;
    // In pixels of the glyph, from the text's origin.
    let penX = x * zoom;
    let penY = y * zoom;
    let quarters = 0;
    if (phase) {
      const fine = Math.round((penX + phase.x) * PHASES);
      quarters = fine & (PHASES - 1);
      penX = (fine - quarters) / PHASES - phase.x;
      penY = Math.round(penY + phase.y) - phase.y;
    }
    this.#place(this.#atlas.find(set, text, quarters, this.#studio), penX, penY, color);
  }

  #place(glyph: Glyph | null, penX: number, penY: number, color: number): void {
    const { zoom } = this.#grid;
    this.failed ||= !glyph;
    if (!glyph?.sheet) return;

    const { texels, sheet } = glyph;
    const clip = this.#clip;
    const toU = texels.left - penX - glyph.x;
    const toV = texels.top - penY - glyph.y;
    // Corners between pixels are rounded by the GPU, which would stretch the glyph a little.
    const cut = this.crisp ? Math.round : Number;
    const u0 = Math.max(texels.left, cut(clip.left * zoom + toU));
    const v0 = Math.max(texels.top, cut(clip.top * zoom + toV));
    const u1 = Math.min(texels.right, cut(clip.right * zoom + toU));
    const v1 = Math.min(texels.bottom, cut(clip.bottom * zoom + toV));
    if (!(u1 > u0 && v1 > v0)) return;
    const run = this.runs[this.runs.length - 1];
    if (!run.sheet) run.sheet = sheet;
    else if (run.sheet !== sheet) this.runs.push({ first: this.cells.count, sheet });
    this.cells.setPaint('solid', glyph.colored ? 0xffffff : color, 1);
    this.cells.glyph((u0 - toU) / zoom, (v0 - toV) / zoom, (u1 - toU) / zoom, (v1 - toV) / zoom, u0, v0, u1, v1);
  }
}
