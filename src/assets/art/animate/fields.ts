import { describeValue } from '../../../platform/errors.js';
import { numberAt } from '../sheets/atlas.js';

/** An object of the file. Each key has a long spelling and an optimised one, and exporters differ in some. */
export class Fields {
  readonly #values: Readonly<Record<string, unknown>>;

  constructor(what: string, value: unknown) {
    if (typeof value !== 'object' || !value || Array.isArray(value)) {
      throw new SyntaxError(
        `${what} must be an object; it is ${Array.isArray(value) ? 'a list' : describeValue(value)}`,
      );
    }
    this.#values = value as Record<string, unknown>;
  }

  get keys(): string[] {
    return Object.keys(this.#values);
  }

  /** The value under the first of these keys that is there. Errors name the first. */
  get(...keys: string[]): unknown {
    for (const key of keys) if (this.#values[key] != null) return this.#values[key];
    return undefined;
  }

  object(...keys: string[]): Fields | null {
    const value = this.get(...keys);
    return value === undefined ? null : new Fields(keys[0], value);
  }

  list(...keys: string[]): Fields[] {
    const value = this.get(...keys) ?? [];
    if (Array.isArray(value)) return value.map((item) => new Fields(`each of ${keys[0]}`, item));
    throw new SyntaxError(`${keys[0]} must be a list; it is ${describeValue(value)}`);
  }

  /** With no `fallback` it must be there. */
  number(fallback: number | undefined, ...keys: string[]): number {
    return numberAt(keys[0], this.get(...keys), fallback);
  }

  /** Empty if it is not there. */
  text(...keys: string[]): string {
    const value = this.get(...keys) ?? '';
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    throw new SyntaxError(`${keys[0]} must be text; it is ${describeValue(value)}`);
  }

  /** One of a few words, in lower case and without spaces. */
  word(...keys: string[]): string {
    return this.text(...keys)
      .toLowerCase()
      .replace(/[\s_]/g, '');
  }

  flag(...keys: string[]): boolean {
    const value = this.get(...keys);
    return value === true || value === 'true' || value === 1;
  }

  /** From `#RRGGBB` or `#RRGGBBAA`. */
  color(fallback: number, ...keys: string[]): { color: number; alpha: number } {
    const text = this.text(...keys).trim();
    if (!text) return { color: fallback, alpha: 1 };
    const [, color, alpha = 'ff'] = /^(?:#|0x)([\da-f]{6})([\da-f]{2})?$/i.exec(text) ?? [];
    if (color) return { color: parseInt(color, 16), alpha: parseInt(alpha, 16) / 255 };
    throw new SyntaxError(`${keys[0]} must be a colour such as "#FF8800"; it is ${describeValue(text)}`);
  }
}

/** Says where a fault of the file is. */
export function within<Result>(place: () => string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError) error.message = `in ${place()}, ${error.message}`;
    throw error;
  }
}
