import type { DisplayObject } from '../../display/display-object.js';
import { geometryOf } from '../../display/tree/bounds.js';
import { childrenOf, type DisplayNode } from '../../display/tree/display-node.js';
import type { BevelFilter } from '../../filters/bevel-filter.js';
import { affine, compose, type Affine } from '../../geom/affine.js';
import { noBox, transformBox } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { roundToTwips } from '../../geom/twips.js';
import { wrap } from '../../geom/wrap.js';
import type { SceneNode } from '../../render/scene-node.js';
import { ShapeArt } from './shape-art.js';

/** How far a blur is taken to reach, in its own sizes, at low, medium and high quality. */
const REACHES = [1, 2.1, 2.7];

const fractionOf = (pixels: number): number => wrap(Math.round(pixels * 20), 20) / 20;

/** The top left of a node's art and descendants, with the filters of those but not its own. */
function cornerUnder(node: DisplayNode, { a, b, c, d, tx, ty }: Readonly<Affine>): PointLike {
  const matrix = affine(a, b, c, d);
  const own = (node.art instanceof ShapeArt && node.art.snapBox?.()) || geometryOf(node)?.localBounds(true);
  let { left, top } = transformBox(own ?? noBox(), matrix);
  for (const child of childrenOf(node)) {
    let { x, y } = cornerUnder(child, compose(matrix, child));
    for (const filter of child.filters.length > 0 ? (child.owner as DisplayObject).filters : []) {
      const { blurX = 0, blurY = 0, quality = 1, distance = 0, angle = 0 } = filter as Partial<BevelFilter>;
      const reach = REACHES[quality - 1] ?? 0;
      // A bevel is offset both ways, and a shadow one.
      const offset = (part: number): number => ('highlightColor' in filter ? Math.abs(part) : Math.max(0, -part));
      x -= reach * blurX + offset(distance * Math.cos((angle * Math.PI) / 180));
      y -= reach * blurY + offset(distance * Math.sin((angle * Math.PI) / 180));
    }
    left = Math.min(left, x);
    top = Math.min(top, y);
  }
  // Each step is rounded by itself, as a player does. One twip can decide a whole pixel.
  return { x: roundToTwips(left) + roundToTwips(tx), y: roundToTwips(top) + roundToTwips(ty) };
}

/**
 * The `childCorner` of a file's clips. What its timeline places, if filtered or cached, has the top left of its bounds
 * on a whole pixel, where a player of the file puts it. That is up to a pixel from where its origin would put it.
 */
export function cacheCorner(child: SceneNode, { a, b, c, d }: Readonly<Affine>): PointLike | null {
  const node = child as DisplayNode;
  if (node.depth >= 0) return null;
  const { x, y } = cornerUnder(node, affine(a, b, c, d));
  return x < Infinity ? { x: fractionOf(x), y: fractionOf(y) } : null;
}
