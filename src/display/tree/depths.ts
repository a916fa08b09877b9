import { describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import type { Displayed, DisplayNode } from './display-node.js';
import { announce, checkChild, link, listOf, remove, unlink } from './tree.js';

// ActionScript 2's depths, with Flash's limits. Timelines place their children from the lowest depth up.
export const LOWEST_DEPTH = -16384;
const HIGHEST_DEPTH = 2130690044;
const HIGHEST_REMOVABLE_DEPTH = 2130690031;

function isDepth(depth: number): boolean {
  return depth >= LOWEST_DEPTH && depth <= HIGHEST_DEPTH;
}

/** Checks a depth that a new child is to have, and with `replaces` removes a child that was put there. */
export function freeDepth(parent: DisplayNode, depth: number, replaces = true): void {
  if (!isDepth(Math.trunc(depth))) {
    throw new RangeError(`A depth must be from ${LOWEST_DEPTH} to ${HIGHEST_DEPTH}; got ${describeValue(depth)}`);
  }
  const occupant = parent.list?.atDepth(Math.trunc(depth));
  if (replaces && occupant?.pinned) remove(occupant);
}

/** Links a child at a depth, leaving its events for `announce`. One that is still there moves behind. */
export function linkAtDepth(parent: DisplayNode, child: DisplayNode, depth: number): void {
  checkChild(parent, child);
  unlink(child, parent);
  link(parent, child, listOf(parent).vacate(Math.trunc(depth) + 0, -1), true);
}

/** Names a new object and adds it at a depth. */
export function attach<Child extends Displayed & { name: string }>(
  parent: Displayed,
  child: Child,
  name: string,
  depth: number,
): Child {
  child.name = name;
  freeDepth(parent[NODE], depth);
  linkAtDepth(parent[NODE], child[NODE], depth);
  announce(child[NODE]);
  return child;
}

export function swapDepths(node: DisplayNode, target: DisplayNode | number): void {
  const list = node.parent?.list;
  if (!list) return;
  node.scripted = true;
  if (typeof target !== 'number') {
    if (target.parent !== node.parent || target === node) return;
    target.scripted = true;
    return list.swap(node, target);
  }
  const depth = target | 0;
  if (!isDepth(depth)) return;
  const occupant = list.atDepth(depth);
  if (occupant) {
    swapDepths(node, occupant);
  } else {
    list.remove(node);
    node.depth = depth;
    list.insert(node);
  }
  node.pinned = true;
}

/** As in Flash, what sits at a timeline's depths stays. */
export function removeByDepth(node: DisplayNode): void {
  if (node.stage?.stage.root === node.owner) return;
  if (!node.pinned || (node.depth >= 0 && node.depth <= HIGHEST_REMOVABLE_DEPTH)) remove(node);
}
