// Sets text in a font that brings its own glyphs, whether those are pixels or outlines.
import type { Box } from '../../geom/box.js';
import { warnOnce } from '../../platform/warn.js';
import type { TypeSink } from '../../render/art.js';
import { fontsChanged, loadedFonts, type GlyphFace } from '../fonts.js';
import type { Style } from '../style.js';
import type { BaseGlyph } from './base-glyph.js';

export interface Character {
  readonly advance: number;
  /** Null if it has no ink. */
  glyph(pixelArt: boolean): BaseGlyph | null;
}

/** One face of a family, at any size. Lengths are in its own units, of which `em` make a format's `size`. */
export interface GlyphFont {
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly em: number;
  readonly ascent: number;
  readonly descent: number;
  /** By code point. */
  readonly characters: ReadonlyMap<number, Character>;
  /** Shown for a character that it lacks. Without one, such a character takes no room. */
  readonly missing?: Character;
  /** By `pairOf`. */
  readonly kernings: ReadonlyMap<number, number>;
  /** Its glyphs are in colours that black, the default, would hide. */
  readonly colored?: boolean;
  /** What it does in its own way, in a style. */
  readonly rules?: (style: Style, descent: number) => Partial<Pick<GlyphFace, 'tabFrom' | 'underline' | 'hangsSpaces'>>;
  /** Applied to each advance and line measure, in pixels. */
  readonly round?: (length: number) => number;
}

export const pairOf = (first: number, second: number): number => first * 0x110000 + second;

const [SPACE, NO_BREAK_SPACE] = [0x20, 0xa0];
const UNSEEN = /[\p{DI}\p{Cc}]/u;
/** After this many, a font's missing characters are no longer named. */
const MOST_WARNINGS = 8;

let lastId = 0;

/** What a font's sizes share. */
interface Notes {
  readonly id: number;
  readonly lacks: Set<number>;
  readonly faces: WeakMap<Style, GlyphFace>;
}

const notes = /* @__PURE__ */ new WeakMap<GlyphFont, Notes>();

const unitsOf = (code: number): number => (code > 0xffff ? 2 : 1);

class SizedFont implements GlyphFace {
  readonly key: string;
  readonly ascent: number;
  readonly descent: number;
  readonly hangsSpaces = true;
  readonly #font: GlyphFont;
  readonly #lacks: Set<number>;
  readonly #scale: number;
  readonly #spacing: number;
  readonly #kerns: boolean;

  constructor(font: GlyphFont, style: Style, { id, lacks }: Notes) {
    const { size, kerning, letterSpacing } = style;
    this.#font = font;
    this.#lacks = lacks;
    this.#scale = size / font.em;
    this.#spacing = letterSpacing;
    this.#kerns = kerning && font.kernings.size > 0;
    this.key = `${id} ${size} ${kerning}`;
    this.ascent = this.#toPixels(font.ascent);
    this.descent = this.#toPixels(font.descent);
    Object.assign(this, font.rules?.(style, this.descent));
  }

  widthOf(text: string): number {
    let width = 0;
    for (let i = 0, code; i < text.length; i += unitsOf(code)) {
      code = text.codePointAt(i)!;
      width += this.#advance(code, text.codePointAt(i + unitsOf(code)));
    }
    return width;
  }

  kerningAt(text: string, index: number): number {
    if (!this.#kerns || index < 1 || index >= text.length) return 0;
    const pair = text.codePointAt(index - 2) ?? 0;
    const before = pair > 0xffff ? pair : text.charCodeAt(index - 1);
    return this.#advance(before, text.codePointAt(index)) - this.#advance(before, undefined);
  }

  write(
    sink: TypeSink,
    text: string,
    x: number,
    y: number,
    color: number,
    view: Readonly<Box>,
    pixelArt: boolean,
  ): void {
    const scale = this.#scale;
    if (this.#font.colored && color === 0) color = 0xffffff;
    for (let i = 0, code; i < text.length; i += unitsOf(code)) {
      code = text.codePointAt(i)!;
      const glyph = this.#character(code)?.glyph(pixelArt);
      if (glyph && x + glyph.ink.right * scale > view.left && x + glyph.ink.left * scale < view.right) {
        sink.glyph(glyph, scale, x, y, color);
      }
      x += this.#advance(code, text.codePointAt(i + unitsOf(code)));
    }
  }

  #toPixels(units: number): number {
    return this.#font.round?.(units * this.#scale) ?? units * this.#scale;
  }

  #advance(code: number, next: number | undefined): number {
    const character = this.#character(code);
    if (!character) return 0;
    const kerning = this.#kerns && next !== undefined ? (this.#font.kernings.get(pairOf(code, next)) ?? 0) : 0;
    return this.#toPixels(character.advance + kerning) + this.#spacing;
  }

  #character(code: number): Character | undefined {
    const { characters, missing, name } = this.#font;
    const found = characters.get(code) ?? (code === NO_BREAK_SPACE ? characters.get(SPACE) : undefined);
    if (found) return found;
    const text = String.fromCodePoint(code);
    if (UNSEEN.test(text)) return undefined;
    if (this.#lacks.size < MOST_WARNINGS && !this.#lacks.has(code)) {
      this.#lacks.add(code);
      const number = code.toString(16).toUpperCase().padStart(4, '0');
      warnOnce(`the font "${name}" has no glyph for "${text}" (U+${number}); export it again with that character`);
    }
    return missing;
  }
}

/** The font at a style's size. */
export function faceOf(font: GlyphFont, style: Style): GlyphFace {
  if (!notes.has(font)) notes.set(font, { id: ++lastId, lacks: new Set(), faces: new WeakMap() });
  const shared = notes.get(font)!;
  if (!shared.faces.has(style)) shared.faces.set(style, new SizedFont(font, style, shared));
  return shared.faces.get(style)!;
}

function nearest(family: readonly GlyphFont[], style: Style): GlyphFont {
  const misfit = ({ bold, italic }: GlyphFont): number => +(bold !== style.bold) + 2 * +(italic !== style.italic);
  return family.reduce((best, font) => (misfit(font) < misfit(best) ? font : best));
}

const families = /* @__PURE__ */ new WeakMap<object, readonly GlyphFont[]>();

/** Makes a font usable in any `TextFormat`, in place of the family's face that is like it. Returns its entry in `loadedFonts`. */
export function addGlyphFont(family: string, font: GlyphFont): object {
  const name = family.toLowerCase();
  const others = families.get(loadedFonts.get(name) ?? families) ?? [];
  const fonts = [font, ...others.filter(({ bold, italic }) => bold !== font.bold || italic !== font.italic)];
  const faces = (style: Style): GlyphFace => faceOf(nearest(fonts, style), style);
  families.set(faces, fonts);
  loadedFonts.set(name, faces);
  fontsChanged();
  return faces;
}
