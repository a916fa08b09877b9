import { Fingerprint } from '../geom/fingerprint.js';
import type { FilterRecipe, Pass } from '../pixels/pass.js';
import type { PixelSource } from '../pixels/source.js';
import { ArgumentError, describeValue } from '../platform/errors.js';
import { BitmapFilter } from './bitmap-filter.js';

export const SETTINGS: unique symbol = Symbol('settings');

/** The base of Flash's nine filters, which keep all their properties in one plain record. */
export abstract class StockFilter<Settings extends object> extends BitmapFilter {
  /**
   * Arrays in it are replaced, never edited, so that copies can share them.
   * @internal
   */
  declare [SETTINGS]: Settings;

  /** `defaults` lists the properties in the order of Flash's arguments, which is also the order they are set in. */
  protected constructor(defaults: Readonly<Settings>, args: readonly unknown[]) {
    super();
    this[SETTINGS] = { ...defaults };
    const options = isOptions(args[0]) ? args[0] : null;
    for (const name in options) {
      if (!Object.hasOwn(defaults, name)) {
        const known = Object.keys(defaults).join(', ');
        throw new ArgumentError(`This filter has no option ${describeValue(name)}; it takes ${known}`);
      }
    }
    let position = 0;
    for (const name in defaults) {
      const value = options ? options[name] : args[position++];
      if (value !== undefined && value !== null) (this as Record<string, unknown>)[name] = value;
    }
  }

  clone(): this {
    const copy = Object.create(Object.getPrototypeOf(this) as object) as this;
    copy[SETTINGS] = { ...this[SETTINGS] };
    return copy;
  }
}

export function isOptions(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // Not a comparison with Object.prototype, which differs between frames.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

const NO_SOURCES: readonly PixelSource[] = [];

/** Freezes `settings`. `toPass` returns null for a filter that does nothing. */
export function recipeOf<Settings extends object>(
  name: string,
  settings: Settings,
  toPass: (settings: Settings, scale: number) => Pass | null,
  sources = NO_SOURCES,
): FilterRecipe {
  const frozen = { ...settings };
  const print = new Fingerprint().text(name);
  for (const key in frozen) {
    const value = frozen[key];
    if (typeof value === 'string') print.text(value);
    else if (Array.isArray(value)) print.numbers(value as number[]);
    else if (typeof value !== 'object') print.number(Number(value));
  }
  for (const source of sources) print.int(source.id);

  let lastScale = NaN;
  let passes: readonly Pass[] = [];
  return {
    key: print.value,
    sources,
    passes(scale) {
      if (scale !== lastScale) {
        const pass = toPass(frozen, scale);
        passes = pass ? [pass] : [];
        lastScale = scale;
      }
      return passes;
    },
  };
}
