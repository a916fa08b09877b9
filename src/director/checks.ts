import { ArgumentError, describeValue } from '../platform/errors.js';

/** Throws the error for a value that makes no sense, naming what would. */
export function refuse(what: string, allowed: string, value: unknown): never {
  throw new ArgumentError(`${what} must be ${allowed}; got ${describeValue(value)}`);
}

function range(min: number, max: number): string {
  return max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
}

export function numberIn(what: string, value: unknown, min: number, max = Infinity): number {
  const fits = Number.isFinite(value) && (value as number) >= min && (value as number) <= max;
  return fits ? (value as number) : refuse(what, `a number ${range(min, max)}`, value);
}

export function wholeNumberIn(what: string, value: unknown, min: number, max = Infinity): number {
  const fits = Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
  return fits ? (value as number) : refuse(what, `a whole number ${range(min, max)}`, value);
}
