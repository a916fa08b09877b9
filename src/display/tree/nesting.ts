import { ArgumentError } from '../../platform/errors.js';
import { MAX_NESTING } from '../../render/scene-node.js';
import { describeNode } from './arguments.js';
import { childrenOf, type DisplayNode } from './display-node.js';

/** How many levels lie above a node. A mask is drawn from the object that it masks, so that way up counts too. */
export function levelOf(node: DisplayNode): number {
  let byParents = 0;
  let byMasks = 0;
  for (let above = node.parent; above; above = above.parent) byParents++;
  for (let above = node.maskOf ?? node.parent; above; above = above.maskOf ?? above.parent) byMasks++;
  return Math.max(byParents, byMasks);
}

/** Throws if making `inner` a child or the mask of `outer` would give a tree that no walk could finish. */
export function checkNesting(outer: DisplayNode, inner: DisplayNode, role: 'child' | 'mask'): void {
  // A mask can be reached twice, and nested ones would double the work at every level.
  let maskLevels: Map<DisplayNode, number> | undefined;

  const visit = (node: DisplayNode, level: number): void => {
    if (node === outer) {
      const whose = inner === outer ? 'itself' : `${describeNode(outer)}, which is already part of how it is drawn`;
      throw new ArgumentError(`Cannot make ${describeNode(inner)} a ${role} of ${whose}`);
    }
    if (level > MAX_NESTING) {
      throw new RangeError(
        `Cannot make ${describeNode(inner)} a ${role} of ${describeNode(outer)}: ` +
          `display objects and masks nest at most ${MAX_NESTING} deep`,
      );
    }
    if (node.maskOf) {
      if ((maskLevels?.get(node) ?? -1) >= level) return;
      (maskLevels ??= new Map()).set(node, level);
    }
    if (node.mask) visit(node.mask, level + 1);
    for (const child of childrenOf(node)) visit(child, level + 1);
  };
  visit(inner, levelOf(outer) + 1);
}
