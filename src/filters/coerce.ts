import { describeValue, oneOf } from '../platform/errors.js';
import { BitmapFilterType } from './constants.js';

// How Flash stored each kind of property. `what` names the property in errors.

/** NaN becomes 0. Text that is no number, such as a CSS colour, is refused rather than drawn as 0. */
export function toNumber(what: string, value: unknown): number {
  const number = Number(value);
  if (!Number.isNaN(number)) return number;
  if (typeof value === 'number' || value === undefined) return 0;
  throw new TypeError(`A filter's ${what} must be a number; got ${describeValue(value)}`);
}

export function toFinite(what: string, value: unknown): number {
  const number = toNumber(what, value);
  return Number.isFinite(number) ? number : 0;
}

export function toRange(what: string, value: unknown, max: number, min = 0): number {
  return Math.max(min, Math.min(max, toNumber(what, value)));
}

export function toColor(what: string, value: unknown): number {
  return toNumber(what, value) & 0xffffff;
}

export function toAlpha(what: string, value: unknown): number {
  // Without the slack, an alpha that is read and written back could lose a step.
  return Math.floor(toRange(what, value, 1) * 255 + 1e-9) / 255;
}

export function toType(value: unknown): BitmapFilterType {
  return oneOf("A filter's type", value, Object.values(BitmapFilterType));
}

export function toList(what: string, value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) return value as ArrayLike<unknown>;
  throw new TypeError(`A filter's ${what} must be an array; got ${describeValue(value)}`);
}

/** The first `length` entries, padded with 0. */
export function toNumbers(what: string, value: unknown, length: number, convert = toFinite): number[] {
  const list = toList(what, value);
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(convert(what, list[i]));
  return numbers;
}
