import { box, heightOf, widthOf, type Box } from '../../../geom/box.js';
import { descendants, type XmlNode } from '../xml.js';
import type { Ink } from './scene.js';
import { StyleSheet, type Styles } from './styles.js';
import { fraction, length, parseColor, referencedId } from './values.js';

/** Elements drawn, counting each copy made by `use`, a clip path, a mask, a marker or a pattern. */
export const MAX_SVG_ELEMENTS = 100_000;

/** What every part of the reader needs: references, styles, units and warnings. */
export class SvgDocument {
  readonly nodes: readonly XmlNode[];
  readonly sheet = new StyleSheet();
  readonly warnings = new Set<string>();
  /** The decoded pictures of `image` elements. */
  readonly images = new Map<XmlNode, HTMLCanvasElement>();
  /** What percentages are of. */
  viewport: Readonly<Box> = box(0, 0, 300, 150);
  /** Page pixels per unit of the root. */
  scale = 1;
  readonly #ids = new Map<string, XmlNode>();
  readonly #styles = new Map<XmlNode, Styles>();
  readonly #colors = new Map<string, Ink | null>();
  #drawn = 0;

  constructor(readonly root: XmlNode) {
    this.nodes = descendants(root);
    if (this.nodes.length > MAX_SVG_ELEMENTS) this.count(Infinity);
    for (const node of this.nodes) {
      const { tag, attributes, content } = node;
      if (attributes.id && !this.#ids.has(attributes.id)) this.#ids.set(attributes.id, node);
      if (tag === 'style') {
        this.sheet.add(content.filter((part) => typeof part === 'string').join(''), (feature) =>
          this.unsupported(feature),
        );
      }
      if (/^(script|animate\w*|set)$/.test(tag)) this.unsupported(`<${tag}>`);
      for (const name in attributes) if (/^on[a-z]+$/.test(name)) this.unsupported(`the script in ${name}`);
    }
  }

  unsupported(feature: string): void {
    this.warnings.add(`${feature} is not supported`);
  }

  count(elements = 1): void {
    this.#drawn += elements;
    if (this.#drawn > MAX_SVG_ELEMENTS) throw new RangeError(`it draws more than ${MAX_SVG_ELEMENTS} elements`);
  }

  /** The element that `url(#id)` or `#id` names. Other files are never read. */
  find(reference: string | undefined): XmlNode | null {
    if (!reference || reference === 'none') return null;
    const id = referencedId(reference);
    const node = id === null ? undefined : (this.#ids.get(id) ?? this.#ids.get(id.replace(/%20/g, ' ')));
    if (id === null) this.unsupported(`"${reference.slice(0, 60)}", which is not a reference within the file,`);
    else if (!node) this.warnings.add(`#${id} is referred to but missing`);
    return node ?? null;
  }

  /** The element, and those that it takes its missing attributes and content from. */
  lineage(node: XmlNode): XmlNode[] {
    const chain = [node];
    for (let next; chain.length < 32 && (next = this.find(hrefOf(chain.at(-1)!))) && !chain.includes(next);)
      chain.push(next);
    return chain;
  }

  /** The styles of an element where it stands, as opposed to where it is used. */
  stylesAt(node: XmlNode): Styles {
    let styles = this.#styles.get(node);
    if (!styles)
      this.#styles.set(node, (styles = this.sheet.stylesOf(node, node.parent ? this.stylesAt(node.parent) : {})));
    return styles;
  }

  /** A length along the axis that the attribute's name implies. */
  length(name: string, text: string | undefined, styles: Styles = {}): number | null {
    const width = this.viewport.right - this.viewport.left;
    const height = this.viewport.bottom - this.viewport.top;
    const whole = /x|^width/.test(name)
      ? width
      : /y|^height/.test(name)
        ? height
        : Math.hypot(width, height) / Math.SQRT2;
    return length(text, whole, +(styles['font-size'] ?? 16));
  }

  /** A colour at an opacity; null for `none`. */
  ink(text: string, opacity: string | undefined, styles: Styles): Ink | null {
    const value = /^currentcolor$/i.test(text) ? (styles.color ?? '#000') : text;
    if (value === 'none') return null;
    if (!this.#colors.has(value)) this.#colors.set(value, parseColor(value));
    const ink = this.#colors.get(value);
    if (!ink) this.unsupported(`the colour "${value.slice(0, 60)}"`);
    return { color: ink?.color ?? 0, alpha: (ink?.alpha ?? 1) * fraction(opacity) };
  }

  /** The box that x, y, width and height give a mask, filter or pattern, in fractions of `bounds` if there are any. */
  region(attributes: XmlNode['attributes'], bounds: Readonly<Box> | null, defaults: readonly string[]): Box {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name, i) => {
      const text = attributes[name] ?? defaults[i];
      if (!bounds) return this.length(name, text) ?? 0;
      const side = i % 2 ? heightOf(bounds) : widthOf(bounds);
      return (length(text, 1) ?? 0) * side + ([bounds.left, bounds.top][i] ?? 0);
    });
    return box(x, y, x + width, y + height);
  }
}

export function hrefOf({ attributes }: XmlNode): string | undefined {
  return attributes.href ?? Object.entries(attributes).find(([name]) => name.endsWith(':href'))?.[1];
}
