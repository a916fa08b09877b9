// Data as JSON, with whatever JSON would lose written as `{ $: type, value }`.
import { PIXELS } from '../pixels/source.js';
import { asBytes, isByteArray, toByteArray, type Bytes } from '../platform/bytes/as-bytes.js';
import { ArgumentError } from '../platform/errors.js';
import { accessorNames, defineField, kindOf } from '../platform/public-fields.js';
import { warnOnce } from '../platform/warn.js';
import { NODE } from '../render/scene-node.js';

/** How deep saved data may nest. It also ends the walk of data that contains itself. */
const MAX_DEPTH = 100;
/** Format 1 knows only these. */
const FIRST_TAGS = ['Number', 'BigInt', 'Date', 'Map', 'Set', 'Bytes', 'Object'];

export type Fields = Record<string, unknown>;
type Path = readonly string[];

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isCode = (value: unknown): boolean => typeof value === 'function' || typeof value === 'symbol';
const leftOut = (path: Path, reason: string): void => warnOnce(`${path.join('.')} is not saved: ${reason}`);
const base64 = (bytes: Bytes): string => btoa(Array.from(asBytes(bytes), (byte) => String.fromCharCode(byte)).join(''));

/** Encodes one value. An object met again becomes a `Ref` to its place in the order in which objects were finished. */
export class Encoder {
  /** Whether a reader of format 1 knows every tag that was written. */
  isFirstFormat = true;
  readonly #finished = new Map<object, number>();
  readonly #unfinished = new Set<object>();
  /** The classes whose getters are being read. One that makes a new object of its own class would never end. */
  readonly #inGetters = new Set<unknown>();

  /** Without `keepsSharing`, an object met twice is written twice. */
  constructor(readonly keepsSharing: boolean) {}

  encode(value: unknown, path: Path): unknown {
    if (isCode(value)) leftOut(path, `it is a ${typeof value}`);
    if (value === undefined || isCode(value)) return this.#tag('Undefined', 0);
    if (Object.is(value, -0)) return this.#tag('Number', '-0');
    if (typeof value === 'number') return Number.isFinite(value) ? value : this.#tag('Number', String(value));
    if (typeof value === 'bigint') return this.#tag('BigInt', String(value));
    if (typeof value !== 'object' || value === null) return value;
    if (this.#finished.has(value)) return this.#tag('Ref', this.#finished.get(value));
    if (this.#inGetters.size && this.#unfinished.has(value)) throw new Error('it leads back to what holds it');
    if (path.length > MAX_DEPTH) {
      const start = path.slice(0, 5).join('.');
      throw new ArgumentError(`Cannot save ${start}…: it contains itself or nests over ${MAX_DEPTH} levels`);
    }
    this.#unfinished.add(value);
    try {
      const json = this.#object(value, path);
      if (this.keepsSharing) this.#finished.set(value, this.#finished.size);
      return json;
    } finally {
      this.#unfinished.delete(value);
    }
  }

  #tag($: string, value: unknown): Fields {
    this.isFirstFormat &&= FIRST_TAGS.includes($);
    return { $, value };
  }

  #object(object: object, path: Path): unknown {
    if (isByteArray(object)) return this.#tag('ByteArray', base64(object));
    const kind = PIXELS in object ? 'BitmapData' : kindOf(object);
    if (kind === 'Object') {
      const fields = this.#instance(object, path);
      return '$' in fields ? this.#tag('Object', fields) : fields;
    }
    const keys = Object.keys(object);
    // A list's indices come first among its keys. An array with holes goes wholly by key.
    const length = /Array|String/.test(kind) ? (object as ArrayLike<unknown>).length : 0;
    const hasHoles = kind === 'Array' && length > 0 && keys[length - 1] !== String(length - 1);
    const bare = hasHoles ? this.#tag('Holes', length) : this.#builtIn(kind, object, path);
    const named = hasHoles ? keys : keys.slice(length);
    return named.length ? this.#tag('Keyed', [bare, this.#fields(object, named, path)]) : bare;
  }

