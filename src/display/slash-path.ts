import type { DisplayNode } from './display-node.js';

/** ActionScript 2's slash syntax: `/` is the root, and `/ship/gun` is inside it. What lies beside the root is a level. */
export function slashPath(node: DisplayNode): string {
  const root = node.owner.root;
  let path = '';
  for (; node.parent && node.owner !== root; node = node.parent) {
    if (node.stage && !node.parent.parent) return `_level${node.depth}${path}`;
    path = `/${node.name}${path}`;
  }
  return path || '/';
}
