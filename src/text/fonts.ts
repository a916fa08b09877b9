import { createContext2d } from '../platform/canvas.js';
import { nodeCanvas } from '../platform/node.js';
import type { Typeface } from '../render/art.js';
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
      this.#larger = new Font(cssAt, LARGE, kerns);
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
    context.font = this.css;
    context.fontKerning = this.kerns ? 'normal' : 'none';
    // Otherwise widths are rounded for the nominal size, and enlarged text is unevenly spaced.
    context.textRendering = 'geometricPrecision';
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
let fonts = /* @__PURE__ */ new WeakMap<Style, Font>();
const fontsByName = /* @__PURE__ */ new Map<string, Font>();
const watchers = /* @__PURE__ */ new Set<WeakRef<FontWatcher>>();
const forget = /* @__PURE__ */ new FinalizationRegistry<WeakRef<FontWatcher>>((ref) => watchers.delete(ref));

/** Goes up whenever a font arrives. */
let fontGeneration = 0;

/** Lays out all text again. */
export function fontsChanged(): void {
  fontGeneration++;
  fonts = new WeakMap();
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

/** Styles that differ only in colour, alignment and the like have one font. */
export function fontOf(style: Style): Font {
  let font = fonts.get(style);
  if (font) return font;
  const families = style.font.split(',').map((name) => cssFamily(name.replace(/["'\\\p{Cc}]/gu, '').trim()));
  const css = (size: number): string =>
    `${style.italic ? 'italic ' : ''}${style.bold ? 'bold ' : ''}${size}px ${families.join()},${SANS}`;
  const name = `${css(style.size)} ${style.kerning}`;
  font = fontsByName.get(name);
  if (!font) {
    if (fontsByName.size >= MOST_FONTS) fontsByName.clear();
    fontsByName.set(name, (font = new Font(css, style.size, style.kerning)));
  }
  fonts.set(style, font);
  return font;
}

export function measure(text: string, style: Style): number {
  const font = fontOf(style);
  const width = (part: string): number => (part ? font.widthOf(part) + style.letterSpacing : 0);
  return style.letterSpacing ? graphemes(text).reduce((sum, part) => sum + width(part), 0) : width(text);
}
