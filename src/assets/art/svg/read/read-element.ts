import { compose, IDENTITY } from '../../../../geom/affine.js';
import { box, hasArea, heightOf, widthOf, type Box } from '../../../../geom/box.js';
import { hrefOf, type Attributes, type XmlNode } from '../../xml.js';
import { BLENDS } from '../filter/blends.js';
import { MAX_DEPTH } from '../limits.js';
import { contentBounds } from '../scene/item-geometry.js';
import { item, reachesBackdrop, type Item } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import { fitMatrix, parseViewBox, translation } from '../syntax/transforms.js';
import { fraction, nameOfId } from '../syntax/values.js';
import { readText } from '../text/read-text.js';
import type { ContentReader, Role } from './content-reader.js';
import { meetsConditions, type SvgDocument } from './document.js';
import { SHAPE_TAGS } from './outlines.js';
import { contextPaints } from './paint-servers.js';
import { placePicture } from './pictures.js';
import { withFilters } from './read-filter.js';
import { readShape } from './read-shape.js';
import { clipped, readClips, readMasks, type BoundsOf } from './veils.js';

const DRAWN_TAGS = /^(g|a|switch|svg|use|image|text)$/;
/** Elements that draw only when referred to or inside another, or never. Editors' own elements have a prefix. */
const SILENT_TAGS =
  /:|^(defs|symbol|clipPath|mask|marker|pattern|filter|\w+Gradient|stop|style|script|title|desc|metadata|view|set|animate\w*|color-profile|namedview)$/;

const isDrawn = ({ tag }: XmlNode): boolean => SHAPE_TAGS.test(tag) || DRAWN_TAGS.test(tag);

/** Turns elements into items. */
export class ElementReader implements ContentReader {
  readonly #open = new Set<XmlNode>();

  constructor(
    readonly svg: SvgDocument,
    private readonly wantsName: (name: string) => boolean,
  ) {}

  isOpen(node: XmlNode): boolean {
    return this.#open.has(node);
  }

