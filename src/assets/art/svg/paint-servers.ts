import type { GradientStop, Paint, Stroke } from '../../../vector/layer.js';
import { clamp } from '../../../display/graphics/paints.js';
import { affine, compose, IDENTITY, inverse, type Affine } from '../../../geom/affine.js';
import { box, hasArea, type Box } from '../../../geom/box.js';
import { readCanvas } from '../../../pixels/canvas-io.js';
import { PixelSource } from '../../../pixels/source.js';
import { createContext2d } from '../../../platform/canvas.js';
import type { XmlNode } from '../xml.js';
import type { SvgDocument } from './document.js';
import { paintItem } from './paint-item.js';
import type { Item } from './scene.js';
import type { Styles } from './styles.js';
import { boxMatrix, fitMatrix, fraction, length, parseTransform, parseViewBox } from './values.js';

const MAX_TILE_SIDE = 2048;
/** Tile pixels per page pixel: sharp on a dense screen. */
const TILE_DENSITY = 2;

type Attributes = XmlNode['attributes'];
type ContentReader = (node: XmlNode) => Item;

const tiles = /* @__PURE__ */ new WeakMap<XmlNode, Map<string, PixelSource>>();

function readGradient(
  chain: XmlNode[],
  attributes: Attributes,
  bounds: Readonly<Box>,
  opacity: number,
  svg: SvgDocument,
): Paint | null {
  let offset = 0;
  const stopsOf = (node: XmlNode): XmlNode[] => node.children.filter(({ tag }) => tag === 'stop');
  const stops = (chain.map(stopsOf).find((found) => found.length) ?? []).map((node): GradientStop => {
    const styles = svg.stylesAt(node);
    const ink = svg.ink(styles['stop-color'] ?? '#000', styles['stop-opacity'], styles) ?? { color: 0, alpha: 1 };
    offset = Math.max(offset, fraction(node.attributes.offset, 0));
    return { offset, color: ink.color, alpha: ink.alpha * opacity };
  });
  const absolute = attributes.gradientUnits === 'userSpaceOnUse';
  if (!stops.length || !(absolute || hasArea(bounds))) return null;
  const at = (name: string, fallback: string): number => {
    const text = attributes[name] ?? fallback;
    return (absolute ? svg.length(name, text) : length(text, 1)) ?? 0;
  };

  const kind = chain[0].tag === 'linearGradient' ? 'linear' : 'radial';
  let unit: Affine;
  let focus = 0;
  if (kind === 'linear') {
    const [x, y] = [at('x1', '0'), at('y1', '0')];
    const [dx, dy] = [(at('x2', '100%') - x) / 2, (at('y2', '0') - y) / 2];
    unit = affine(dx, dy, -dy, dx, x + dx, y + dy);
  } else {
    const [x, y, radius] = ['cx', 'cy', 'r'].map((name) => at(name, '50%'));
    const [dx, dy] = [at('fx', String(x)) - x, at('fy', String(y)) - y];
    const angle = Math.atan2(dy, dx);
    const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    unit = affine(cos, sin, -sin, cos, x, y);
    focus = clamp(Math.hypot(dx, dy) / radius, 0, 0.998);
    if (at('fr', '0')) svg.unsupported('fr on <radialGradient>');
  }
  const space = compose(absolute ? IDENTITY : boxMatrix(bounds), parseTransform(attributes.gradientTransform));
  const matrix = compose(space, unit);
  if (stops.length === 1 || !inverse(matrix)) return { kind: 'solid', ...stops.at(-1)! };
  const spread = (['reflect', 'repeat'] as const).find((name) => name === attributes.spreadMethod) ?? 'pad';
  return {
    kind,
    stops,
    matrix,
    spread,
    focus,
    linearRGB: svg.stylesAt(chain[0])['color-interpolation'] === 'linearRGB',
  };
}

