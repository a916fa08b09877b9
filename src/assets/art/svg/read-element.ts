import { includeLayer } from '../../../vector/layer-bounds.js';
import type { Layer } from '../../../vector/layer.js';
import { affine, compose, IDENTITY, type Affine } from '../../../geom/affine.js';
import { box, boxContains, hasArea, heightOf, noBox, widthOf, type Box } from '../../../geom/box.js';
import { MAX_XML_DEPTH, type XmlNode } from '../xml.js';
import { hrefOf, type SvgDocument } from './document.js';
import { readFilter } from './filter-program.js';
import { contentBounds, itemBounds } from './item-geometry.js';
import { readMarkers } from './markers.js';
import { boxItem, readOutline, SHAPE_TAGS, solidLayer } from './outlines.js';
import { readPaint, readStroke } from './paint-servers.js';
import { readText, strokeComesFirst } from './read-text.js';
import { item, type Item, type Veil } from './scene.js';
import type { Styles } from './styles.js';
import { about, boxMatrix, fitMatrix, fraction, length, nameOfId, parseTransform, parseViewBox } from './values.js';

const DRAWN_TAGS = /^(g|a|switch|svg|use|image|text)$/;
/** Elements that draw only when referred to, or never. Editors' own elements have a prefix. */
const SILENT_TAGS =
  /:|^(defs|symbol|clipPath|mask|marker|pattern|filter|\w+Gradient|style|script|title|desc|metadata|view|set|animate\w*|color-profile|namedview)$/;
const BLENDS =
  /^(multiply|screen|overlay|darken|lighten|color(-dodge|-burn)?|(hard|soft)-light|difference|exclusion|hue|saturation|luminosity)$/;

/** `tree` is the document itself, whose ids become names; the other two are copies. A clip has shape but no paint. */
type Role = 'tree' | 'copy' | 'clip';

/** Turns elements into items. */
export class ElementReader {
  /** The elements being read, to refuse a reference to one of them. */
  readonly #open = new Set<XmlNode>();

  constructor(
    private readonly svg: SvgDocument,
    private readonly wantsName: (name: string) => boolean,
  ) {}

  children(node: XmlNode, styles: Styles, role: Role): Item[] {
    // Illustrator puts its private data, which no browser takes, first in a switch.
    const isPlain = ({ tag, attributes }: XmlNode): boolean =>
      !SILENT_TAGS.test(tag) && tag !== 'foreignObject' && !attributes.requiredExtensions && !attributes.systemLanguage;
    const chosen = node.tag === 'switch' ? node.children.filter(isPlain).slice(0, 1) : node.children;
    return this.#within(node, () => chosen.flatMap((child) => this.#element(child, styles, role) ?? [])) ?? [];
  }

