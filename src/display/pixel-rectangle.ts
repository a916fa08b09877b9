import { box, type Box } from '../geom/box.js';
import type { Rectangle } from '../geom/rectangle.js';
import { roundEven } from '../geom/twips.js';
import { describeValue } from '../platform/errors.js';
import { finite } from './placement.js';

/** Rounds each edge, not the size, to whole pixels. A negative size becomes 0. */
export function toPixelBox(rect: Readonly<Rectangle> | null | undefined, what: string): Box | null {
  if (rect == null) return null;
  if (typeof rect.width !== 'number') {
    throw new TypeError(`${what} must be a Rectangle or null; got ${describeValue(rect)}`);
  }
  const edge = (value: number): number => finite(roundEven(value));
  const left = edge(rect.x);
  const top = edge(rect.y);
  return box(left, top, Math.max(left, edge(rect.x + rect.width)), Math.max(top, edge(rect.y + rect.height)));
}

export function sameBox(a: Readonly<Box> | null, b: Readonly<Box> | null): boolean {
  return a?.left === b?.left && a?.top === b?.top && a?.right === b?.right && a?.bottom === b?.bottom;
}
