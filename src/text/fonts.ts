import type { Box } from '../geom/box.js';
import { createContext2d } from '../platform/canvas.js';
import { nodeCanvas } from '../platform/node.js';
import type { Typeface, TypeSink } from '../render/art.js';
import { SEPARABLE, separateWords } from '../render/separable-text.js';
import { graphemes } from './graphemes.js';
import { PageFonts } from './page-fonts.js';
import type { Style } from './style.js';

// Node's canvas knows no generic families, so each is spelled out. The fonts in a list have the same widths.
const SANS = 'Arial,Helvetica,"Liberation Sans",Arimo,Roboto,"DejaVu Sans",sans-serif';
const SERIF = '"Times New Roman",Times,"Liberation Serif",Tinos,"DejaVu Serif",serif';
const MONO = '"Courier New",Courier,"Liberation Mono",Cousine,"DejaVu Sans Mono",monospace';

function cssFamily(name: string): string {
  if (/^(_sans|sans-serif)?$/i.test(name)) return SANS;
  if (/^(_?serif|times new roman)$/i.test(name)) return SERIF;
  if (/^(_typewriter|monospace|courier new)$/i.test(name)) return MONO;
  return /^(system-ui|ui-[a-z-]+|cursive|fantasy)$/.test(name) ? name : `"${name}"`;
}