  /** Adds to `content` the filter, clip path, mask, opacity and blend that the styles ask for. */
  withEffects(content: Item, styles: Styles, role: Role): Item {
    const { svg } = this;
    let known: Box | undefined;
    const bounds = (): Box => (known ??= contentBounds(content, IDENTITY, 'fills'));
    const veils = [...content.veils, ...this.#clip(svg.find(styles['clip-path']), bounds)];
    if (role === 'clip') return { ...content, veils };
    const blend = styles['mix-blend-mode'] ?? 'normal';
    if (blend !== 'normal' && !BLENDS.test(blend)) svg.unsupported(`mix-blend-mode: ${blend}`);
    const filter = svg.find(styles.filter);
    return {
      ...content,
      filter: filter && readFilter(filter, bounds(), svg),
      veils: [...veils, ...this.#mask(svg.find(styles.mask), bounds)],
      opacity: fraction(styles.opacity),
      blend: BLENDS.test(blend) ? (blend as GlobalCompositeOperation) : null,
    };
  }

  #within<T>(node: XmlNode, read: () => T): T | null {
    if (this.#open.has(node)) {
      this.svg.warnings.add(`#${node.attributes.id} refers to itself`);
      return null;
    }
    if (this.#open.size >= MAX_XML_DEPTH) throw new RangeError(`its references nest more than ${MAX_XML_DEPTH} deep`);
    this.#open.add(node);
    const result = read();
    this.#open.delete(node);
    return result;
  }

  #content(node: XmlNode, role: Role = 'copy', styles = this.svg.stylesAt(node)): Item {
    return item({ children: this.children(node, styles, role) });
  }

  #element(node: XmlNode, inherited: Styles, role: Role): Item | null {
    const { svg } = this;
    const { tag, attributes } = node;
    if (!SHAPE_TAGS.test(tag) && !DRAWN_TAGS.test(tag)) {
      if (!SILENT_TAGS.test(tag)) svg.unsupported(`<${tag}>`);
      return null;
    }
    svg.count();
    const styles = svg.sheet.stylesOf(node, inherited);
    const id = role === 'tree' && attributes.id ? nameOfId(attributes.id) : '';
    const name = id && this.wantsName(id) ? id : null;
    const isLeaf = !/^(g|a|switch|svg|use|text)$/.test(tag);
    const hidden = styles.display === 'none' || (isLeaf && /hidden|collapse/.test(styles.visibility ?? ''));
    if (hidden && !name) return null;
    const content = item({ name, hidden, ...this.#parts(node, styles, role) });
    const matrix = compose(this.#transform(node, styles, content), content.matrix);
    return this.withEffects({ ...content, matrix }, styles, role);
  }

  #transform({ attributes }: XmlNode, styles: Styles, content: Item): Affine {
    const matrix = parseTransform(styles.transform ?? attributes.transform);
    const origin = styles['transform-origin'] ?? attributes['transform-origin'];
    if (!origin) return matrix;
    const ofFill = styles['transform-box'] === 'fill-box';
    const area = boxMatrix(ofFill ? contentBounds(content, IDENTITY, 'fills') : this.svg.viewport);
    const words = origin.trim().split(/\s+/);
    const [x, y] = /^(top|bottom)|\s(left|right)/.test(origin) ? [words[1], words[0]] : words;
    const place = (text = 'center', side: number): number =>
      length(text, side) ?? side * (text === 'center' ? 0.5 : +/right|bottom/.test(text));
    return about(matrix, place(x, area.a) + (ofFill ? area.tx : 0), place(y, area.d) + (ofFill ? area.ty : 0));
  }

  #parts(node: XmlNode, styles: Styles, role: Role): Partial<Item> {
    const { svg } = this;
    const { tag, attributes } = node;
    const at = (name: string): number | null => svg.length(name, attributes[name], styles);
    if (SHAPE_TAGS.test(tag)) return this.#shape(node, styles, role);
    if (tag === 'text')
      return { runs: readText(node, role === 'clip' ? { ...styles, fill: '#000', stroke: 'none' } : styles, svg) };
    if (tag === 'svg') return { children: [this.#viewport(node, attributes, styles, role)] };
    if (tag === 'image') {
      const canvas = svg.images.get(node);
      if (!canvas) return {};
      const [x, y] = [at('x') ?? 0, at('y') ?? 0];
      const shape = canvas.width / canvas.height;
      const width = at('width') ?? (at('height') ?? canvas.height) * shape;
      const port = box(x, y, x + width, y + (at('height') ?? width / shape));
      const matrix = fitMatrix(box(0, 0, canvas.width, canvas.height), port, attributes.preserveAspectRatio);
      const smooth = !/pixelated|crisp|speed/i.test(styles['image-rendering'] ?? '');
      return { children: [clipped(item({ matrix, image: { canvas, smooth } }), port)] };
    }
    if (tag !== 'use') return { children: this.children(node, styles, role) };

    const target = svg.find(hrefOf(node));
    const copyRole = role === 'clip' ? role : 'copy';
    const copy = this.#within(node, () => {
      if (target?.tag !== 'symbol' && target?.tag !== 'svg') return target && this.#element(target, styles, copyRole);
      const { width = target.attributes.width, height = target.attributes.height } = attributes;
      const inner = svg.sheet.stylesOf(target, styles);
      const content = this.#viewport(target, { ...target.attributes, width, height }, inner, copyRole);
      return this.withEffects(content, inner, copyRole);
    });
    return { matrix: affine(1, 0, 0, 1, at('x') ?? 0, at('y') ?? 0), children: copy ? [copy] : [] };
  }

  #shape(node: XmlNode, styles: Styles, role: Role): Partial<Item> {
    const { svg } = this;
    // Long paths count for more, or a few copies of one could take all memory.
    svg.count((node.attributes.d ?? node.attributes.points ?? '').length >> 10);
    const path = readOutline(node, styles, svg);
    if (role === 'clip') return { layers: [solidLayer(path, styles['clip-rule'] !== 'evenodd')] };
    const bounds = includeLayer(noBox(), solidLayer(path), IDENTITY, 1);
    const stroke = readStroke(styles, svg);
    if (stroke.dashes && node.attributes.pathLength) svg.unsupported('pathLength');
    const layers: Layer[] = [];
    for (const property of ['fill', 'stroke'] as const) {
      const paint = readPaint(property, styles, bounds, svg, (pattern) => this.#content(pattern));
      if (!paint || (property === 'stroke' && !(stroke.width > 0))) continue;
      layers.push({
        path,
        paint,
        stroke: property === 'stroke' ? stroke : null,
        nonZero: styles['fill-rule'] !== 'evenodd',
      });
    }
    // Inkscape's arrowheads take their colour from the line, through `context-stroke`.
    const context = { '--context-fill': styles.fill ?? '#000', '--context-stroke': styles.stroke };
    const readMarker = (marker: XmlNode): Item =>
      this.#content(marker, 'copy', { ...svg.stylesAt(marker), ...context });
    const children = /^(path|line|poly)/.test(node.tag) ? readMarkers(path, styles, stroke.width, svg, readMarker) : [];
    return { layers: strokeComesFirst(styles) ? layers.reverse() : layers, children };
  }

  /** A nested `svg`, or a `symbol` in use. */
  #viewport(node: XmlNode, attributes: XmlNode['attributes'], styles: Styles, role: Role): Item {
    const { svg } = this;
    const outer = svg.viewport;
    const port = svg.region(attributes, null, ['0', '0', '100%', '100%']);
    if (!hasArea(port)) return item({});
    svg.viewport = parseViewBox(attributes.viewBox) ?? box(0, 0, widthOf(port), heightOf(port));
    const matrix = fitMatrix(svg.viewport, port, attributes.preserveAspectRatio);
    const content = item({ matrix, children: this.children(node, styles, role) });
    svg.viewport = outer;
    return /visible|auto/.test(styles.overflow ?? '') ? item({ children: [content] }) : clipped(content, port);
  }

