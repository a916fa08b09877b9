import type { XmlNode } from '../../xml.js';
import { checkLength, MAX_VALUE_LENGTH, type Budget } from '../limits.js';
import {
  expand,
  INHERITED,
  isPresentational,
  isProperty,
  isValid,
  takesColor,
  VAGUE_SIZE,
  type Styles,
} from './properties.js';
import { keysOf, matches, parseSelector, type Selector } from './selectors.js';
import { length, pastBracket, splitOutside } from './values.js';

type Declaration = readonly [name: string, value: string, important: boolean];

interface Rule {
  readonly selector: Selector;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

/** The custom properties that an element sets, which are looked up and not copied down. */
interface Variables {
  readonly own: ReadonlyMap<string, string>;
  readonly outer: Variables | undefined;
}

const FONT_SIZES = new Map(
  Object.entries({ 'xx-small': 9, 'x-small': 10, small: 13, medium: 16, large: 18, 'x-large': 24, 'xx-large': 32 }),
);
const MOST_REMEMBERED = 256;
const MAX_VARIABLE_DEPTH = 16;

function fontSize(text: string, parent: Styles, rem: number): Styles {
  const inherited = +(parent['font-size'] ?? 16);
  const step = text === 'larger' ? 1.2 : text === 'smaller' ? 1 / 1.2 : 0;
  const size = step ? inherited * step : (FONT_SIZES.get(text) ?? length(text, inherited, inherited, { rem }) ?? -1);
  if (size < 0) return {};
  const isRelative = step || /(\de[mx]|%)$/.test(text);
  const isVague = isRelative ? !parent['font-size'] || parent[VAGUE_SIZE] : FONT_SIZES.has(text) && text !== 'medium';
  return { 'font-size': String(size), [VAGUE_SIZE]: isVague ? text : undefined };
}

function fontWeight(text: string, inherited: number): number {
  if (text === 'bolder') return inherited < 350 ? 400 : inherited < 550 ? 700 : 900;
  if (text === 'lighter') return inherited < 550 ? 100 : inherited < 750 ? 400 : 700;
  return text === 'bold' ? 700 : +text || 400;
}

/** The cascade. */
export class StyleSheet {
  /** The root's font size. */
  rem = 16;
  readonly #rules = new Map<string, Rule[]>();
  readonly #inline = new Map<string, Declaration[]>();
  readonly #variables = new WeakMap<Styles, Variables>();
  #count = 0;

  constructor(
    private readonly budget: Budget,
    private readonly warn: (text: string) => void,
  ) {}

  add(source: string): void {
    const css = this.#withoutComments(source);
    let [depth, start, prelude] = [0, 0, ''];
    if (css.includes('@import')) this.#unsupported('CSS @import');
    for (const { 0: mark, index } of css.matchAll(/[{}]|$/g)) {
      this.budget.spend('sheetParts');
      const text = css.slice(start, index);
      start = index + 1;
      if (mark === '{' && !depth++) prelude = text.slice(text.lastIndexOf(';') + 1).trim();
      else if (mark === '{' && prelude[0] !== '@') this.#unsupported('a nested CSS rule');
      if (mark === '{' || !depth || --depth) continue;
      if (prelude[0] === '@') this.#unsupported(`CSS ${/^@[\w-]{0,40}/.exec(prelude)![0]}`);
      else this.#addRules(prelude, this.#parse(text));
    }
  }

  stylesOf(node: XmlNode, parent: Styles): Styles {
    const styles: Record<string, string | undefined> = {};
    for (const name in parent) if (INHERITED.has(name)) styles[name] = parent[name];
    const own = this.#cascade(node);
    const custom = new Map([...own].filter(([name]) => name.startsWith('--')));
    const outer = this.#variables.get(parent);
    const variables = custom.size ? { own: custom, outer } : outer;
    if (variables) this.#variables.set(styles, variables);
    for (const [name, text] of own) {
      if (custom.has(name)) continue;
      const value = this.#substitute(text, variables, 0);
      if (!value || value === 'unset' || (value !== text && !this.#accepts(name, value))) continue;
      if (value === 'inherit' && name === 'overflow') styles[name] = parent[name] ?? 'visible';
      else if (value === 'inherit' || (name === 'color' && /^currentcolor$/i.test(value))) styles[name] = parent[name];
      else if (value === 'initial') styles[name] = undefined;
      else if (name === 'font-size') Object.assign(styles, fontSize(value, parent, this.rem));
      else if (name === 'font-weight') styles[name] = String(fontWeight(value, +(parent[name] ?? 400)));
      else styles[name] = value;
    }
    if (!node.parent) this.rem = +(styles['font-size'] ?? 16);
    return styles;
  }

  #unsupported(feature: string): void {
    this.warn(`${feature} is not supported`);
  }

  #withoutComments(css: string): string {
    const parts: string[] = [];
    let from = 0;
    for (let at; (at = css.indexOf('/*', from)) >= 0; from = css.indexOf('*/', at + 2) + 2) {
      this.budget.spend('sheetParts');
      parts.push(css.slice(from, at));
      if (!css.includes('*/', at + 2)) return parts.join('');
    }
    return parts.join('') + css.slice(from);
  }

