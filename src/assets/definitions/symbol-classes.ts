import { BitmapData, bitmapSymbols, findBitmap } from '../../bitmap/bitmap-data.js';
import { MovieClip } from '../../display/movie-clip.js';
import { boundIds, clipSymbols, soundSymbols } from '../../display/tree/symbols.js';
import { Sound } from '../../sound/sound.js';
import { library } from '../library.js';

const made = /* @__PURE__ */ new Map<string, object>();
const madeIds = /* @__PURE__ */ new WeakMap<object, string>();

function once(kind: string, id: string, make: () => object): object {
  const key = `${kind} ${id}`;
  if (!made.has(key)) {
    const type = Object.defineProperty(make(), 'name', { value: id });
    made.set(key, type);
    madeIds.set(type, id);
  }
  return made.get(key)!;
}

function clipClass(id: string): object {
  const bound = clipSymbols.get(id)!.type;
  if (bound) return bound;
  const type = once('clip', id, () => class extends MovieClip {}) as typeof MovieClip;
  library.bind(id, type);
  return type;
}

function bitmapClass(id: string): object {
  // Flash's classes take a width and a height, and ignore them.
  return class extends BitmapData {
    constructor() {
      const { rect, width, height, transparent } = findBitmap(id);
      super(width, height, transparent, 0);
      this.copyPixels(findBitmap(id), rect, rect);
    }
  };
}

function soundClass(id: string): object {
  return class extends Sound {
    constructor() {
      super();
      this.attachSound(id);
    }
  };
}

/** The class of a library entry. As Flash's compiler did, it makes one for an entry that has none. */
export function symbolClass(id: string): object | undefined {
  if (clipSymbols.has(id)) return clipClass(id);
  if (bitmapSymbols.has(id)) return once('bitmap', id, () => bitmapClass(id));
  if (soundSymbols.has(id)) return once('sound', id, () => soundClass(id));
  return undefined;
}

/** The linkage id that leads to this class. */
export function symbolId(type: object): string | undefined {
  const id = madeIds.get(type) ?? boundIds.get(type);
  if (id !== undefined && symbolClass(id) === type) return id;
  return type === MovieClip ? undefined : [...clipSymbols.values()].find((symbol) => symbol.type === type)?.id;
}
