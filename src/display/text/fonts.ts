import { createContext2d } from '../../platform/canvas.js';
import type { Typeface } from '../../render/art.js';
import type { Style } from './text-format.js';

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

export class Font implements Typeface {
  readonly key: string;
  readonly #widths = new Map<string, number>();

  constructor(
    readonly css: string,
    readonly size: number,
    readonly kerns: boolean,
    readonly ascent: number,
    readonly descent: number,
  ) {
    this.key = `${css} ${kerns} ${fontGeneration}`;
  }

  widthOf(text: string): number {
    // A score is a new text on every frame, but without kerning it is only as wide as its digits together.
    if (!this.kerns && text.length > 1 && COUNTER.test(text)) {
      return text.match(DIGITS_AND_REST)!.reduce((sum, part) => sum + this.widthOf(part), 0);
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
}

export interface FontWatcher {
  fontsChanged(): void;
}

let ruler: CanvasRenderingContext2D | undefined;
let onRuler: Font | undefined;
let fonts = /* @__PURE__ */ new WeakMap<Style, Font>();
const fontsByName = /* @__PURE__ */ new Map<string, Font>();
let segmenter: Intl.Segmenter | undefined;
const watchers = /* @__PURE__ */ new Set<WeakRef<FontWatcher>>();
const forget = /* @__PURE__ */ new FinalizationRegistry<WeakRef<FontWatcher>>((ref) => watchers.delete(ref));

/** Goes up whenever a font arrives. */
export let fontGeneration = 0;

/** Lays out all text again. */
export function fontsChanged(): void {
  fontGeneration++;
  fonts = new WeakMap();
  fontsByName.clear();
  // A context keeps the faces that it has already chosen.
  ruler = onRuler = undefined;
  for (const ref of watchers) ref.deref()?.fontsChanged();
}

/** The watcher is held weakly, so that a text field needs no disposing. */
export function watchFonts(watcher: FontWatcher): void {
  const ref = new WeakRef(watcher);
  watchers.add(ref);
  forget.register(watcher, ref);
}

function getRuler(): CanvasRenderingContext2D {
  if (!ruler && typeof document !== 'undefined') document.fonts?.addEventListener('loadingdone', fontsChanged);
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
    // Browsers round these two to whole pixels, hence the large size.
    const context = getRuler();
    context.font = css(1000);
    onRuler = undefined;
    const metrics = context.measureText('x');
    const ascent = ((metrics.fontBoundingBoxAscent ?? 900) * style.size) / 1000;
    const descent = ((metrics.fontBoundingBoxDescent ?? 210) * style.size) / 1000;
    if (fontsByName.size >= MOST_FONTS) fontsByName.clear();
    fontsByName.set(name, (font = new Font(css(style.size), style.size, style.kerning, ascent, descent)));
  }
  fonts.set(style, font);
  return font;
}

/** The characters as a reader counts them: an emoji, or a letter with its accents, is one. */
export function graphemes(text: string): string[] {
  if (!/[^ -\u02ff]/.test(text) || !Intl.Segmenter) return [...text];
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

export function measure(text: string, style: Style): number {
  const font = fontOf(style);
  const width = (part: string): number => (part ? font.widthOf(part) + style.letterSpacing : 0);
  return style.letterSpacing ? graphemes(text).reduce((sum, part) => sum + width(part), 0) : width(text);
}