  #accepts(name: string, value: string): boolean {
    checkLength(`the value of ${name.slice(0, 40)}`, value, MAX_VALUE_LENGTH);
    this.budget.spend('styleSteps', 1 + (value.length >> 3));
    const valid = isValid(name, value);
    if (!valid && takesColor(name)) this.#unsupported(`the colour "${value.slice(0, 60)}"`);
    else if (!valid && /^(calc|min|max|clamp)\(/.test(value)) this.#unsupported(`${name}: ${value.slice(0, 60)}`);
    return valid;
  }

  #parse(text: string): Declaration[] {
    const declarations = new Map<string, Declaration>();
    this.budget.spend('styleSteps', text.length >> 3);
    for (const declaration of splitOutside(text, ';')) {
      const colon = declaration.indexOf(':');
      const written = declaration.slice(0, colon).trim();
      const [value, important] = declaration.slice(colon + 1).split(/!\s*important/i, 2);
      // Figma follows each colour with a wide-gamut one, for the browsers that know it.
      if (colon < 0 || !value.trim() || value.includes('color(display-p3')) continue;
      const isCustom = written.startsWith('--');
      if (isCustom) this.budget.spend('sheetParts');
      if (
        /^(rotate|scale|translate|offset-path|backdrop-filter|mask-image)$/.test(written) &&
        value.trim() !== 'none'
      ) {
        this.#unsupported(`the CSS property ${written}`);
      }
      for (const [name, part] of expand(isCustom ? written : written.toLowerCase(), value.trim())) {
        if (!isProperty(name) || !this.#accepts(name, part)) continue;
        if (important !== undefined || !declarations.get(name)?.[2]) {
          declarations.set(name, [name, part, important !== undefined]);
        }
      }
    }
    return [...declarations.values()];
  }

  #addRules(selectors: string, declarations: readonly Declaration[]): void {
    this.budget.spend('sheetParts', declarations.length);
    for (const text of splitOutside(selectors, ',')) {
      this.budget.spend('rules');
      const selector = parseSelector(text);
      if (!selector) {
        this.#unsupported(`the CSS selector "${text.slice(0, 60)}"`);
        continue;
      }
      for (const { tests } of selector.compounds) this.budget.spend('sheetParts', tests.length);
      if (!this.#rules.has(selector.key)) this.#rules.set(selector.key, []);
      this.#rules.get(selector.key)!.push({ selector, order: this.#count++, declarations });
    }
  }

  /** The values that win on the element itself. */
  #cascade(node: XmlNode): Map<string, string> {
    const { attributes } = node;
    const own = new Map<string, string>();
    for (const name in attributes) {
      this.budget.spend('styleSteps');
      const value = isPresentational(name) && attributes[name]!.trim();
      if (value && this.#accepts(name, value)) own.set(name, value);
    }
    const keys = this.#count ? keysOf(node) : [];
    this.budget.spend('styleSteps', keys.length);
    const blocks = keys
      .flatMap((key) => this.#rules.get(key) ?? [])
      .filter(({ selector }) => matches(selector, node, this.budget))
      .sort((a, b) => a.selector.specificity - b.selector.specificity || a.order - b.order)
      .map((rule) => rule.declarations);
    if (attributes.style) blocks.push(this.#parseInline(attributes.style));
    for (const pass of [false, true]) {
      for (const block of blocks) {
        this.budget.spend('styleSteps', block.length);
        for (const [name, value, important] of block) if (important === pass) own.set(name, value);
      }
    }
    return own;
  }

  /** Inkscape repeats one long `style` on element after element. */
  #parseInline(text: string): Declaration[] {
    if (this.#inline.size >= MOST_REMEMBERED) this.#inline.clear();
    if (!this.#inline.has(text)) this.#inline.set(text, this.#parse(this.#withoutComments(text)));
    return this.#inline.get(text)!;
  }

  /** Replaces each `var()`. Null if one has no value. */
  #substitute(text: string, variables: Variables | undefined, depth: number): string | null {
    for (let at; (at = text.indexOf('var(')) >= 0;) {
      const call = text.slice(at, pastBracket(text, at + 4));
      const [name = '', ...fallback] = splitOutside(call.slice(4, -1), ',');
      let scope = variables;
      while (scope && !scope.own.has(name)) scope = scope.outer;
      const source = scope?.own.get(name) ?? fallback.join(',');
      const value = depth < MAX_VARIABLE_DEPTH && this.#substitute(source, scope ?? variables, depth + 1);
      if (!value) return null;
      text = text.slice(0, at) + value + text.slice(at + call.length);
      checkLength('a CSS value', text, MAX_VALUE_LENGTH);
      this.budget.spend('styleSteps', 10 + (text.length >> 3));
    }
    return text.trim();
  }
}
