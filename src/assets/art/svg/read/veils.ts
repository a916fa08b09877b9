// Clip paths and masks.
import { compose, IDENTITY } from '../../../../geom/affine.js';
import { box, boxContains, hasArea, heightOf, padBox, widthOf, type Box } from '../../../../geom/box.js';
import { itemBounds } from '../scene/item-geometry.js';
import { boxItem, item, solidLayer, type Item, type Veil } from '../scene/scene.js';
import { parsePath } from '../syntax/path-data.js';
import type { Styles } from '../syntax/properties.js';
import { boxMatrix, parsePosition, translation } from '../syntax/transforms.js';
import { functionCalls, length, words } from '../syntax/values.js';
import type { ContentReader } from './content-reader.js';
import { MARGINS } from './document.js';
import { ellipseData, rectangleData } from './outlines.js';

/** The element's bounding box, or the box around its lines too. */
export type BoundsOf = (extent?: 'object' | 'strokes') => Readonly<Box>;

const HIDES: Veil = { kind: 'clip', item: item({}) };

/** `content` cut to `area`, if it reaches past it. */
export function clipped(content: Item, area: Readonly<Box>): Item {
  const fits = boxContains(padBox(area, (widthOf(area) + heightOf(area)) / 1e4), itemBounds(content, IDENTITY, 1));
  return item({ children: [content], veils: fits ? [] : [{ kind: 'clip', item: boxItem(area) }] });
}

/** One of CSS's basic shapes as path data, from the top left of `area`. Null if it is not understood. */
function basicShape(name: string, args: string, area: Readonly<Box>): string | null {
  const sides = [widthOf(area), heightOf(area)];
  if (name === 'path') return /["']([^]*)["']/.exec(args)?.[1] ?? null;
  if (name === 'polygon') {
    const points = words(args.replace(/nonzero|evenodd/, '')).map((word, i) => length(word, sides[i % 2]));
    return points.includes(null) ? null : `M${points.join(' ')}Z`;
  }
  const [sizes, rest = ''] = args.split(/\b(?:at|round)\b/);
  const given = words(sizes);
  if (name === 'inset') {
    const [top = '0', right = top, bottom = top, left = right] = given;
    const [x, y, endX, endY] = [left, top, right, bottom].map((word, i) => length(word, sides[i % 2]) ?? NaN);
    const [rx, ry] = sides.map((side) => length(rest || '0', side) ?? NaN);
    const isRead = !Number.isNaN(x + y + endX + endY + rx);
    return isRead ? rectangleData(x, y, sides[0] - x - endX, sides[1] - y - endY, rx, ry) : null;
  }
  if ((name !== 'circle' && name !== 'ellipse') || words(rest).length > 2) return null;
  const middle = parsePosition(rest, area);
  const [gapsX, gapsY] = middle.map((at, i) => [Math.abs(at), Math.abs(sides[i] - at)]);
  const radius = (word: string | undefined, whole: number, gaps: number[]): number =>
    length(word, whole) ?? Math[word === 'farthest-side' ? 'max' : 'min'](...gaps);
  if (name === 'ellipse')
    return ellipseData(...middle, radius(given[0], sides[0], gapsX), radius(given[1], sides[1], gapsY));
  const size = radius(given[0], Math.hypot(...sides) / Math.SQRT2, [...gapsX, ...gapsY]);
  return ellipseData(...middle, size, size);
}

function shapeClip(text: string, bounds: BoundsOf, { svg }: ContentReader): Veil[] {
  const kind = /[a-z]+-box/.exec(text.slice(0, 20) + text.slice(-20))?.[0] ?? 'stroke-box';
  const { viewport } = svg;
  const area =
    kind === 'view-box'
      ? box(0, 0, widthOf(viewport), heightOf(viewport))
      : bounds(/fill|content|padding/.test(kind) ? 'object' : 'strokes');
  if (!hasArea(area)) return [HIDES];
  const calls = functionCalls(text.replace(kind, ''));
  const [name, args] = calls?.[0] ?? ['inset', '0'];
  const data = calls && basicShape(name, args, area);
  if (data === null) {
    svg.unsupported(`the clip path "${text.slice(0, 60)}"`);
    return [];
  }
  const layers = [solidLayer(parsePath(data, svg.budget).path, !args.includes('evenodd'))];
  return [{ kind: 'clip', item: item({ matrix: translation(area.left, area.top), layers }) }];
}

export function readClips({ 'clip-path': text = 'none' }: Styles, bounds: BoundsOf, reader: ContentReader): Veil[] {
  const { svg } = reader;
  if (text === 'none') return [];
  if (!/^url\(/i.test(text)) return shapeClip(text, bounds, reader);
  const node = svg.find(text);
  if (node?.tag !== 'clipPath' || reader.isOpen(node)) return [];
  const styles = svg.stylesAt(node);
  const relative = node.attributes.clipPathUnits === 'objectBoundingBox';
  svg.count(1, node);
  if (relative && !hasArea(bounds())) return [HIDES];
  const matrix = compose(svg.transform(styles.transform, styles), relative ? boxMatrix(bounds()) : IDENTITY);
  const shape = { ...reader.contentOf(node, 'clip'), matrix };
  return [{ kind: 'clip', item: shape }, ...reader.within(node, () => readClips(styles, bounds, reader))!];
}

export function readMasks({ mask }: Styles, bounds: BoundsOf, reader: ContentReader): Veil[] {
  const { svg } = reader;
  const node = svg.find(mask);
  if (node?.tag !== 'mask' || reader.isOpen(node)) return [];
  const { attributes } = node;
  const styles = svg.stylesAt(node);
  const region = svg.region(attributes, attributes.maskUnits === 'userSpaceOnUse' ? null : bounds(), MARGINS);
  const relative = attributes.maskContentUnits === 'objectBoundingBox';
  svg.count(1, node);
  if (!hasArea(region) || (relative && !hasArea(bounds()))) return [HIDES];
  const content = { ...reader.contentOf(node), matrix: relative ? boxMatrix(bounds()) : IDENTITY };
  const light = styles['color-interpolation'] === 'linearRGB' ? 'linear luminance' : 'luminance';
  const own: Veil = { kind: styles['mask-type'] === 'alpha' ? 'alpha' : light, item: clipped(content, region) };
  // Of two masks that mask each other, only the first counts.
  const further = svg.find(styles.mask);
  if (further && svg.find(svg.stylesAt(further).mask) === node) return [own];
  return [own, ...reader.within(node, () => readMasks(styles, bounds, reader))!];
}
