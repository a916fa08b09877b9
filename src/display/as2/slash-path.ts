import { classSource, usesOf } from '../../platform/class-source.js';
import { NODE } from '../../render/scene-node.js';
import type { Displayed, DisplayNode } from '../tree/display-node.js';
import { makeField } from './underscore-properties.js';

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

/** So many classes have a `_target` of their own that no type declares this one, and it gives way to theirs. */
export function provideTarget(prototype: Displayed): void {
  if (Object.hasOwn(prototype, '_target')) return;
  Object.defineProperty(prototype, '_target', {
    configurable: true,
    get(this: Displayed) {
      return usesOf(classSource(this.constructor), '_target').some(Boolean) ? undefined : slashPath(this[NODE]);
    },
    set(this: Displayed, value: unknown) {
      makeField(this, '_target', value);
    },
  });
}