  #builtIn(kind: string, object: object, path: Path): unknown {
    const members = (): unknown[] =>
      Array.from(object as unknown[], (item, i) => this.encode(item, [...path, String(i)]));
    if (kind === 'Array') return members();
    if (kind === 'Map' || kind === 'Set') return this.#tag(kind, members());
    if (kind === 'Date') return this.#tag(kind, this.encode(+object, path));
    if (kind === 'Uint8Array') return this.#tag('Bytes', base64(object as Uint8Array));
    if (kind === 'RegExp') return this.#tag(kind, [(object as RegExp).source, (object as RegExp).flags]);
    if (kind === 'URL') return this.#tag(kind, String(object));
    if (kind === 'Error') return this.#tag(kind, [String((object as Error).name), String((object as Error).message)]);
    if (/^(Number|String|Boolean)$/.test(kind)) return this.#tag('Boxed', this.encode(object.valueOf(), path));
    const cure = /Array|DataView|BitmapData/.test(kind) ? 'use a Uint8Array or an Array' : 'its contents are hidden';
    throw new ArgumentError(`Cannot save the ${kind} ${path.join('.')}: ${cure}`);
  }

  /** A class's accessors come first, so that assigning the fields in order ends with the object's own. */
  #instance(object: object, path: Path): Fields {
    const keys = Object.keys(object);
    const prototype = Object.getPrototypeOf(object) as object | null;
    const fields: Fields = {};
    if (NODE in object) leftOut(path, 'of a display object, only the fields that the game gave it are');
    else if (!prototype || !Object.getPrototypeOf(prototype)) {
      for (const key of Object.getOwnPropertySymbols(object)) leftOut([...path, String(key)], 'its key is a symbol');
    } else {
      const names = accessorNames(object);
      if (!names.length && !keys.length) leftOut(path, 'it has no public fields');
      for (const name of names) this.#accessor(fields, object, name, path);
    }
    return this.#fields(object, keys, path, fields);
  }

  /** A getter may throw, or lead back to its object's owner. The rest is worth saving all the same. */
  #accessor(fields: Fields, object: object, name: string, path: Path): void {
    const { constructor } = object;
    if (this.#inGetters.has(constructor)) return leftOut([...path, name], 'it leads through its own class');
    const { size } = this.#finished;
    this.#inGetters.add(constructor);
    try {
      this.#fields(object, [name], path, fields);
    } catch (error) {
      for (const [other, place] of this.#finished) if (place >= size) this.#finished.delete(other);
      leftOut([...path, name], String(error));
    }
    this.#inGetters.delete(constructor);
  }

  #fields(object: object, names: readonly string[], path: Path, fields: Fields = {}): Fields {
    for (const name of names) {
      const value = (object as Fields)[name];
      const json = this.encode(value, [...path, name]);
      if (!isCode(value)) defineField(fields, name, json);
    }
    return fields;
  }
}

/** Throws if `root` is not something that an `Encoder` wrote. */
export function decode(root: unknown): unknown {
  const finished: unknown[] = [];
  const withFields = (object: object, fields: unknown): object => {
    for (const [name, json] of Object.entries(fields as Fields)) defineField(object, name, read(json));
    return object;
  };
  const bytesOf = (text: string): Uint8Array => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

  function build(json: unknown): unknown {
    if (Array.isArray(json)) return json.map(read);
    if (!isFields(json)) return json;
    if (!('$' in json)) return withFields({}, json);
    const { $, value } = json;
    const parts = value as string[];
    if ($ === 'Object') return withFields({}, value);
    if ($ === 'Keyed') return withFields(build(parts[0]) as object, parts[1]);
    if ($ === 'Holes') return Object.assign([], { length: value });
    if ($ === 'Undefined') return undefined;
    if ($ === 'Number') return Number(value);
    if ($ === 'BigInt') return BigInt(value as string);
    if ($ === 'Date') return new Date(read(value) as number);
    if ($ === 'Map') return new Map(parts.map(read) as [unknown, unknown][]);
    if ($ === 'Set') return new Set(parts.map(read));
    if ($ === 'Bytes') return bytesOf(value as string);
    if ($ === 'ByteArray') return toByteArray(bytesOf(value as string));
    if ($ === 'RegExp') return new RegExp(parts[0], parts[1]);
    if ($ === 'URL') return new URL(value as string);
    if ($ === 'Error')
      return Object.defineProperty(new Error(parts[1]), 'name', { value: parts[0], configurable: true });
    if ($ === 'Boxed') return Object(read(value));
    throw new Error('Unknown tag');
  }

  function read(json: unknown): unknown {
    if (isFields(json) && json.$ === 'Ref' && finished[json.value as number]) return finished[json.value as number];
    const value = build(json);
    if (typeof value === 'object' && value !== null) finished.push(value);
    return value;
  }

  return read(root);
}
