import { ArgumentError } from '../platform/errors.js';

/** The layout of the envelope and its tags. Raise it only with a reader for every earlier one. */
export const FORMAT = 1;
/** How deep saved data may nest. It also ends the walk of data that contains itself. */
const MAX_DEPTH = 100;

export type Fields = Record<string, unknown>;

export interface Envelope {
  readonly format: number;
  /** The game's own version of `data`. */
  readonly version: number;
  readonly data: Fields;
}

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const mapFields = (fields: object, map: (value: unknown, key: string) => unknown): Fields =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, map(value, key)]));

const tag = ($: string, value: unknown): Fields => ({ $, value });

/** Rewrites what JSON would lose as `{ $: type, value }`. */
function encode(value: unknown, path: string[]): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : tag('Number', String(value));
  if (typeof value === 'bigint') return tag('BigInt', String(value));
  if (typeof value !== 'object' || value === null) return value;
  if (path.length > MAX_DEPTH) {
    throw new ArgumentError(
      `Cannot save ${path.slice(0, 5).join('.')}…: it contains itself or nests over ${MAX_DEPTH} levels`,
    );
  }
  const inner = (item: unknown, key: string | number): unknown => encode(item, [...path, String(key)]);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Date) return tag('Date', inner(value.getTime(), 'time'));
  if (value instanceof Map) return tag('Map', [...value].map(inner));
  if (value instanceof Set) return tag('Set', [...value].map(inner));
  if (value instanceof Uint8Array) {
    return tag('Bytes', btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join('')));
  }
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) {
    throw new ArgumentError(
      `Cannot save the ${value.constructor.name} ${path.join('.')}: use a Uint8Array or an Array`,
    );
  }
  const fields = mapFields(value, inner);
  return '$' in fields ? tag('Object', fields) : fields;
}

function decode(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decode);
  if (!isFields(json)) return json;
  if (!('$' in json)) return mapFields(json, decode);
  const { $, value } = json;
  if ($ === 'Object') return mapFields(value as Fields, decode);
  if ($ === 'Number') return Number(value);
  if ($ === 'BigInt') return BigInt(value as string);
  if ($ === 'Date') return new Date(decode(value) as number);
  if ($ === 'Map') return new Map(decode(value) as [unknown, unknown][]);
  if ($ === 'Set') return new Set(decode(value) as unknown[]);
  if ($ === 'Bytes') return Uint8Array.from(atob(value as string), (character) => character.charCodeAt(0));
  throw new Error('Unknown tag');
}

export function writeEnvelope(version: number, data: object): string {
  return JSON.stringify({ format: FORMAT, version, data: encode(data, ['data']) });
}

/** Null if `text` is no envelope. One of a later format comes back with its `format` and no data. */
export function readEnvelope(text: string): Envelope | null {
  try {
    const { format, version, data } = JSON.parse(text.trim()) as Envelope;
    if (Number.isInteger(format) && format > FORMAT) return { format, version: 0, data: {} };
    const fields = decode(data);
    const isWhole = format === FORMAT && Number.isInteger(version) && version > 0 && isFields(fields);
    return isWhole ? { format, version, data: fields } : null;
  } catch {
    return null;
  }
}
