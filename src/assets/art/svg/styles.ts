import type { XmlNode } from '../xml.js';
import { length } from './values.js';

/** An element's CSS properties, with those that it inherits. */
export type Styles = Readonly<Record<string, string | undefined>>;

const INHERITED =
  /^(fill|stroke|font|marker|color|clip-rule|visibility|text-anchor|letter-sp|paint-order|image-rend|white-sp|writing-mode|dominant-b)/;
const NOT_INHERITED = /^(opacity|display|clip-path|mask|mask-type|filter|overflow|vector-effect|(stop|flood)-\w+)$/;
const COMPOUND = /^(\*|[\w-]+)?([.#][^\s.#:[>+~]+)*$/;
export const MAX_CSS_RULES = 20_000;

type Declaration = readonly [name: string, value: string, important: boolean];

interface Rule {
  /** Compound selectors, each split into its parts, and `>` between a parent and a child; the subject last. */
  readonly path: readonly (readonly string[])[];
  readonly rank: number;
  readonly declarations: readonly Declaration[];
}

function parseDeclarations(text = ''): Declaration[] {
  return text.split(';').flatMap((declaration): Declaration[] => {
    const colon = declaration.indexOf(':');
    const [value, important] = declaration.slice(colon + 1).split('!');
    // Figma follows each colour with a wide-gamut one, for the browsers that know it.
    if (colon < 0 || value.includes('color(display-p3')) return [];
    const name = declaration.slice(0, colon).trim().toLowerCase();
    return expand(name, value.trim()).map(([part, text]) => [part, text, important !== undefined]);
  });
}

function expand(name: string, value: string): [string, string][] {
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  const font = name === 'font' && /^(.*?)([\d.]+(?:px|pt|em|%))(?:\/\S+)?\s+(.+)/.exec(value.slice(0, 500));
  if (!font) return [[name, value]];
  return [
    ['font-style', font[1]],
    ['font-weight', /bold|\d00/.exec(font[1])?.[0] ?? 'normal'],
    ['font-size', font[2]],
    ['font-family', font[3]],
  ];
}

/** The simple selectors that match an element. */
function keysOf({ tag, attributes }: XmlNode): string[] {
  const classes = attributes.class?.match(/\S+/g)?.map((name) => `.${name}`) ?? [];
  return ['*', tag, `#${attributes.id ?? ''}`, ...classes];
}

/** Whether the first `count` steps of `path` end at `node`. */
function matches(
  path: Rule['path'],
  count: number,
  node: XmlNode | null,
  failed = new Map<XmlNode, Set<number>>(),
): boolean {
  if (!node || failed.get(node)?.has(count)) return false;
  // Without this record, a long selector over a deep tree would try every way of skipping ancestors.
  failed.set(node, (failed.get(node) ?? new Set<number>()).add(count));
  const keys = keysOf(node);
  if (!path[count - 1]?.every((part) => keys.includes(part))) return false;
  if (count === 1) return true;
  if (path[count - 2][0] === '>') return matches(path, count - 2, node.parent, failed);
  for (let above = node.parent; above; above = above.parent) if (matches(path, count - 1, above, failed)) return true;
  return false;
}

/** The cascade, for selectors made of tags, classes and ids. */
export class StyleSheet {
  /** By the last part of their selector. */
  readonly #rules = new Map<string, Rule[]>();
  readonly #own = new Map<XmlNode, Styles>();
  #count = 0;

  add(css: string, warn: (feature: string) => void): void {
    let depth = 0;
    let prelude = '';
    for (const [, text, mark] of css.replace(/\/\*[^]*?(\*\/|$)/g, '').matchAll(/([^{}]*)([{}]|$)/g)) {
      if (text.includes('@import')) warn('CSS @import');
      if (mark === '{' && !depth++) prelude = text.slice(text.lastIndexOf(';') + 1).trim();
      if (mark !== '}' || !depth || --depth) continue;
      if (prelude[0] === '@') warn(`CSS ${/^@[\w-]*/.exec(prelude)![0]}`);
      else for (const selector of prelude.split(',')) this.#addRule(selector.trim(), parseDeclarations(text), warn);
    }
  }

  stylesOf(node: XmlNode, parent: Styles): Styles {
    const styles: Record<string, string | undefined> = Object.create(null) as Record<string, string>;
    for (const name in parent) if (INHERITED.test(name) || name.startsWith('--')) styles[name] = parent[name];
    const own = this.#ownStyles(node);
    for (const name in own) styles[name] = own[name] === 'inherit' ? parent[name] : own[name];
    for (const name in own) {
      const variable = /^var\(\s*(--[\w-]+)\s*(?:,(.*))?\)$/.exec(own[name]!);
      if (variable) styles[name] = styles[variable[1]] ?? variable[2]?.trim() ?? parent[name];
    }
    const inheritedSize = +(parent['font-size'] ?? 16);
    styles['font-size'] = String(length(styles['font-size'], inheritedSize, inheritedSize) ?? inheritedSize);
    return styles;
  }

  #addRule(selector: string, declarations: Declaration[], warn: (feature: string) => void): void {
    const steps = selector.replace(/^:root\b/, 'svg').match(/>|[^\s>]+/g) ?? [];
    if (!steps.length || steps.length > 32 || !steps.every((step) => step === '>' || COMPOUND.test(step))) {
      return warn(`the CSS selector "${selector.slice(0, 60)}"`);
    }
    if (++this.#count > MAX_CSS_RULES) throw new RangeError(`it has more than ${MAX_CSS_RULES} CSS rules`);
    const path = steps.map((step) => step.match(/[.#]?[^.#]+/g)!);
    const weight = (part: string): number => (part[0] === '#' ? 1e4 : part[0] === '.' ? 100 : +/\w/.test(part));
    const rank = path.flat().reduce((sum, part) => sum + weight(part), 0) * 1e5 + this.#count;
    const key = path.at(-1)!.at(-1)!;
    if (!this.#rules.has(key)) this.#rules.set(key, []);
    this.#rules.get(key)!.push({ path, rank, declarations });
  }

  #ownStyles(node: XmlNode): Styles {
    const known = this.#own.get(node);
    if (known) return known;
    const own = Object.create(null) as Record<string, string>;
    for (const [name, value] of Object.entries(node.attributes)) {
      if (value?.trim() && (INHERITED.test(name) || NOT_INHERITED.test(name))) own[name] = value.trim();
    }
    const declarations = keysOf(node)
      .flatMap((key) => this.#rules.get(key) ?? [])
      .filter(({ path }) => matches(path, path.length, node))
      .sort((a, b) => a.rank - b.rank)
      .flatMap((rule) => rule.declarations)
      .concat(parseDeclarations(node.attributes.style));
    for (const [name, value] of declarations.sort((a, b) => +a[2] - +b[2])) if (value) own[name] = value;
    this.#own.set(node, own);
    return own;
  }
}
