import { IDENTITY, type Affine } from '../../../../geom/affine.js';
import { box, heightOf, widthOf, type Box } from '../../../../geom/box.js';
import { descendants, hrefOf, textIn, type Attributes, type XmlNode } from '../../xml.js';
import type { Budget } from '../limits.js';
import type { Item } from '../scene/scene.js';
import { parseColor, type Ink } from '../syntax/colors.js';
import { VAGUE_SIZE, type Styles } from '../syntax/properties.js';
import { StyleSheet } from '../syntax/styles.js';
import { about, parsePosition, parseTransform } from '../syntax/transforms.js';
import { fraction, length, referencedId, words } from '../syntax/values.js';

/** The default region of a mask or a filter. */
export const MARGINS = ['-10%', '-10%', '120%', '120%'];
/** What percentages are of when nothing gives a size. */
export const DEFAULT_PAGE: Readonly<Box> = box(0, 0, 300, 150);

const MOST_WARNINGS = 100;
const MOST_REMEMBERED = 4096;
const MAX_TEMPLATES = 32;

/** What an `image` or `feImage` shows. */
export interface Picture {
  readonly content: Item;
  /** The part of `content` that is the picture. */
  readonly view: Readonly<Box>;
  /** The elements that each copy of it draws. */
  readonly cost: number;
}

/** What every part of the reader needs: references, styles, units and warnings. */
export class SvgDocument {
  readonly nodes: readonly XmlNode[];
  readonly sheet: StyleSheet;
  /** For each embedded picture, the picture or the warning that takes its place. */
  readonly pictures = new Map<XmlNode, Picture | string>();
  /** What `vw` and `vh` are of. */
  page = DEFAULT_PAGE;
  /** What percentages are of. */
  viewport = DEFAULT_PAGE;
  /** Page pixels per unit of the root. */
  scale = 1;
  readonly #ids = new Map<string, XmlNode>();
  readonly #styles = new Map<XmlNode, Styles>();

