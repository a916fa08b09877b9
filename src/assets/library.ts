import { bitmapSymbols, findBitmap, type BitmapData } from '../bitmap/bitmap-data.js';
import { DisplayObject } from '../display/display-object.js';
import { MovieClip } from '../display/movie-clip.js';
import { PERFORM } from '../display/timeline/performance.js';
import type { Timeline } from '../display/timeline/timeline.js';
import { construct } from '../display/tree/construction.js';
import { boundIds, clipSymbols, findClip, orderOf, soundSymbols, type ClipClass } from '../display/tree/symbols.js';
import { PIXELS } from '../pixels/source.js';
import { describeValue } from '../platform/errors.js';
import { findEntry } from '../platform/find-entry.js';
import type { SoundSource } from '../sound/recording.js';
import { dataSymbols, mapSymbols } from './definitions/stored-data.js';

/** What a symbol is made from: a function that fills a new clip, a timeline, or a subclass of `MovieClip`. */
export type SymbolDefinition = ((clip: MovieClip) => unknown) | Timeline | ClipClass;

const SECTIONS = [clipSymbols, bitmapSymbols, soundSymbols, dataSymbols, mapSymbols];

function checkId(id: string): string {
  if (typeof id === 'string' && id) return id;
  throw new TypeError(`A linkage id must be a string that is not empty; got ${describeValue(id)}`);
}

function isClipClass(value: unknown): value is ClipClass {
  return value === MovieClip || (typeof value === 'function' && value.prototype instanceof MovieClip);
}

function toBuilder(id: string, content: Exclude<SymbolDefinition, ClipClass>): (clip: MovieClip) => void {
  if (typeof content === 'function' && !(content.prototype instanceof DisplayObject)) return content;
  if (typeof content === 'object' && content?.[PERFORM]) return (clip) => void (clip.timeline = content);
  const kinds = 'a function, a Timeline or a subclass of MovieClip';
  throw new TypeError(`The symbol ${describeValue(id)} must be ${kinds}; got ${describeValue(content)}`);
}

function create(id: string): MovieClip;
function create<Clip extends MovieClip>(id: string, type: ClipClass<Clip>): Clip;
function create(id: string, type?: ClipClass): MovieClip {
  const clip = construct(orderOf(findClip(id), MovieClip));
  if (!type || clip instanceof type) return clip;
  throw new TypeError(`The symbol ${describeValue(id)} is not bound to ${type.name}`);
}

/**
 * Symbols, bitmaps, sounds, data and maps by linkage id, shared by every stage. Defining an id again replaces it.
 * @example
 * library.define('Ship', (clip) => clip.graphics.beginFill(0xcccccc).drawCircle(0, 0, 20));
 * stage.root.attachMovie('Ship', 'ship', 1);
 */
export const library = {
  /** Defines what `attachMovie(id)` makes. A class that the id is bound to stays bound. */
  define(id: string, content: SymbolDefinition): void {
    const type = clipSymbols.get(checkId(id))?.type ?? null;
    if (!isClipClass(content)) return void clipSymbols.set(id, { id, build: toBuilder(id, content), type });
    clipSymbols.set(id, { id, build: null, type: content });
  },

  /** Makes the symbol's clips instances of a class, and gives `new Class()` the symbol's content. */
  bind(id: string, type: ClipClass): void {
    if (!isClipClass(type) || type === MovieClip) {
      throw new TypeError(`A symbol can be bound only to a subclass of MovieClip; got ${describeValue(type)}`);
    }
    clipSymbols.set(checkId(id), { id, build: clipSymbols.get(id)?.build ?? null, type });
    boundIds.set(type, id);
  },

  /** A new clip that has no parent yet. With a class, it is checked against that class and typed as it. */
  create,

  /** Defines what `BitmapData.loadBitmap(id)` copies. */
  defineBitmap(id: string, bitmap: BitmapData): void {
    if (!bitmap?.[PIXELS]) throw new TypeError(`defineBitmap takes a BitmapData; got ${describeValue(bitmap)}`);
    bitmapSymbols.set(checkId(id), bitmap);
  },

  /** The library's own bitmap, not a copy. */
  getBitmap(id: string): BitmapData {
    return findBitmap(id);
  },

  /** Defines what `attachSound(id)` and `Sound.fromLibrary(id)` play. */
  defineSound(id: string, source: SoundSource): void {
    if (!source) throw new TypeError(`The sound ${describeValue(id)} needs a source; got ${describeValue(source)}`);
    soundSymbols.set(checkId(id), source);
  },

  /** Defines what `getData(id)` returns. */
  defineData(id: string, value: unknown): void {
    dataSymbols.set(checkId(id), value);
  },

  /** The library's own value, not a copy, such as a file from the `json` section of `preloadLibrary`. */
  getData<Value = unknown>(id: string): Value {
    return findEntry(dataSymbols, 'data', id) as Value;
  },

  has(id: string): boolean {
    return SECTIONS.some((entries) => entries.has(id));
  },

  /** Clips already made are not affected. */
  remove(id: string): void {
    for (const entries of SECTIONS) entries.delete(id);
  },

  clear(): void {
    for (const entries of SECTIONS) entries.clear();
  },
};
