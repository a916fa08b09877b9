import { box, type Box } from '../../geom/box.js';
import { roundEdges } from '../../geom/rectangle-boxes.js';
import type { Rectangle } from '../../geom/rectangle.js';
import { describeValue } from '../../platform/errors.js';
import { finite } from './placement.js';

/** The pixels that a `scrollRect` or a `sourceRect` shows; null for all. A negative size shows none. */
export function toShownArea(rect: Readonly<Rectangle> | null | undefined, what: string): Box | null {
  if (rect == null) return null;
  if (typeof rect.width !== 'number') {
    throw new TypeError(`${what} must be a Rectangle or null; got ${describeValue(rect)}`);
  }
  const { left, top, right, bottom } = roundEdges(rect, finite);
  return box(left, top, Math.max(left, right), Math.max(top, bottom));
}