  constructor(
    readonly root: XmlNode,
    readonly budget: Budget,
    readonly warnings = new Set<string>(),
  ) {
    this.nodes = descendants(root);
    this.sheet = new StyleSheet(budget, (text) => this.warn(text));
    for (const node of this.nodes) {
      const { tag, attributes } = node;
      if (attributes.id && !this.#ids.has(attributes.id)) this.#ids.set(attributes.id, node);
      if (tag === 'style' && /^(text\/css)?$/i.test(attributes.type ?? '')) this.sheet.add(textIn(node));
      if (/^(script|animate\w*|set)$/.test(tag)) this.unsupported(`<${tag}>`);
      for (const name in attributes) if (/^on[a-z]+$/.test(name)) this.unsupported(`the script in ${name}`);
    }
  }

  warn(text: string): void {
    this.warnings.add(this.warnings.size < MOST_WARNINGS || this.warnings.has(text) ? text : 'and there is more');
  }

  unsupported(feature: string): void {
    this.warn(`${feature} is not supported`);
  }

  /** Counts what is drawn. Long attributes of the nodes that are `read` count too, since each copy reads them again. */
  count(elements = 1, ...read: XmlNode[]): void {
    let size = 0;
    for (const { attributes } of read) {
      for (const name in attributes) size += /^(d|points|style|href)$|:/.test(name) ? 8 : 8 + attributes[name]!.length;
    }
    this.budget.spend('drawn', elements + (size >> 10));
  }

  /** The element that `url(#id)` or `#id` names. Other files are never read. `hasFallback` saves the warning. */
  find(reference: string | undefined, hasFallback = false): XmlNode | null {
    if (!reference || reference === 'none') return null;
    const id = referencedId(reference);
    const node = id === null ? undefined : (this.#ids.get(id) ?? this.#ids.get(unescaped(id)));
    if (id === null) this.unsupported(`"${reference.slice(0, 60)}", which is not a reference within the file,`);
    else if (!node && !hasFallback) this.warn(`#${id.slice(0, 60)} is referred to but missing`);
    return node ?? null;
  }

  /**
   * An element's attributes with those that it takes through `href` from others of its `kind`, and the first of them
   * all that has children of the `content` kind.
   */
  template(node: XmlNode, kind: RegExp, content: RegExp): { attributes: Attributes; owner: XmlNode | undefined } {
    const chain = [node];
    for (let next; chain.length < MAX_TEMPLATES && (next = this.find(hrefOf(chain.at(-1)!)));) {
      if (chain.includes(next) || !kind.test(next.tag)) break;
      chain.push(next);
    }
    this.count(0, ...chain);
    const owner = chain.find(({ children }) => children.some(({ tag }) => content.test(tag)));
    // A gradient takes nothing of its geometry from one of the other kind.
    const shared = ({ tag, attributes }: XmlNode): Attributes =>
      tag === node.tag
        ? attributes
        : Object.fromEntries(Object.entries(attributes).filter(([name]) => name.length > 2));
    return { attributes: Object.assign({}, ...chain.map(shared).reverse()), owner };
  }

  /** The styles of an element where it stands, as opposed to where it is used. */
  stylesAt(node: XmlNode): Styles {
    let styles = this.#styles.get(node);
    if (!styles) {
      styles = this.sheet.stylesOf(node, node.parent ? this.stylesAt(node.parent) : {});
      if (this.#styles.size >= MOST_REMEMBERED) this.#styles.clear();
      this.#styles.set(node, styles);
    }
    return styles;
  }

  /** A length along the axis that the attribute's name implies. */
  length(name: string, text: string | undefined, styles: Styles = {}): number | null {
    if (text === undefined) return null;
    const [width, height] = [widthOf(this.viewport), heightOf(this.viewport)];
    const whole = /x|^width/.test(name)
      ? width
      : /y|^height/.test(name)
        ? height
        : Math.hypot(width, height) / Math.SQRT2;
    const [vw, vh] = [widthOf(this.page) / 100, heightOf(this.page) / 100];
    const units = { rem: this.sheet.rem, vw, vh, vmin: Math.min(vw, vh), vmax: Math.max(vw, vh) };
    const value = length(text, whole, +(styles['font-size'] ?? 16), units);
    if (value && /v/.test(text) && !this.root.attributes.width) {
      this.warn('lengths in vw, vh, vmin and vmax are taken as shares of the page, since the file has no size');
    }
    if (value && /\de[mx]/.test(text)) this.checkFontSize(styles);
    if (value === null && text.includes('(')) this.unsupported(`the length "${text.slice(0, 60)}"`);
    return value;
  }

  /** Call where the font size matters. */
  checkFontSize({ [VAGUE_SIZE]: size }: Styles): void {
    if (size) this.warn(`font-size: ${size} rests on a default size, which differs among programs; here that is 16px`);
  }

  /** A colour at an opacity. */
  ink(text: string, opacity: string | undefined, styles: Styles): Ink {
    const value = /^currentcolor$/i.test(text) ? (styles.color ?? '#000') : text;
    const ink = parseColor(value);
    if (!ink && value !== 'none') this.unsupported(`the colour "${value.slice(0, 60)}"`);
    return { color: ink?.color ?? 0, alpha: (ink?.alpha ?? 1) * fraction(opacity) };
  }

  /**
   * The box that x, y, width and height give, in fractions of `bounds` if there are any. What is missing comes from
   * `defaults`: four texts, or a box in user units.
   */
  region(attributes: Attributes, bounds: Readonly<Box> | null, defaults: readonly string[] | Readonly<Box>): Box {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name, i) => {
      const read = (text: string | undefined): number | null => {
        const value = bounds ? length(text, 1) : this.length(name, text);
        if (!bounds || value === null) return value;
        return value * (i % 2 ? heightOf(bounds) : widthOf(bounds)) + ([bounds.left, bounds.top][i] ?? 0);
      };
      if (!('left' in defaults)) return read(attributes[name]) ?? read(defaults[i])!;
      return read(attributes[name]) ?? [defaults.left, defaults.top, widthOf(defaults), heightOf(defaults)][i];
    });
    return box(x, y, x + width, y + height);
  }

  /** A transform, about the styles' `transform-origin`. `bounds` gives the element's bounding box, if it has one. */
  transform(text: string | undefined, styles: Styles, bounds?: () => Readonly<Box>): Readonly<Affine> {
    if (!text) return IDENTITY;
    const ownBox = /^(fill|stroke|content|border)-box$/.test(styles['transform-box'] ?? '') ? bounds?.() : undefined;
    const area =
      ownBox && ownBox.left <= ownBox.right ? ownBox : box(0, 0, widthOf(this.viewport), heightOf(this.viewport));
    const matrix = parseTransform(text, () => area);
    if (!matrix) this.unsupported(`the transform "${text.slice(0, 60)}"`);
    const [x, y] = parsePosition(styles['transform-origin'] ?? '0 0', area, +(styles['font-size'] ?? 16));
    return matrix ? about(matrix, area.left + x, area.top + y) : IDENTITY;
  }
}

function unescaped(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
}

/** False for an element that is meant for another language, or for an editor, as Illustrator's private data is. */
export function meetsConditions({ attributes: { requiredExtensions, systemLanguage } }: XmlNode): boolean {
  if (requiredExtensions !== undefined) return false;
  if (systemLanguage === undefined) return true;
  const primary = (tag: string): string => tag.split('-', 1)[0].toLowerCase();
  return words(systemLanguage).some((tag) => primary(tag) === primary(globalThis.navigator?.language ?? 'en'));
}
