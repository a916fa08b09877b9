import { describeValue } from '../../platform/errors.js';

const MAX_PAIRS = 100_000;

/** Flash escapes every sign. The detour through UTF-8 mends a lone surrogate, which cannot be escaped. */
const escape = (value: unknown): string =>
  encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(String(value)))).replace(
    /[!'()*\-._~]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/**
 * Names and values, as a query or a form sends them. A name that comes more than once holds an array.
 * @example
 * request.data = Object.assign(new URLVariables(), { player: 'Ann', score: 120 });
 * console.log(new URLVariables('level=3&name=Ice+Cave').name);
 */
export class URLVariables {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Flash's class is dynamic.
  [name: string]: any;

  constructor(source: string | null = null) {
    if (source) this.decode(source);
  }

  /** Adds the pairs of `a=1&b=2`. It throws, and adds none, if a part has no `=`. */
  decode(source: string): void {
    const parts = source.split('&', MAX_PAIRS + 1);
    if (parts.length > MAX_PAIRS) throw new RangeError(`The text has more than ${MAX_PAIRS} variables`);
    const odd = parts.find((part) => part.trim() && !part.includes('='));
    if (odd) throw new SyntaxError(`Expected name=value pairs joined by "&"; got ${describeValue(odd)}`);
    for (const part of parts) {
      if (!part.trim()) continue;
      const [[name, added]] = new URLSearchParams(`&${part}`);
      const held: unknown = Object.hasOwn(this, name) ? this[name] : null;
      if (Array.isArray(held)) held.push(added);
      else {
        // Defined and not assigned, so that `__proto__` is a name like any other.
        const value = held == null ? added : [held, added];
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      }
    }
  }

  toString(): string {
    return Object.entries(this)
      .flatMap(([name, values]) => [values].flat().map((value) => `${escape(name)}=${escape(value)}`))
      .join('&');
  }
}
