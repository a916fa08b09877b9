import { affine, compose, IDENTITY } from '../../../../geom/affine.js';
import { box, hasArea, heightOf, padBox, widthOf, type Box } from '../../../../geom/box.js';
import { clamp } from '../../../../graphics/paints.js';
import type { Layer, Paint, Stroke } from '../../../../vector/layer.js';
import { boxPath } from '../../../../vector/path.js';
import type { Attributes, XmlNode } from '../../xml.js';
import { contentBounds } from '../scene/item-geometry.js';
import { MAX_TILE_SIDE } from '../scene/paint-brush.js';
import { BLACK, item, solidLayer, type Brush, type Item, type Tile } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import { boxMatrix, fitMatrix, parseViewBox } from '../syntax/transforms.js';
import { fraction, number, words } from '../syntax/values.js';
import type { ContentReader } from './content-reader.js';
import type { SvgDocument } from './document.js';
import { readGradient } from './gradients.js';

/** Tile pixels per page pixel: sharp on a dense screen. */
const TILE_DENSITY = 2;
/** What one file may spend on drawing its tiles larger than that. */
const TILE_ROOM = 2 ** 24;

const tileSets = new WeakMap<SvgDocument, { room: Tile['room']; tiles: Map<XmlNode, Map<string, Tile>> }>();

/** Figma writes every image fill as a pattern. */
function readPattern(
  node: XmlNode,
  { attributes, owner }: { attributes: Attributes; owner: XmlNode },
  bounds: Readonly<Box>,
  opacity: number,
  reader: ContentReader,
): Brush | null {
  const { svg } = reader;
  const cell = svg.region(attributes, attributes.patternUnits === 'userSpaceOnUse' ? null : bounds, [
    '0',
    '0',
    '0',
    '0',
  ]);
  // A pattern's own shapes may inherit it, and do not get it.
  if (!hasArea(cell) || reader.isOpen(owner)) return null;
  const matrix = compose(svg.transform(attributes.patternTransform, svg.stylesAt(node)), boxMatrix(cell));
  const [width, height] = [Math.hypot(matrix.a, matrix.b), Math.hypot(matrix.c, matrix.d)].map((side) =>
    clamp(Math.ceil(side * svg.scale * TILE_DENSITY), 1, MAX_TILE_SIDE),
  );
  const view = parseViewBox(attributes.viewBox);
  const toCell = view
    ? fitMatrix(view, box(0, 0, widthOf(cell), heightOf(cell)), attributes.preserveAspectRatio)
    : attributes.patternContentUnits === 'objectBoundingBox'
      ? affine(widthOf(bounds), 0, 0, heightOf(bounds))
      : IDENTITY;
  const toSquare = compose(affine(1 / widthOf(cell), 0, 0, 1 / heightOf(cell)), toCell);

  if (!tileSets.has(svg)) tileSets.set(svg, { room: { pixels: TILE_ROOM }, tiles: new Map() });
  const { room, tiles } = tileSets.get(svg)!;
  const known = tiles.get(owner) ?? tiles.set(owner, new Map()).get(owner)!;
  const key = JSON.stringify([width, height, toSquare, opacity]);
  if (!known.has(key)) {
    // Tiles count by their area, which bounds the memory that a file can take.
    svg.count((width * height) >> 10);
    const before = svg.budget.spent('drawn');
    const content = { ...reader.contentOf(owner), matrix: toSquare, opacity };
    known.set(key, { content, width, height, cost: svg.budget.spent('drawn') - before, room });
  }
  return { kind: 'pattern', tile: known.get(key)!, matrix };
}

function paintText(property: 'fill' | 'stroke', styles: Styles): string {
  const value = styles[property] ?? (property === 'fill' ? '#000' : 'none');
  return value.startsWith('context-') ? (styles[value] ?? 'none') : value;
}

/** What `context-fill` and `context-stroke` mean inside a marker or a copy. Inkscape's arrowheads use them. */
export function contextPaints(styles: Styles): Styles {
  const [fill, stroke] = [paintText('fill', styles), paintText('stroke', styles)].map((text) =>
    /^currentcolor$/i.test(text) ? (styles.color ?? '#000') : text,
  );
  return { 'context-fill': fill, 'context-stroke': stroke };
}

