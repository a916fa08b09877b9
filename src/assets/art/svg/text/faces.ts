import { createContext2d } from '../../../../platform/canvas.js';
import { nodeCanvas } from '../../../../platform/node.js';
import { fontSets, useFont } from '../../../../text/fonts.js';
import { applyFormat, DEFAULT_STYLE } from '../../../../text/style.js';
import { textIn } from '../../xml.js';
import type { SvgDocument } from '../read/document.js';
import type { Face } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';

/** Text is measured and drawn at this size and then scaled: a file in millimetres has fonts of 3 units or less. */
const TEXT_SIZE = 100;
const SAMPLE = 'mmwil10';
/** Families that are always there, or that have a stand-in of the same widths. */
const ALWAYS =
  /^(_?serif|_sans|sans(-serif)?|monospace|_typewriter|arial|helvetica|times( new roman)?|courier( new)?)$/i;
const GENERIC = /^(serif|sans(-serif)?|monospace)$/i;
const BEYOND_LATIN = /[^\0-\u024f\p{C}\p{M}\p{Z}]/gu;
/** No font has it, so it shows what a missing character looks like. */
const NO_CHARACTER = '\u{10fffd}';
const MAX_FAMILY_LIST = 500;

export class SvgFace implements Face {
  readonly size = TEXT_SIZE;
  readonly ascent: number;
  readonly descent: number;
  readonly xHeight: number;
  readonly lang = fontSets.of().lang;

  constructor(
    readonly css: string,
    readonly kerns: boolean,
    private readonly ruler: CanvasRenderingContext2D,
  ) {
    // Browsers round these to whole pixels, hence the large size.
    ruler.font = css.replace(`${TEXT_SIZE}px`, `${10 * TEXT_SIZE}px`);
    const metrics = ruler.measureText('x');
    this.ascent = (metrics.fontBoundingBoxAscent ?? 900) / 10;
    this.descent = (metrics.fontBoundingBoxDescent ?? 210) / 10;
    // Skia measures a larger glyph than this at a small size, and scales the rounded result.
    ruler.font = css.replace(`${TEXT_SIZE}px`, `${2.5 * TEXT_SIZE}px`);
    this.xHeight = ruler.measureText('x').actualBoundingBoxAscent / 2.5;
  }

  useOn(context: CanvasRenderingContext2D): void {
    useFont(context, this);
  }

  widthOf(text: string): number {
    return this.#measure(text).width;
  }

  /** How far the glyphs may reach past the box of their line. */
  overhangOf(text: string): number {
    const { actualBoundingBoxAscent: above, actualBoundingBoxDescent: below } = this.#measure(text);
    return this.size / 3 + Math.max(0, above - this.ascent, below - this.descent);
  }

  /** Equal for text that looks the same. */
  shapeOf(text: string): string {
    const { width, actualBoundingBoxAscent, actualBoundingBoxDescent, actualBoundingBoxRight } = this.#measure(text);
    return [width, actualBoundingBoxAscent, actualBoundingBoxDescent, actualBoundingBoxRight].join();
  }

  #measure(text: string): TextMetrics {
    this.useOn(this.ruler);
    return this.ruler.measureText(text);
  }
}

const familiesOf = (styles: Styles): string => (styles['font-family'] ?? '_serif').slice(0, MAX_FAMILY_LIST);
const weightOf = (styles: Styles): number => Math.round(+(styles['font-weight'] ?? 400) / 100) * 100 || 100;
const stretchOf = (styles: Styles): string =>
  /^((ultra|extra|semi)-)?(condensed|expanded)$/.exec(styles['font-stretch'] ?? '')?.[0] ?? '';

function cssFont(styles: Styles): string {
  const weight = Math.min(900, weightOf(styles));
  const italic = /italic|oblique/.test(styles['font-style'] ?? '');
  const caps = /small-caps/.test(styles['font-variant-caps'] ?? styles['font-variant'] ?? '');
  const { css } = fontSets
    .of()
    .canvasFontOf(
      applyFormat(DEFAULT_STYLE, { font: familiesOf(styles), size: TEXT_SIZE, bold: weight > 500, italic }),
    );
  const words = [italic && 'italic', caps && 'small-caps', weight, stretchOf(styles)].filter(Boolean);
  return `${words.join(' ')} ${css.slice(css.indexOf(`${TEXT_SIZE}px`))}`;
}

