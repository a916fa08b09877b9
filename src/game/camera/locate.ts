import { isWithin, type DisplayNode } from '../../display/tree/display-node.js';
import type { PointLike } from '../../geom/point.js';
import { NODE } from '../../render/scene-node.js';

// `localToGlobal` rounds to twips and allocates. What follows a target on every frame can afford neither.

/** From the coordinates of `top`'s content to those of `node`'s. */
function descend(point: PointLike, top: DisplayNode, node: DisplayNode): void {
  if (node === top) return;
  descend(point, top, node.parent!);
  const { a, b, c, d, tx, ty, scrollRect } = node;
  const x = point.x - tx;
  const y = point.y - ty;
  const area = a * d - b * c;
  point.x = (d * x - c * y) / area + (scrollRect?.left ?? 0);
  point.y = (a * y - b * x) / area + (scrollRect?.top ?? 0);
}

/**
 * Writes to `out` where `target` is in the coordinates of `space`. A display object counts by its origin, and any other
 * point as it is. False if the two are not in one tree, or the place is not finite.
 */
export function locate(target: Readonly<PointLike>, space: DisplayNode, out: PointLike): boolean {
  let node: DisplayNode | null | undefined = (target as { [NODE]?: DisplayNode })[NODE];
  out.x = node ? (node.scrollRect?.left ?? 0) : target.x;
  out.y = node ? (node.scrollRect?.top ?? 0) : target.y;
  if (node) {
    for (; node && !isWithin(space, node); node = node.parent) {
      const x = out.x - (node.scrollRect?.left ?? 0);
      const y = out.y - (node.scrollRect?.top ?? 0);
      out.x = node.a * x + node.c * y + node.tx;
      out.y = node.b * x + node.d * y + node.ty;
    }
    if (!node) return false;
    descend(out, node, space);
  }
  return Number.isFinite(out.x + out.y);
}