/** What fills or strokes a shape with the given `bounds`; null for nothing. */
export function readPaint(
  property: 'fill' | 'stroke',
  styles: Styles,
  bounds: Readonly<Box>,
  reader: ContentReader,
): Paint | Brush | null {
  const { svg } = reader;
  let value = paintText(property, styles);
  const opacity = styles[`${property}-opacity`];
  if (/^url\(/i.test(value)) {
    const fallback = value.slice(value.indexOf(')') + 1 || Infinity).trim();
    const server = svg.find(value, !!fallback);
    const isPattern = server?.tag === 'pattern';
    if (server && (isPattern || /^(linear|radial)Gradient$/.test(server.tag))) {
      const { attributes, owner } = isPattern
        ? svg.template(server, /^pattern$/, /^(?!title$|desc$)/)
        : svg.template(server, /^(linear|radial)Gradient$/, /^stop$/);
      if (!owner) return null;
      if (hasArea(bounds) || attributes[isPattern ? 'patternUnits' : 'gradientUnits'] === 'userSpaceOnUse') {
        return isPattern
          ? readPattern(server, { attributes, owner }, bounds, fraction(opacity), reader)
          : readGradient(server, { attributes, owner }, bounds, fraction(opacity), svg);
      }
    } else if (server && !fallback) svg.unsupported(`<${server.tag}> as a paint`);
    value = fallback || 'none';
  }
  return /^none$/i.test(value) ? null : { kind: 'solid', ...svg.ink(value, opacity, styles) };
}

export const isBrush = (paint: Paint | Brush): paint is Brush => paint.kind === 'pattern' || paint.kind === 'cone';

export function paintedLayer(layer: Omit<Layer, 'paint'>, paint: Paint | Brush): Item {
  if (!isBrush(paint)) return item({ layers: [{ ...layer, paint }] });
  const layers = [{ ...layer, paint: BLACK }];
  return paint.kind === 'cone' && layer.stroke
    ? paintedThrough(item({ layers }), paint)
    : item({ layers, brush: paint });
}

/** For what a canvas cannot paint with it directly. */
export function paintedThrough(stencil: Item, paint: Paint | Brush): Item {
  const bounds = contentBounds(stencil, IDENTITY, 1);
  if (!hasArea(bounds)) return item({});
  const sheet = solidLayer(boxPath(padBox(bounds, (widthOf(bounds) + heightOf(bounds)) / 100)));
  return { ...paintedLayer(sheet, paint), veils: [{ kind: 'stencil', item: stencil }] };
}

/** `scale` multiplies its lengths, and `dashScale` those of its dashes again. */
export function readStroke(styles: Styles, svg: SvgDocument, scale = 1, dashScale = (): number => 1): Stroke {
  const size = (text?: string): number | null => svg.length('r', text, styles);
  const dashes = words(styles['stroke-dasharray']).map((dash) => size(dash) ?? -1);
  const isDashed = dashes.some((dash) => dash > 0) && dashes.every((dash) => dash >= 0);
  const along = isDashed ? scale * dashScale() : scale;
  svg.count(dashes.length >> 5);
  return {
    width: (size(styles['stroke-width']) ?? 1) * scale,
    scaling: styles['vector-effect'] === 'non-scaling-stroke' ? 'none' : 'exact',
    cap: (styles['stroke-linecap'] ?? 'butt') as CanvasLineCap,
    join: (styles['stroke-linejoin'] ?? 'miter') as CanvasLineJoin,
    miterLimit: Math.max(1, number(styles['stroke-miterlimit']) ?? 4),
    cutsMiters: false,
    hinted: false,
    dashes: isDashed ? dashes.map((dash) => dash * along) : undefined,
    dashOffset: (size(styles['stroke-dashoffset']) ?? 0) * along,
  };
}

const PAINT_ORDER = ['fill', 'stroke', 'markers'] as const;

export function paintOrder(styles: Styles): readonly (typeof PAINT_ORDER)[number][] {
  const named = words(styles['paint-order']).map((word) => PAINT_ORDER.find((part) => part === word));
  const first = new Set(named.filter((part) => part !== undefined));
  return first.size && first.size === named.length ? [...new Set([...first, ...PAINT_ORDER])] : PAINT_ORDER;
}
