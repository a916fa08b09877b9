import type { PointLike } from '../../geom/point.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';
import { checkNames, describeValue } from '../../platform/errors.js';
import { checkNumber } from '../time/checks.js';

/** A value for each axis. One number is for both, and an axis that is left out keeps its default. */
export type PerAxis = number | Readonly<Partial<PointLike>>;

/** The largest side of a body's box, in pixels. */
const MAX_SIZE = 100_000;

export function checkPositive(what: string, value: unknown): number {
  if (checkNumber(what, value) > 0) return value as number;
  throw new RangeError(`${what} must be above 0; got ${describeValue(value)}`);
}

/** As `checkNumber`, where an infinite value means no limit. */
export function checkLimit(what: string, value: unknown, least = -Infinity): number {
  return value === Infinity || value === least ? (value as number) : checkNumber(what, value, least);
}

export function readAxes(
  what: string,
  value: PerAxis | undefined,
  into: PointLike,
  least?: number,
  check: typeof checkLimit = checkNumber,
): void {
  if (value === undefined) return;
  if (typeof value !== 'object' || value === null) {
    into.x = into.y = check(what, value, least);
    return;
  }
  if (value.x === undefined && value.y === undefined) checkNames(what, value, ['x', 'y']);
  if (value.x !== undefined) into.x = check(`${what}.x`, value.x, least);
  if (value.y !== undefined) into.y = check(`${what}.y`, value.y, least);
}

export function checkBox(box: Readonly<RectangleLike>): RectangleLike {
  return {
    x: checkNumber('box.x', box?.x),
    y: checkNumber('box.y', box.y),
    width: checkNumber('box.width', box.width, 0.05, MAX_SIZE),
    height: checkNumber('box.height', box.height, 0.05, MAX_SIZE),
  };
}

export function checkGroup(group: unknown): string {
  if (typeof group === 'string') return group;
  throw new TypeError(`A group must be a string; got ${describeValue(group)}`);
}
