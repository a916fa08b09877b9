import { findEntry } from '../../platform/find-entry.js';
import type { Later } from '../../platform/later-classes.js';
import type { Order } from './construction.js';

type MovieClip = Later<'movieClip'>;

// What the library holds. It lives here because clips and sounds read it, and `library` comes after them.

export type ClipClass<Clip extends MovieClip = MovieClip> = new () => Clip;

export interface ClipSymbol {
  readonly id: string;
  /** Fills a new clip. It runs in `MovieClip`'s constructor, so a subclass's own finds the children in place. */
  build: ((clip: MovieClip) => void) | null;
  type: ClipClass | null;
}

export const clipSymbols = /* @__PURE__ */ new Map<string, ClipSymbol>();
export const soundSymbols = /* @__PURE__ */ new Map<string, unknown>();
/** The id that each class was last bound to. */
export const boundIds = /* @__PURE__ */ new WeakMap<object, string>();

export function findClip(id: string): ClipSymbol {
  return findEntry(clipSymbols, 'symbol', id);
}

export function findSound(id: string): unknown {
  return findEntry(soundSymbols, 'sound', id);
}

/** How to make a symbol's clip. `plain` is its class unless it is bound to one. */
export function orderOf(symbol: ClipSymbol, plain: ClipClass): Order<MovieClip> {
  return { type: symbol.type ?? plain, symbol };
}

/** The symbol that a class, or else its nearest superclass, is bound to. */
export function boundSymbol(type: object): ClipSymbol | null {
  for (let above: object | null = type; above; above = Object.getPrototypeOf(above) as object | null) {
    const id = boundIds.get(above);
    const symbol = id === undefined ? undefined : clipSymbols.get(id);
    if (symbol?.type === above) return symbol;
  }
  return null;
}