  #clip(node: XmlNode | null, bounds: () => Box): Veil[] {
    if (node?.tag !== 'clipPath') return [];
    const { transform, clipPathUnits } = node.attributes;
    const matrix = compose(
      parseTransform(transform),
      clipPathUnits === 'objectBoundingBox' ? boxMatrix(bounds()) : IDENTITY,
    );
    const shape = { ...this.#content(node, 'clip'), matrix };
    const further = this.#within(node, () => this.#clip(this.svg.find(this.svg.stylesAt(node)['clip-path']), bounds));
    return [{ kind: 'clip', item: shape }, ...(further ?? [])];
  }

  #mask(node: XmlNode | null, bounds: () => Box): Veil[] {
    if (node?.tag !== 'mask') return [];
    const { attributes } = node;
    const region = this.svg.region(attributes, attributes.maskUnits === 'userSpaceOnUse' ? null : bounds(), [
      '-10%',
      '-10%',
      '120%',
      '120%',
    ]);
    const matrix = attributes.maskContentUnits === 'objectBoundingBox' ? boxMatrix(bounds()) : IDENTITY;
    const kind = this.svg.stylesAt(node)['mask-type'] === 'alpha' ? 'alpha' : 'luminance';
    return [{ kind, item: clipped({ ...this.#content(node), matrix }, region) }];
  }
}

/** `content` cut to `area`, if it reaches past it. */
export function clipped(content: Item, area: Readonly<Box>): Item {
  const { left, top, right, bottom } = area;
  const slack = (right - left + bottom - top) / 1e4;
  const fits = boxContains(
    box(left - slack, top - slack, right + slack, bottom + slack),
    itemBounds(content, IDENTITY, 1),
  );
  return item({ children: [content], veils: fits ? [] : [{ kind: 'clip', item: boxItem(area) }] });
}
