import { boundsUnder } from '../../display/tree/bounds.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { affine, type Affine } from '../../geom/affine.js';
import type { PointLike } from '../../geom/point.js';
import type { SceneNode } from '../../render/scene-node.js';

/**
 * The `childCorner` of a file's clips. What its timeline places, if filtered or cached, has the top left of its bounds
 * on a whole pixel, where a player of the file puts it. That is up to a pixel from where its origin would put it.
 */
export function cacheCorner(child: SceneNode, { a, b, c, d }: Readonly<Affine>): PointLike | null {
  const node = child as DisplayNode;
  if (node.depth >= 0) return null;
  const { left, top } = boundsUnder(node, affine(a, b, c, d));
  return left < Infinity ? { x: left - Math.floor(left), y: top - Math.floor(top) } : null;
}