/** A page fetches the fonts of its own CSS only when something asks for them. */
export async function awaitWebFonts(svg: SvgDocument): Promise<void> {
  const fonts = nodeCanvas() ? undefined : globalThis.document?.fonts;
  if (!fonts) return;
  const texts = new Map<string, string>();
  for (const node of svg.nodes.filter(({ tag }) => /^(text|tspan|textPath)$/.test(tag))) {
    const css = cssFont(svg.stylesAt(node));
    if (texts.size < 100) texts.set(css, ((texts.get(css) ?? SAMPLE) + textIn(node)).slice(0, 5000));
  }
  await Promise.allSettled([...texts].map(([css, text]) => fonts.load(css, text)));
}

/** The faces of one file, from the fonts that are loaded now. */
export class Faces {
  readonly #ruler = createContext2d(1, 1);
  readonly #faces = new Map<string, SvgFace>();
  readonly #checked = new Map<SvgFace, Set<string>>();

  constructor(private readonly svg: SvgDocument) {}

  /** Warns if `text` will not be in the font that the styles ask for. */
  faceFor(styles: Styles, text: string): SvgFace {
    const face = this.#face(styles);
    this.svg.checkFontSize(styles);
    if (!this.#checked.has(face) && text.trim()) {
      this.#checked.set(face, new Set());
      this.#checkFace(styles, SAMPLE + text.slice(0, 20));
    }
    const seen = this.#checked.get(face)!;
    for (const character of text.match(BEYOND_LATIN) ?? []) {
      if (seen.has(character) || seen.has(NO_CHARACTER)) continue;
      seen.add(character);
      if (face.shapeOf(character) !== face.shapeOf(NO_CHARACTER)) continue;
      seen.add(NO_CHARACTER);
      this.svg.warn(`no font that is loaded has the character "${character}"`);
    }
    return face;
  }

  #face(styles: Styles): SvgFace {
    const [css, kerns] = [cssFont(styles), styles['font-kerning'] !== 'none'];
    const key = `${css} ${kerns}`;
    if (!this.#faces.has(key)) {
      // Finding a font is slow.
      this.svg.count(10);
      this.#faces.set(key, new SvgFace(css, kerns, this.#ruler));
    }
    return this.#faces.get(key)!;
  }

  #checkFace(styles: Styles, sample: string): void {
    const shapeWith = (changes: Styles): string => this.#face({ ...styles, ...changes }).shapeOf(sample);
    const isLoaded = (name: string): boolean =>
      ['_serif', '_typewriter'].some(
        (other) => shapeWith({ 'font-family': `${name},${other}` }) !== shapeWith({ 'font-family': other }),
      );
    const families = familiesOf(styles)
      .split(',')
      .map((name) => name.replace(/["']/g, '').trim());
    const used = families.findIndex((name) => ALWAYS.test(name) || isLoaded(name));
    // A later name is the file's own second choice, unless it is generic or may well lack the script.
    if (used < 0 || (used > 0 && (GENERIC.test(families[used]) || sample.search(BEYOND_LATIN) >= 0))) {
      return this.svg.warn(`the font "${families[0]}" is not loaded, so another takes its place`);
    }
    const [weight, stretch, own] = [weightOf(styles), stretchOf(styles), shapeWith({})];
    if ((weight < 400 || weight > 700) && own === shapeWith({ 'font-weight': weight < 400 ? '400' : '700' })) {
      this.svg.warn(`the font "${families[used]}" has no face of weight ${weight}`);
    }
    if (stretch && own === shapeWith({ 'font-stretch': undefined })) {
      this.svg.warn(`the font "${families[used]}" has no ${stretch} face`);
    }
  }
}
