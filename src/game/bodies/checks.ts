import type { PointLike } from '../../geom/point.js';
import { describeValue } from '../../platform/errors.js';
import type { Area } from './mover.js';

/** A value for each axis. One number is for both, and an axis that is left out keeps its default. */
export type PerAxis = number | Readonly<Partial<PointLike>>;

/** The largest side of a body's box, in pixels. */
const MAX_SIZE = 100_000;

export function checkKeys(what: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${what} must be an object; got ${describeValue(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`${what} cannot have "${unknown}"; there are ${known.join(', ')}`);
}

export function checkNumber(what: string, value: unknown, least = -Number.MAX_VALUE, most = Number.MAX_VALUE): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  const from = least === Number.MIN_VALUE ? ' above 0' : Math.abs(least) < Number.MAX_VALUE ? ` of ${least} or more` : '';
  const to = most < Number.MAX_VALUE ? `, up to ${most}` : '';
  const message = `${what} must be a ${most === Infinity ? '' : 'finite '}number${from}${to}; got ${describeValue(value)}`;
  throw typeof value === 'number' ? new RangeError(message) : new TypeError(message);
}

export const checkPositive = (what: string, value: unknown, most?: number): number =>
  checkNumber(what, value, Number.MIN_VALUE, most);

export function readAxes(what: string, value: PerAxis | undefined, into: PointLike, least?: number, most?: number): void {
  if (value === undefined) return;
  if (typeof value !== 'object' || value === null) {
    into.x = into.y = checkNumber(what, value, least, most);
    return;
  }
  if (value.x === undefined && value.y === undefined) checkKeys(what, value, ['x', 'y']);
  if (value.x !== undefined) into.x = checkNumber(`${what}.x`, value.x, least, most);
  if (value.y !== undefined) into.y = checkNumber(`${what}.y`, value.y, least, most);
}

export function checkBox(box: Readonly<Area>): Area {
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
