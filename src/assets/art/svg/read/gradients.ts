import { affine, compose, IDENTITY, inverse, type Affine } from '../../../../geom/affine.js';
import type { Box } from '../../../../geom/box.js';
import type { GradientPaint, GradientStop, Paint } from '../../../../vector/layer.js';
import type { Attributes, XmlNode } from '../../xml.js';
import type { Brush } from '../scene/scene.js';
import { boxMatrix } from '../syntax/transforms.js';
import { fraction, length } from '../syntax/values.js';
import type { SvgDocument } from './document.js';

/** A focus on the rim has no gradient on one side, so it is kept just inside. */
const FARTHEST_FOCUS = 0.998;

const stopLists = new WeakMap<XmlNode, readonly GradientStop[]>();

function readStops(owner: XmlNode, opacity: number, svg: SvgDocument): readonly GradientStop[] {
  let offset = 0;
  const stops =
    stopLists.get(owner) ??
    owner.children
      .filter(({ tag }) => tag === 'stop')
      .map((node) => {
        const styles = svg.stylesAt(node);
        offset = Math.max(offset, fraction(node.attributes.offset, 0));
        return { offset, ...svg.ink(styles['stop-color'] ?? '#000', styles['stop-opacity'], styles) };
      });
  stopLists.set(owner, stops);
  svg.count(stops.length >> 4);
  return opacity === 1 ? stops : stops.map((stop) => ({ ...stop, alpha: stop.alpha * opacity }));
}

/** `attributes` include those that the gradient takes from others, and `owner` is the one that has the stops. */
export function readGradient(
  node: XmlNode,
  { attributes, owner }: { attributes: Attributes; owner: XmlNode },
  bounds: Readonly<Box>,
  opacity: number,
  svg: SvgDocument,
): Paint | Brush | null {
  const stops = readStops(owner, opacity, svg);
  const styles = svg.stylesAt(node);
  const absolute = attributes.gradientUnits === 'userSpaceOnUse';
  const read = (name: string, text = attributes[name]): number | null =>
    absolute ? svg.length(name, text, styles) : length(text, 1);
  const at = (name: string, fallback: string): number => read(name) ?? read(name, fallback)!;
  const space = compose(absolute ? IDENTITY : boxMatrix(bounds), svg.transform(attributes.gradientTransform, styles));
  const spread = (['reflect', 'repeat'] as const).find((name) => name === attributes.spreadMethod) ?? 'pad';
  const linearRGB = styles['color-interpolation'] === 'linearRGB';
  const paint = (kind: GradientPaint['kind'], unit: Affine, focus: number): Paint => {
    const matrix = compose(space, unit);
    if (stops.length === 1 || !inverse(matrix)) return { kind: 'solid', ...stops.at(-1)! };
    return { kind, stops, matrix, spread, focus, linearRGB };
  };

  if (node.tag === 'linearGradient') {
    const [x, y] = [at('x1', '0'), at('y1', '0')];
    const [dx, dy] = [(at('x2', '100%') - x) / 2, (at('y2', '0') - y) / 2];
    return paint('linear', affine(dx, dy, -dy, dx, x + dx, y + dy), 0);
  }
  const [x, y, radius] = [at('cx', '50%'), at('cy', '50%'), Math.max(0, at('r', '50%'))];
  const [focusX, focusY, inner] = [read('fx') ?? x, read('fy') ?? y, Math.max(0, at('fr', '0'))];
  const focus = Math.hypot(focusX - x, focusY - y) / radius;
  if ((inner > 0 || focus > 1.001) && radius > 0 && stops.length > 1) {
    if (spread === 'pad' && !linearRGB) {
      return { kind: 'cone', circles: [focusX, focusY, inner, x, y, radius], stops, matrix: space };
    }
    svg.unsupported(`${linearRGB ? 'linearRGB' : spread} on a <radialGradient> with fr, or with its focus outside,`);
  }
  const angle = Math.atan2(focusY - y, focusX - x);
  const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  return paint('radial', affine(cos, sin, -sin, cos, x, y), Math.min(focus, FARTHEST_FOCUS));
}