const namesIn = (style: Style): string[] =>
  style.font.split(',').map((name) => name.replace(/["'\\\p{Cc}]/gu, '').trim());

/** A font that brings its own glyphs, in one style. Its widths include the style's kerning and letter spacing. */
export interface GlyphFace {
  /** Equal for faces that kern with each other. */
  readonly key: string;
  readonly ascent: number;
  readonly descent: number;
  /** Where a tab at `x` leads if no tab stop lies past it. */
  tabFrom?(x: number): number;
  /** If set, an underline is a hairline this far below the baseline. */
  readonly underline?: number;
  /** Whether spaces at the end of a centred or right-aligned line are left out of its width. */
  readonly hangsSpaces: boolean;
  widthOf(text: string): number;
  /** What kerning adds between the character before `index` and the one there. */
  kerningAt(text: string, index: number): number;
  /** Gives the sink those glyphs that may show in `view`. (x, y) is the left end of the baseline. */
  write(
    sink: TypeSink,
    text: string,
    x: number,
    y: number,
    color: number,
    view: Readonly<Box>,
    pixelArt: boolean,
  ): void;
}

export type Face = GlyphFace | (Font & { [Key in 'write' | 'tabFrom' | 'underline' | 'hangsSpaces']?: undefined });

/** The families that a game has loaded, in lower case: how to make a face of each, or null if the canvas has it. */
export const loadedFonts = /* @__PURE__ */ new Map<string, ((style: Style) => GlyphFace) | null>();

/** Widths are remembered for text up to this long, and for this many texts of one font. */
const SHORT = 24;
const MOST_WIDTHS = 4096;
const MOST_FONTS = 256;
const COUNTER = /^[ -/:-~]*\d[ -~]*$/;
const DIGITS_AND_REST = /\d|\D+/g;

/** Browsers round some measures to whole pixels, and at this size that does not matter. */
const LARGE = 1000;

const smallestParts = (text: string): string[] =>
  separateWords(text)?.flatMap((word) => (SEPARABLE.test(word) ? [...word] : word)) ?? [text];

export function useFont(
  context: CanvasRenderingContext2D & { lang?: string },
  font: Pick<Font, 'css' | 'kerns' | 'lang'>,
): void {
  context.lang = font.lang;
  context.font = font.css;
  context.fontKerning = font.kerns ? 'normal' : 'none';
  // Otherwise widths are rounded for the nominal size, and enlarged text is unevenly spaced.
  context.textRendering = 'geometricPrecision';
}

export class Font implements Typeface {
  readonly key: string;
  readonly css: string;
  readonly ascent: number;
  readonly descent: number;
  readonly #widths = new Map<string, number>();
  /** WebKit's canvas always kerns, so there text without kerning is measured and drawn a letter at a time. */
  readonly #byLetter: boolean;
  /** On Linux it also rounds each letter's width. Widths then come from this larger font. */
  readonly #larger: Font | null = null;

  constructor(
    cssAt: (size: number) => string,
    readonly size: number,
    readonly kerns: boolean,
    readonly lang: string,
  ) {
    this.css = cssAt(size);
    this.key = `${this.css} ${kerns} ${fontGeneration}`;
    const context = getRuler();
    context.font = cssAt(LARGE);
    onRuler = undefined;
    const metrics = context.measureText('x');
    this.ascent = ((metrics.fontBoundingBoxAscent ?? 900) * size) / LARGE;
    this.descent = ((metrics.fontBoundingBoxDescent ?? 210) * size) / LARGE;
    const lacks = (property: string): boolean => !(property in Object.getPrototypeOf(context));
    const isRounded = (letter: string): boolean => Number.isInteger(rulerFor(this).measureText(letter).width);
    if (size < LARGE && lacks('textRendering') && [...'Aim'].every(isRounded))
      this.#larger = new Font(cssAt, LARGE, kerns, lang);
    this.#byLetter = !kerns && lacks('fontKerning');
  }

  widthOf(text: string): number {
    if (this.#larger) return (this.#larger.widthOf(text) * this.size) / LARGE;
    if (!this.kerns && text.length > 1) {
      // A score is a new text on every frame, but without kerning it is only as wide as its digits together.
      const parts = this.#byLetter ? smallestParts(text) : COUNTER.test(text) && text.match(DIGITS_AND_REST);
      if (parts && parts.length > 1) return parts.reduce((sum, part) => sum + this.widthOf(part), 0);
    }
    const widths = this.#widths;
    let width = text.length <= SHORT ? widths.get(text) : undefined;
    if (width !== undefined) return width;
    width = rulerFor(this).measureText(text).width;
    if (widths.size >= MOST_WIDTHS) widths.clear();
    if (text.length <= SHORT) widths.set(text, width);
    return width;
  }

  useOn(context: CanvasRenderingContext2D): void {
    useFont(context, this);
  }

  /** Draws text as it was measured, on a context that uses this font. */
  fill(context: CanvasRenderingContext2D, text: string, x: number, y: number): void {
    if (!this.#byLetter && !this.#larger) return context.fillText(text, x, y);
    const parts = smallestParts(text);
    parts.forEach((part, i) => {
      context.fillText(part, x, y);
      const next = (this.kerns && parts[i + 1]) || '';
      x += this.widthOf(part + next) - this.widthOf(next);
    });
  }
}

export interface FontWatcher {
  fontsChanged(): void;
}

let ruler: CanvasRenderingContext2D | undefined;
let onRuler: Font | undefined;
let pageFonts: PageFonts | undefined;
const fontsByName = /* @__PURE__ */ new Map<string, Font>();
const watchers = /* @__PURE__ */ new Set<WeakRef<FontWatcher>>();
const forget = /* @__PURE__ */ new FinalizationRegistry<WeakRef<FontWatcher>>((ref) => watchers.delete(ref));

/** Goes up whenever a font arrives. */
let fontGeneration = 0;

/** Lays out all text again. */
export function fontsChanged(): void {
  fontGeneration++;
  fontsByName.clear();
  // A context keeps the faces that it has already chosen.
  ruler = onRuler = undefined;
  pageFonts?.catchUp();
  for (const ref of watchers) ref.deref()?.fontsChanged();
}

/** Lays out all text again if the page has gained a font. It is cheap enough for every frame. */
export function lookForPageFonts(): void {
  pageFonts?.look();
}

/** The watcher is held weakly, so that a text field needs no disposing. */
export function watchFonts(watcher: FontWatcher): void {
  const ref = new WeakRef(watcher);
  watchers.add(ref);
  forget.register(watcher, ref);
}

function getRuler(): CanvasRenderingContext2D {
  if (!ruler && !nodeCanvas() && globalThis.document?.fonts) pageFonts ??= new PageFonts(document.fonts, fontsChanged);
  pageFonts?.lookSoon();
  return (ruler ??= createContext2d(1, 1));
}

function rulerFor(font: Font): CanvasRenderingContext2D {
  const context = getRuler();
  if (onRuler !== font) (onRuler = font).useOn(context);
  return context;
}

/** Chooses the font for each style. */
export class FontSet {
  #fonts = new WeakMap<Style, Face>();
  #generation = 0;

  /** `familiesFor` turns a style's names into a CSS list. `lang` picks among a font's forms of a letter. */
  constructor(
    readonly familiesFor: (names: string[], style: Style) => string,
    readonly lang = 'inherit',
  ) {}

  fontOf(style: Style): Face {
    if (this.#generation !== fontGeneration) [this.#fonts, this.#generation] = [new WeakMap(), fontGeneration];
    let font = this.#fonts.get(style);
    if (font) return font;
    const loaded = namesIn(style).map((name) => loadedFonts.get(name.toLowerCase()));
    this.#fonts.set(style, (font = loaded.find((each) => each !== undefined)?.(style) ?? this.canvasFontOf(style)));
    return font;
  }

  /** Styles that differ only in colour, alignment and the like have one font. */
  canvasFontOf(style: Style): Font {
    const families = this.familiesFor(namesIn(style), style);
    const css = (size: number): string =>
      `${style.italic ? 'italic ' : ''}${style.bold ? 'bold ' : ''}${size}px ${families}`;
    const name = `${css(style.size)} ${style.kerning}`;
    let font = fontsByName.get(name);
    if (!font) {
      if (fontsByName.size >= MOST_FONTS) fontsByName.clear();
      fontsByName.set(name, (font = new Font(css, style.size, style.kerning, this.lang)));
    }
    return font;
  }
}

export const DEVICE_FONTS = /* @__PURE__ */ new FontSet((names) => `${names.map(cssFamily).join()},${SANS}`);

/** Gives the fonts of a display object's stage, or of the current one. The test kit replaces it. */
export const fontSets: { of(object?: object): FontSet } = { of: () => DEVICE_FONTS };

export function measure(text: string, style: Style, font: Face): number {
  if (!text) return 0;
  if (!style.letterSpacing || font.write) return font.widthOf(text);
  return graphemes(text).reduce((sum, part) => sum + (font.widthOf(part) + style.letterSpacing), 0);
}
