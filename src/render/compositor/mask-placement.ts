import { affine, compose, copyAffine, inverse, type Affine } from '../../geom/affine.js';
import type { SceneNode } from '../scene-node.js';
import { applyScroll } from './painted-bounds.js';

/** From the space of `node`'s children up to that of `ancestor`'s, or to the top of its tree. */
function contentToAncestor(node: SceneNode | null, ancestor: SceneNode | null): Affine {
  const matrix = affine();
  for (; node && node !== ancestor; node = node.parent) compose(applyScroll(node, copyAffine(node)), matrix, matrix);
  return matrix;
}

/**
 * From a mask's own space to the space in which the masked node sits; null if that space is flat.
 * It goes by their nearest common ancestor, so that moving both together changes it by no rounding error.
 */
export function maskPlacement(node: SceneNode, mask: SceneNode): Readonly<Affine> | null {
  if (mask.parent === node.parent) return mask;
  const above = new Set<SceneNode>();
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) above.add(ancestor);
  let common = mask.parent;
  while (common && !above.has(common)) common = common.parent;
  const down = inverse(contentToAncestor(node.parent, common));
  return down && compose(down, compose(contentToAncestor(mask.parent, common), mask));
}
