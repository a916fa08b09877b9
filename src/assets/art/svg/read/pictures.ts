import { hasArea, type Box } from '../../../../geom/box.js';
import type { XmlNode } from '../../xml.js';
import { item, type Item } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import { fitMatrix } from '../syntax/transforms.js';
import { DEFAULT_PAGE, type SvgDocument } from './document.js';
import { clipped } from './veils.js';

/** The picture of an `image` or `feImage`, fitted into the box that `portFor` gives for the picture's own. */
export function placePicture(
  node: XmlNode,
  portFor: (view: Readonly<Box>) => Readonly<Box>,
  styles: Styles,
  svg: SvgDocument,
): Item | null {
  const picture = svg.pictures.get(node);
  const port = portFor(typeof picture === 'object' ? picture.view : DEFAULT_PAGE);
  if (!picture || !hasArea(port)) return null;
  if (typeof picture === 'string') {
    svg.warn(picture);
    return null;
  }
  const { content, view, cost } = picture;
  svg.count(cost);
  const smooth = !/pixelated|crisp|speed/i.test(styles['image-rendering'] ?? '');
  const matrix = fitMatrix(view, port, node.attributes.preserveAspectRatio);
  const placed = content.image
    ? item({ matrix, image: { ...content.image, smooth } })
    : item({ matrix, children: [content] });
  return { ...clipped(placed, port), frame: port };
}