/** A pattern becomes a bitmap fill. Figma writes every image fill as one. */
function readPattern(
  chain: XmlNode[],
  attributes: Attributes,
  bounds: Readonly<Box>,
  opacity: number,
  svg: SvgDocument,
  readContent: ContentReader,
): Paint | null {
  const tile = svg.region(attributes, attributes.patternUnits === 'userSpaceOnUse' ? null : bounds, [
    '0',
    '0',
    '0',
    '0',
  ]);
  const owner = chain.find(({ children }) => children.length);
  if (!owner || !hasArea(tile)) return null;
  const placed = compose(parseTransform(attributes.patternTransform), boxMatrix(tile));
  const [width, height] = [Math.hypot(placed.a, placed.b), Math.hypot(placed.c, placed.d)].map((side) =>
    clamp(Math.ceil(side * svg.scale * TILE_DENSITY), 1, MAX_TILE_SIDE),
  );
  const size = boxMatrix(tile);
  const view = parseViewBox(attributes.viewBox);
  const content = view
    ? fitMatrix(view, box(0, 0, size.a, size.d), attributes.preserveAspectRatio)
    : attributes.patternContentUnits === 'objectBoundingBox'
      ? { ...boxMatrix(bounds), tx: 0, ty: 0 }
      : IDENTITY;
  const matrix = compose(affine(width / size.a, 0, 0, height / size.d), content);

  const drawn = tiles.get(owner) ?? tiles.set(owner, new Map()).get(owner)!;
  const key = JSON.stringify([width, height, matrix, opacity]);
  let source = drawn.get(key);
  if (!source) {
    // Tiles count by their area, which bounds the memory that a file can take.
    svg.count((width * height) >> 10);
    const context = createContext2d(width, height);
    const options = { matrix, width, height, scale: 1, alphaMultiplier: opacity, alphaOffset: 0, silhouette: false };
    paintItem(context, readContent(owner), options);
    drawn.set(key, (source = new PixelSource(readCanvas(context, width, height))));
  }
  return {
    kind: 'bitmap',
    source,
    matrix: compose(placed, affine(1 / width, 0, 0, 1 / height)),
    repeat: true,
    smooth: true,
  };
}

/** What fills or strokes a shape with the given `bounds`; null for nothing. */
export function readPaint(
  property: 'fill' | 'stroke',
  styles: Styles,
  bounds: Readonly<Box>,
  svg: SvgDocument,
  readContent: ContentReader,
): Paint | null {
  let value = styles[property] ?? (property === 'fill' ? '#000' : 'none');
  if (value.startsWith('context-')) value = styles[`--${value}`] ?? 'none';
  const opacity = styles[`${property}-opacity`];
  if (value.startsWith('url(')) {
    const server = svg.find(value);
    if (server && /^(linearGradient|radialGradient|pattern)$/.test(server.tag)) {
      const chain = svg.lineage(server);
      const attributes = Object.assign({}, ...chain.map((node) => node.attributes).reverse()) as Attributes;
      const read = server.tag === 'pattern' ? readPattern : readGradient;
      return read(chain, attributes, bounds, fraction(opacity), svg, readContent);
    }
    if (server) svg.unsupported(`<${server.tag}>`);
    value = value.slice(value.indexOf(')') + 1 || Infinity).trim() || 'none';
  }
  const ink = svg.ink(value, opacity, styles);
  return ink && { kind: 'solid', ...ink };
}

export function readStroke(styles: Styles, svg: SvgDocument): Stroke {
  const size = (text?: string): number | null => svg.length('r', text, styles);
  const dashes = styles['stroke-dasharray']?.split(/[\s,]+/).map((dash) => size(dash) ?? -1) ?? [];
  return {
    width: size(styles['stroke-width']) ?? 1,
    scaling: styles['vector-effect'] === 'non-scaling-stroke' ? 'none' : 'exact',
    cap: (['round', 'square'] as const).find((cap) => cap === styles['stroke-linecap']) ?? 'butt',
    join: (['round', 'bevel'] as const).find((join) => join === styles['stroke-linejoin']) ?? 'miter',
    miterLimit: Math.max(1, size(styles['stroke-miterlimit']) ?? 4),
    cutsMiters: false,
    hinted: false,
    dashes: dashes.some((dash) => dash > 0) && dashes.every((dash) => dash >= 0) ? dashes : undefined,
    dashOffset: size(styles['stroke-dashoffset']) ?? 0,
  };
}
