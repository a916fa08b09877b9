import { box, type Box } from '../../../geom/box.js';
import type { PixelBuffer } from '../../../pixels/buffer.js';
import { readCanvas } from '../../../pixels/canvas-io.js';
import { createContext2d } from '../../../platform/canvas.js';
import type { GlyphStamp, Typeface } from '../../art.js';
import { Resource } from '../../compositor/caches/resources.js';
import type { Studio } from '../../compositor/caches/studio.js';
import type { Device } from '../device.js';
import type { Region } from '../textures.js';

const SHEET_SIDE = 1024;
/** A canvas places glyphs to a quarter of a pixel. */
export const PHASES = 4;
/** Painting a glyph takes about as long as rasterising this many pixels. */
const GLYPH_WORK = 12_000;
const MOST_SETS = 512;
const COLORED = /\p{Emoji_Presentation}|\ufe0f/u;

/** A character or a few, as pixels on a sheet. */
export interface Glyph {
  /** Null for one that has no ink. */
  readonly sheet: Resource | null;
  readonly texels: Readonly<Box>;
  /** From the start of its baseline to its top left. */
  readonly x: number;
  readonly y: number;
  /** Keeps its colours; any other is multiplied by the text's. */
  readonly colored: boolean;
}

/** The glyphs of one face at one size, by phase and text. */
export interface GlyphSet {
  readonly face: Typeface;
  /** Pixels of a glyph to one of the face's. */
  readonly zoom: number;
  /** A canvas gives light text other edges than dark. */
  readonly light: boolean;
  readonly glyphs: readonly Map<string, Glyph>[];
}

const BLANK: Glyph = { sheet: null, texels: box(0, 0, 0, 0), x: 0, y: 0, colored: false };

/** Glyphs on shared sheets. A sheet is filled once, and goes when no text has shown any of it for a while. */
export class GlyphAtlas {
  readonly #device: Device;
  readonly #sets = new Map<string, GlyphSet>();
  readonly #stamps = new WeakMap<GlyphStamp, Glyph>();
  #context: CanvasRenderingContext2D | null = null;
  #sheet: Resource | null = null;
  // The next free place on the sheet's last shelf, and that shelf's end.
  #x = 0;
  #y = 0;
  #bottom = 0;

  constructor(device: Device) {
    this.#device = device;
  }

  setFor(face: Typeface, zoom: number, light: boolean): GlyphSet {
    const key = `${face.key} ${zoom} ${light}`;
    let set = this.#sets.get(key);
    if (!set) {
      if (this.#sets.size >= MOST_SETS) this.#sets.clear();
      this.#sets.set(key, (set = { face, zoom, light, glyphs: Array.from({ length: PHASES }, () => new Map()) }));
    }
    return set;
  }

  /** Null if it is too large for a sheet. */
  find(set: GlyphSet, text: string, phase: number, studio: Studio): Glyph | null {
    const known = set.glyphs[phase].get(text);
    if (known && !known.sheet?.freed) return known;
    const glyph = this.#paint(set, text, phase, studio);
    if (glyph) set.glyphs[phase].set(text, glyph);
    return glyph;
  }

  /** The same for a glyph that its font brings. */
  findStamp(stamp: GlyphStamp, studio: Studio): Glyph | null {
    const known = this.#stamps.get(stamp);
    if (known && !known.sheet?.freed) return known;
    const { x, y, width, height } = stamp;
    const context = this.#clearedFor(width, height);
    if (!context) return null;
    stamp.paint(context);
    const glyph = this.#store(readCanvas(context, width, height), x, y, false, studio);
    this.#stamps.set(stamp, glyph);
    return glyph;
  }

  /** Null if that is more than a sheet holds. */
  #clearedFor(width: number, height: number): CanvasRenderingContext2D | null {
    if (!(Math.max(width, height) <= SHEET_SIDE)) return null;
    let context = (this.#context ??= createContext2d(128, 128));
    if (width > context.canvas.width || height > context.canvas.height) {
      context = this.#context = createContext2d(SHEET_SIDE, SHEET_SIDE);
    }
    context.clearRect(0, 0, width, height);
    return context;
  }

  #paint({ face, zoom, light }: GlyphSet, text: string, phase: number, studio: Studio): Glyph | null {
    const ruler = (this.#context ??= createContext2d(128, 128));
    face.useOn(ruler);
    const ink = ruler.measureText(text);
    if (ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight <= 0) return BLANK;
    // Browsers measure ink to whole pixels of the face, and resampling needs a clear border.
    const margin = 2 + Math.ceil(Math.min(zoom, (zoom * face.size) / 16));
    const left = Math.ceil(ink.actualBoundingBoxLeft * zoom) + margin;
    const top = Math.ceil(ink.actualBoundingBoxAscent * zoom) + margin;
    const width = left + Math.ceil(ink.actualBoundingBoxRight * zoom) + margin + 1;
    const height = top + Math.ceil(ink.actualBoundingBoxDescent * zoom) + margin;
    const context = this.#clearedFor(width, height);
    if (!context) return null;
    if (context !== ruler) face.useOn(context);
    context.save();
    context.setTransform(zoom, 0, 0, zoom, left + phase / PHASES, top);
    context.direction = 'ltr';
    context.fillStyle = light ? '#fff' : '#000';
    context.fillText(text, 0, 0);
    context.restore();
    const pixels = readCanvas(context, width, height);
    const { data } = pixels;
    const ownColor = (pixel: number): boolean => (pixel & 0xffffff) !== (light ? (pixel >>> 24) * 0x10101 : 0);
    const colored = COLORED.test(text) && data.some(ownColor);
    if (!colored) for (let i = 0; i < data.length; i++) data[i] = (data[i] >>> 24) * 0x1010101;
    return this.#store(pixels, -left, -top, colored, studio);
  }

  #store(pixels: PixelBuffer, x: number, y: number, colored: boolean, studio: Studio): Glyph {
    const { width, height } = pixels;
    const texels = this.#takeRoom(width, height, studio);
    const sheet = this.#sheet!;
    this.#device.write({ texture: (sheet.image as Region).texture, x: texels.left, y: texels.top }, pixels);
    studio.effort.spend(GLYPH_WORK + width * height);
    return { sheet, texels, x, y, colored };
  }

  #takeRoom(width: number, height: number, { resources }: Studio): Box {
    if (this.#x + width > SHEET_SIDE) [this.#x, this.#y] = [0, this.#bottom];
    if (!this.#sheet || this.#sheet.freed || this.#y + height > SHEET_SIDE) {
      const region = this.#device.pool.borrow(SHEET_SIDE, SHEET_SIDE, true);
      this.#sheet = resources.add(new Resource(region));
      this.#sheet.lingers = true;
      this.#x = this.#y = this.#bottom = 0;
    }
    this.#bottom = Math.max(this.#bottom, this.#y + height);
    return box(this.#x, this.#y, (this.#x += width), this.#y + height);
  }
}
