import { library } from '../../../assets/library.js';
import type { MapObject } from '../../../assets/tile-map/map-data.js';
import { DisplayObject } from '../../../display/display-object.js';
import { clipSymbols } from '../../../display/tree/symbols.js';
import { describeValue } from '../../../platform/errors.js';

/**
 * What stands for a map's objects, by their class: a linkage id, or a function. If that returns nothing, the object
 * keeps its own picture; null leaves it out. `true` spawns each class that is the id of a symbol in the library.
 */
export type SpawnRules =
  boolean | Readonly<Record<string, string | ((object: MapObject) => DisplayObject | null | void)>>;

/** Undefined if the object is to keep its own picture. */
export function spawn(object: MapObject, rules: SpawnRules): DisplayObject | null | undefined {
  const { type } = object;
  if (typeof rules === 'boolean') return rules && clipSymbols.has(type) ? library.create(type) : undefined;
  if (!Object.hasOwn(rules, type)) return undefined;
  const rule = rules[type];
  const made: unknown = typeof rule === 'function' ? rule(object) : library.create(rule);
  if (made == null || made instanceof DisplayObject) return made;
  throw new TypeError(
    `The spawn rule for ${describeValue(type)} must give a display object; got ${describeValue(made)}`,
  );
}
