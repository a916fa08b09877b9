import { ArgumentError, describeValue } from '../platform/errors.js';
import { MAX_NESTING } from '../render/scene-node.js';
import { listNames } from './arguments.js';
import type { BitmapData } from './bitmap/bitmap-data.js';
import type { MovieClip } from './movie-clip.js';

// What the library holds. It lives here because clips, bitmaps and sounds read it, and `library` comes after them.

export type ClipClass<Clip extends MovieClip = MovieClip> = new () => Clip;

export interface ClipSymbol {
  readonly id: string;
  /** Fills a new clip. It runs in `MovieClip`'s constructor, so a subclass's own finds the children in place. */
  build: ((clip: MovieClip) => void) | null;
  type: ClipClass | null;
}

export const clipSymbols = /* @__PURE__ */ new Map<string, ClipSymbol>();
export const bitmapSymbols = /* @__PURE__ */ new Map<string, BitmapData>();
export const soundSymbols = /* @__PURE__ */ new Map<string, unknown>();
/** The id that each class was last bound to. */
export const boundIds = /* @__PURE__ */ new WeakMap<object, string>();

function find<Entry>(entries: Map<string, Entry>, kind: string, id: string): Entry {
  if (entries.has(id)) return entries.get(id)!;
  throw new ArgumentError(`The library has no ${kind} ${describeValue(id)}; ${listNames(entries.keys())}`);
}

export function findClip(id: string): ClipSymbol {
  return find(clipSymbols, 'symbol', id);
}

export function findBitmap(id: string): BitmapData {
  return find(bitmapSymbols, 'bitmap', id);
}

export function findSound(id: string): unknown {
  return find(soundSymbols, 'sound', id);
}

/** Tells the constructor which symbol is meant, since several may share a class. */
let requested: { readonly symbol: ClipSymbol; readonly type: ClipClass } | null = null;
let nesting = 0;

export function instantiate(symbol: ClipSymbol, plain: ClipClass): MovieClip {
  if (nesting >= MAX_NESTING) {
    throw new RangeError(`The symbol ${describeValue(symbol.id)} contains itself, or nests over ${MAX_NESTING} deep`);
  }
  const type = symbol.type ?? plain;
  requested = { symbol, type };
  nesting++;
  try {
    return new type();
  } finally {
    requested = null;
    nesting--;
  }
}

/** The symbol for a clip under construction: the one asked for, or the one its class or a superclass is bound to. */
export function claimSymbol(type: object): ClipSymbol | null {
  if (requested?.type === type) {
    const { symbol } = requested;
    requested = null;
    return symbol;
  }
  for (let above: object | null = type; above; above = Object.getPrototypeOf(above) as object | null) {
    const id = boundIds.get(above);
    const symbol = id === undefined ? undefined : clipSymbols.get(id);
    if (symbol?.type === above) return symbol;
  }
  return null;
}
