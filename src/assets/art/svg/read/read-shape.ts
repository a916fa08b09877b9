import { IDENTITY } from '../../../../geom/affine.js';
import { noBox } from '../../../../geom/box.js';
import { includeLayer } from '../../../../vector/layer-bounds.js';
import type { XmlNode } from '../../xml.js';
import { solidLayer, type Item } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import { number } from '../syntax/values.js';
import { lengthOf } from './along-path.js';
import type { ContentReader, Role } from './content-reader.js';
import { readMarkers } from './markers.js';
import { readOutline, withDots } from './outlines.js';
import { paintedLayer, paintOrder, readPaint, readStroke } from './paint-servers.js';

/** A shape's fill, line and markers. With no `role` it has only its bounding box. */
export function readShape(node: XmlNode, styles: Styles, role: Role | null, reader: ContentReader): Partial<Item> {
  const { svg } = reader;
  const outline = readOutline(node, styles, svg);
  const { path } = outline;
  const frame = includeLayer(noBox(), solidLayer(path), IDENTITY, 1);
  if (!role || path.size === 0) return { frame };
  if (role === 'clip') return { frame, layers: [solidLayer(path, styles['clip-rule'] !== 'evenodd')] };
  const statedLength = number(node.attributes.pathLength) ?? 0;
  const stroke = readStroke(styles, svg, 1, () => (statedLength > 0 ? lengthOf(path, IDENTITY) / statedLength : 1));
  const nonZero = styles['fill-rule'] !== 'evenodd';
  const parts = paintOrder(styles).flatMap((part) => {
    if (part === 'markers')
      return /^(path|line|poly)/.test(node.tag) ? readMarkers(node, outline, styles, stroke.width, reader) : [];
    const paint = (part === 'fill' || stroke.width > 0) && readPaint(part, styles, frame, reader);
    if (!paint) return [];
    if (part === 'fill') return paintedLayer({ path, stroke: null, nonZero }, paint);
    return paintedLayer(
      { path: stroke.cap === 'butt' ? path : withDots(path, stroke.width, svg), stroke, nonZero },
      paint,
    );
  });
  const arePlain = parts.every(({ layers, brush, veils }) => layers.length > 0 && !brush && veils.length === 0);
  return arePlain ? { frame, layers: parts.map(({ layers }) => layers[0]) } : { frame, children: parts };
}
