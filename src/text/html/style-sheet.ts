import { parseColor, parseNumber, type Rule, type Rules } from './html-read.js';
import { ALIGNMENTS } from '../style.js';
import { TextFormat } from '../text-format.js';

/** The key under which a sheet gives its rules. */
export const RULES: unique symbol = Symbol('rules');

/** CSS properties by their names in camel case, such as `{ fontSize: '14px', color: '#ff0000' }`. */
export type TextStyle = Record<string, string | number | boolean | null | undefined>;

const DEVICE_FONTS = new Map([
  ['mono', '_typewriter'],
  ['sans-serif', '_sans'],
  ['serif', '_serif'],
]);

/**
 * Styles for the tags and classes of `htmlText`.
 *
 * @example
 * const sheet = new StyleSheet();
 * sheet.parseCSS('.warning { color: #cc0000; font-weight: bold }');
 * field.styleSheet = sheet;
 * field.htmlText = '<span class="warning">Low fuel</span>';
 */
export class StyleSheet {
  readonly #styles = new Map<string, TextStyle>();
  #rules: Rules | null = null;

  /** The selectors, in lower case. */
  get styleNames(): string[] {
    return [...this.#styles.keys()];
  }

  /** ActionScript 2's name for `styleNames`. */
  getStyleNames(): string[] {
    return this.styleNames;
  }

  /** A copy, which is empty if there is no such style. */
  getStyle(styleName: string): TextStyle {
    return { ...this.#styles.get(styleName.toLowerCase()) };
  }

  /** `styleName` is a tag, or a class with a dot before it. Null removes the style. */
  setStyle(styleName: string, style: TextStyle | null): void {
    if (style) this.#styles.set(styleName.toLowerCase(), { ...style });
    else this.#styles.delete(styleName.toLowerCase());
    this.#rules = null;
  }

  clear(): void {
    this.#styles.clear();
    this.#rules = null;
  }

  /** Adds the styles of CSS text. If its braces do not pair up, it adds none and returns false. */
  parseCSS(css: string): boolean {
    const blocks = css
      .replace(/\/\*[^]*?(\*\/|$)/g, '')
      .split('}')
      .map((block) => block.split('{'));
    const rest = blocks.pop()!;
    if (rest.join('{').trim() || blocks.some((block) => block.length !== 2)) return false;
    for (const [selectors, body] of blocks) {
      const declarations = body.split(';').flatMap((declaration) => {
        const [name, ...value] = declaration.split(':');
        const key = name.trim().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
        return value.length ? [[key, value.join(':').trim()]] : [];
      });
      for (const selector of selectors.split(',')) this.setStyle(selector.trim(), Object.fromEntries(declarations));
    }
    return true;
  }

  /** The format that a style stands for. */
  transform(style: TextStyle): TextFormat {
    const text = (name: string): string => String(style[name] ?? '');
    const flag = (name: string, on: string, off: string): boolean | null =>
      text(name) === on || (text(name) === off ? false : null);
    const families = text('fontFamily').split(',');
    return new TextFormat({
      font: families.map((name) => DEVICE_FONTS.get(name.trim()) ?? name.trim()).join() || null,
      size: parseNumber(text('fontSize')) || null,
      color: parseColor(text('color')),
      bold: flag('fontWeight', 'bold', 'normal'),
      italic: flag('fontStyle', 'italic', 'normal'),
      underline: flag('textDecoration', 'underline', 'none'),
      kerning: flag('kerning', 'true', 'false'),
      align: ALIGNMENTS.find((align) => align === text('textAlign')),
      leftMargin: parseNumber(text('marginLeft')),
      rightMargin: parseNumber(text('marginRight')),
      indent: parseNumber(text('textIndent')),
      leading: parseNumber(text('leading')),
      letterSpacing: parseNumber(text('letterSpacing')),
    });
  }

  /** @internal */
  get [RULES](): Rules {
    const ruleOf = (style: TextStyle): Rule => ({ format: this.transform(style), display: style.display?.toString() });
    return (this.#rules ??= new Map([...this.#styles].map(([name, style]) => [name, ruleOf(style)])));
  }
}
