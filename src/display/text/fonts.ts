import { createContext2d } from '../../platform/canvas.js';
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

export interface Font {
  readonly css: string;
  readonly kerning: CanvasFontKerning;
  readonly ascent: number;
  readonly descent: number;
}

export interface FontWatcher {
  fontsChanged(): void;
}

let ruler: CanvasRenderingContext2D | undefined;
let onRuler: Font | undefined;
let fonts = /* @__PURE__ */ new WeakMap<Style, Font>();
let segmenter: Intl.Segmenter | undefined;
const watchers = /* @__PURE__ */ new Set<WeakRef<FontWatcher>>();
const forget = /* @__PURE__ */ new FinalizationRegistry<WeakRef<FontWatcher>>((ref) => watchers.delete(ref));

/** Goes up whenever a font arrives. */
export let fontGeneration = 0;

/** Lays out all text again. */
export function fontsChanged(): void {
  fontGeneration++;
  fonts = new WeakMap();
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

export function useFont(context: CanvasRenderingContext2D, font: Font): void {
  context.font = font.css;
  context.fontKerning = font.kerning;
  // Otherwise widths are rounded for the nominal size, and enlarged text is unevenly spaced.
  context.textRendering = 'geometricPrecision';
}

export function fontOf(style: Style): Font {
  let font = fonts.get(style);
  if (!font) {
    const families = style.font.split(',').map((name) => cssFamily(name.replace(/["'\\\p{Cc}]/gu, '').trim()));
    const css = (size: number): string =>
      `${style.italic ? 'italic ' : ''}${style.bold ? 'bold ' : ''}${size}px ${families.join()},${SANS}`;
    // Browsers round these two to whole pixels, hence the large size.
    const context = getRuler();
    context.font = css(1000);
    onRuler = undefined;
    const metrics = context.measureText('x');
    font = {
      css: css(style.size),
      kerning: style.kerning ? 'normal' : 'none',
      ascent: ((metrics.fontBoundingBoxAscent ?? 900) * style.size) / 1000,
      descent: ((metrics.fontBoundingBoxDescent ?? 210) * style.size) / 1000,
    };
    fonts.set(style, font);
  }
  return font;
}

/** The characters as a reader counts them: an emoji, or a letter with its accents, is one. */
export function graphemes(text: string): string[] {
  if (!/[^ -\u02ff]/.test(text) || !Intl.Segmenter) return [...text];
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

export function measure(text: string, style: Style): number {
  const font = fontOf(style);
  const context = getRuler();
  if (onRuler !== font) useFont(context, (onRuler = font));
  const width = (part: string): number => (part ? context.measureText(part).width + style.letterSpacing : 0);
  return style.letterSpacing ? graphemes(text).reduce((sum, part) => sum + width(part), 0) : width(text);
}