  within<T>(node: XmlNode, read: () => T): T | null {
    if (this.#open.has(node)) {
      this.svg.warn(`#${node.attributes.id?.slice(0, 60)} refers to itself`);
      return null;
    }
    if (this.#open.size >= MAX_DEPTH) throw new RangeError(`its references nest more than ${MAX_DEPTH} deep`);
    this.#open.add(node);
    const result = read();
    this.#open.delete(node);
    return result;
  }

  contentOf(node: XmlNode, role: Role = 'copy', styles = this.svg.stylesAt(node)): Item {
    // Each copy passes over the children that draw nothing, too.
    if (role !== 'tree') this.svg.count(node.children.length >> 6);
    const isChoice = (child: XmlNode): boolean => isDrawn(child) && meetsConditions(child);
    const choice = node.tag === 'switch' && node.children.find(isChoice);
    const chosen = choice ? [choice] : node.children;
    const children = this.within(node, () => chosen.flatMap((child) => this.#element(child, styles, role) ?? []));
    return item({ children: children ?? [] });
  }

  copyOf(node: XmlNode): Item | null {
    return this.#element(node, node.parent ? this.svg.stylesAt(node.parent) : {}, 'copy');
  }

  /** Adds to `content` the filters, clip paths, masks, opacity and blend that the styles ask for. */
  withEffects(content: Item, styles: Styles, role: Role): Item {
    let known: Box | undefined;
    const bounds: BoundsOf = (extent = 'object') =>
      extent === 'object'
        ? (known ??= contentBounds(content, IDENTITY, extent))
        : contentBounds(content, IDENTITY, extent);
    const clips = readClips(styles, bounds, this);
    if (role === 'clip') return { ...content, veils: [...content.veils, ...clips] };
    const filtered = withFilters(content, styles, bounds, this);
    const veils = [...clips, ...readMasks(styles, bounds, this)];
    const mode = styles['mix-blend-mode'] ?? 'normal';
    if (mode.startsWith('plus-')) this.svg.unsupported(`mix-blend-mode: ${mode}`);
    const opacity = fraction(styles.opacity);
    const isolates = styles.isolation === 'isolate' || veils.length > 0 || opacity < 1;
    return item({
      ...filtered,
      veils: veils.length ? [...filtered.veils, ...veils] : filtered.veils,
      opacity,
      blend: BLENDS.has(mode) ? (mode as GlobalCompositeOperation) : null,
      isolated: isolates && filtered.children.some(reachesBackdrop),
    });
  }

  #element(node: XmlNode, inherited: Styles, role: Role): Item | null {
    const { svg } = this;
    const { tag, attributes } = node;
    if (!meetsConditions(node)) return null;
    if (!isDrawn(node)) {
      if (!SILENT_TAGS.test(tag)) svg.unsupported(`<${tag}>`);
      return null;
    }
    const isShape = SHAPE_TAGS.test(tag);
    if (role === 'clip' && !isShape && !/^(text|use|g)$/.test(tag)) return null;
    if (role === 'clip' && tag === 'g')
      svg.warn('a <g> in a clip path counts here, as in Inkscape, but not in a browser');
    svg.count(1, node);
    const styles = svg.sheet.stylesOf(node, inherited);
    const id = role === 'tree' && attributes.id ? nameOfId(attributes.id) : '';
    const name = id && this.wantsName(id) ? id : null;
    if (name) {
      svg.budget.spend('names');
      // A clip, with the art on each side of it, takes the memory of several elements.
      svg.count(3);
    }
    const isAbsent = styles.display === 'none';
    if (isAbsent && !name) return null;
    const hidden = isAbsent || ((isShape || tag === 'image') && /hidden|collapse/.test(styles.visibility ?? ''));
    // What is merely invisible still counts towards its parent's bounding box.
    const parts = isShape
      ? readShape(node, styles, hidden && !name ? null : role, this)
      : this.#parts(node, styles, role);
    const content = item({ name, hidden, ...parts });
    const own = svg.transform(styles.transform, styles, () => contentBounds(content, content.matrix, 'object'));
    const matrix = content.matrix === IDENTITY ? own : compose(own, content.matrix);
    const whole = this.withEffects({ ...content, matrix }, styles, role);
    return isAbsent ? { ...whole, frame: null } : whole;
  }

  #parts(node: XmlNode, styles: Styles, role: Role): Partial<Item> {
    const { svg } = this;
    const { tag, attributes } = node;
    const at = (name: string): number | null => svg.length(name, attributes[name], styles);
    if (tag === 'text') return readText(node, styles, role, this);
    if (tag === 'svg') return { children: [this.#viewport(node, attributes, styles, role)] };
    if (tag === 'image') {
      const portFor = (view: Readonly<Box>): Box => {
        const [x, y, shape] = [at('x') ?? 0, at('y') ?? 0, widthOf(view) / heightOf(view)];
        const width = at('width') ?? (at('height') ?? heightOf(view)) * shape;
        return box(x, y, x + width, y + (at('height') ?? width / shape));
      };
      const picture = placePicture(node, portFor, styles, svg);
      return picture ? { frame: picture.frame, children: [picture] } : {};
    }
    if (tag !== 'use') return { children: this.contentOf(node, role, styles).children };

    const target = svg.find(hrefOf(node));
    const copy =
      target && this.within(node, () => this.#copy(target, attributes, { ...styles, ...contextPaints(styles) }, role));
    return { matrix: translation(at('x') ?? 0, at('y') ?? 0), children: copy ? [copy] : [] };
  }

  /** What a `use` with these attributes and styles shows. */
  #copy(target: XmlNode, attributes: Attributes, outer: Styles, role: Role): Item | null {
    if (role === 'clip') return this.#element(target, outer, role);
    if (target.tag !== 'symbol' && target.tag !== 'svg') return this.#element(target, outer, 'copy');
    const { x, y, viewBox, preserveAspectRatio } = target.attributes;
    const { width = target.attributes.width, height = target.attributes.height } = attributes;
    const styles = this.svg.sheet.stylesOf(target, outer);
    if (target.tag === 'svg' && styles.display === 'none') return null;
    this.svg.count(0, target);
    const content = this.#viewport(target, { x, y, width, height, viewBox, preserveAspectRatio }, styles, 'copy');
    return this.withEffects(
      item({ matrix: this.svg.transform(styles.transform, styles), children: [content] }),
      styles,
      'copy',
    );
  }

  /** A nested `svg`, or a `symbol` in use. */
  #viewport(node: XmlNode, attributes: Attributes, styles: Styles, role: Role): Item {
    const { svg } = this;
    const outer = svg.viewport;
    const port = svg.region(attributes, null, ['0', '0', '100%', '100%']);
    if (!hasArea(port)) return item({});
    svg.viewport = parseViewBox(attributes.viewBox) ?? box(0, 0, widthOf(port), heightOf(port));
    const matrix = fitMatrix(svg.viewport, port, attributes.preserveAspectRatio);
    const content = { ...this.contentOf(node, role, styles), matrix };
    svg.viewport = outer;
    return /visible|auto/.test(styles.overflow ?? '') ? content : clipped(content, port);
  }
}
