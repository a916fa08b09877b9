/** Flash's error for an argument that is the right type but not an allowed value. */
export class ArgumentError extends Error {
  override name = 'ArgumentError';
}

/** A short rendering of any value, for error messages. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return `the function ${value.name || '(anonymous)'}`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `an object of class ${(value.constructor as { name?: string } | undefined)?.name ?? 'Object'}`;
}

/** Returns `value` if it is one of `allowed`. Otherwise throws as Flash does, naming the allowed values. */
export function oneOf<T extends string>(what: string, value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  const message = `${what} must be one of ${allowed.join(', ')}; got ${describeValue(value)}`;
  throw value === null || value === undefined ? new TypeError(message) : new ArgumentError(message);
}

/** The end of a message about a name that was not found. */
export function listNames(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, 12).map(describeValue).join(', ');
  return all.length === 0 ? 'there are none' : `there are ${shown}${all.length > 12 ? '…' : ''}`;
}

/** Refuses an options object with a property that is not among those `allowed`. */
export function checkNames(what: string, given: object, allowed: readonly string[]): void {
  if (Object(given) !== given) throw new TypeError(`${what} must be an object; got ${describeValue(given)}`);
  const unknown = Object.keys(given).find((name) => !allowed.includes(name));
  if (unknown === undefined) return;
  throw new ArgumentError(`${what} has the unknown property ${describeValue(unknown)}; it takes ${allowed.join(', ')}`);
}
