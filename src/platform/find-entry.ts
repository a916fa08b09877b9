import { ArgumentError, describeValue, listNames } from './errors.js';

/** Looks a linkage id up in one of the library's tables. `kind` is what the error calls an entry. */
export function findEntry<Entry>(entries: ReadonlyMap<string, Entry>, kind: string, id: string): Entry {
  if (entries.has(id)) return entries.get(id)!;
  throw new ArgumentError(`The library has no ${kind} ${describeValue(id)}; ${listNames(entries.keys())}`);
}
