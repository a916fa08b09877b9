import { describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { DisplayNode } from './display-node.js';

/** The node of an argument that must be a display object. */
export function nodeOf(value: unknown, what: string): DisplayNode {
  const node = (value as { [NODE]?: unknown } | null | undefined)?.[NODE];
  if (node instanceof DisplayNode) return node;
  throw new TypeError(`${what} must be a display object; got ${describeValue(value)}`);
}

/** Names an object in an error message: `MovieClip "ship"`. */
export function describeNode({ owner, name }: DisplayNode): string {
  return name ? `${owner.constructor.name} ${describeValue(name)}` : `an unnamed ${owner.constructor.name}`;
}

export function checkIndex(index: number, last: number): number {
  if (index >= 0 && Math.trunc(index) <= last) return Math.trunc(index);
  const range = last < 0 ? 'there are no children' : `it must be from 0 to ${last}`;
  throw new RangeError(`The child index ${describeValue(index)} is out of range: ${range}`);
}
