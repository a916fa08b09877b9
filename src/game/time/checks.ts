import type { PointLike } from '../../geom/point.js';
import { describeValue } from '../../platform/errors.js';

/** Returns `value` if it is a finite number from `least` to `most`. */
export function checkNumber(what: string, value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, ${least} or more` : '';
  throw new RangeError(`${what} must be a finite number${range}; got ${describeValue(value)}`);
}

/** Returns `value` if it is a whole number, 0 or more, or Infinity. */
export function checkRepeat(value: unknown): number {
  if (value === Infinity || (Number.isInteger(value) && (value as number) >= 0)) return value as number;
  throw new RangeError(`repeat must be a whole number, 0 or more, or Infinity; got ${describeValue(value)}`);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${what} must be a function; got ${describeValue(value)}`);
}

/** Returns a copy of a point whose coordinates are finite. */
export function checkPoint(what: string, point: Readonly<PointLike>): PointLike {
  return { x: checkNumber(`${what}.x`, point?.x), y: checkNumber(`${what}.y`, point.y) };
}
