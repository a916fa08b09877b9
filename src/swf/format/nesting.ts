import { checkLimit, MAX_MASKED_DEPTH, MAX_MASKS, MAX_OBJECTS, MAX_SYMBOL_DEPTH } from './limits.js';
import type { TrackKey } from './timelines.js';

/** The layers of each sprite and button, by id. */
export type TracksById = ReadonlyMap<number, readonly (readonly TrackKey[])[]>;

interface Size {
  /** Symbols within symbols, counting itself. */
  readonly levels: number;
  /** The same, with the mask layers that may lie over each. */
  readonly maskedLevels: number;
  /** The most layers that an instance has at once, with those of its descendants. */
  readonly layers: number;
}

const LEAF: Size = { levels: 0, maskedLevels: 0, layers: 0 };

/** Refuses a symbol that contains itself, or that is small in the file and vast once it is made. */
export function checkNesting(all: TracksById, nameOf: (id: number) => string): void {
  /** Null while it is being measured. */
  const sizes = new Map<number, Size | null>();
  const tooDeep = 'its symbols nest deeper than #';

  function measure(id: number, level: number): Size {
    const tracks = all.get(id);
    if (!tracks) return LEAF;
    const known = sizes.get(id);
    if (known === null) throw new SyntaxError(`${nameOf(id)} contains itself`);
    if (known) return known;
    checkLimit(level, MAX_SYMBOL_DEPTH, tooDeep);
    sizes.set(id, null);
    let [levels, maskedLevels] = [0, 0];
    const growth = new Map<number, number>();
    for (const keys of tracks) {
      let held = 0;
      for (const { frame, look } of keys) {
        const size = look?.id ? measure(look.id, level + 1) : LEAF;
        levels = Math.max(levels, size.levels);
        maskedLevels = Math.max(maskedLevels, size.maskedLevels);
        if (size.layers !== held) growth.set(frame, (growth.get(frame) ?? 0) + size.layers - held);
        held = size.layers;
      }
    }
    let [now, most] = [0, 0];
    for (const [, change] of [...growth].sort(([a], [b]) => a - b)) most = Math.max(most, (now += change));
    const masks = Math.min(MAX_MASKS, tracks.filter((keys) => keys.some(({ look }) => look?.clipDepth)).length);
    const size = { levels: levels + 1, maskedLevels: maskedLevels + 1 + masks, layers: tracks.length + most };
    checkLimit(size.levels, MAX_SYMBOL_DEPTH, tooDeep);
    checkLimit(size.maskedLevels, MAX_MASKED_DEPTH, 'its symbols and mask layers nest deeper than #');
    if (size.layers > MAX_OBJECTS) {
      throw new RangeError(`${nameOf(id)} would hold more than the limit of ${MAX_OBJECTS} objects at once`);
    }
    sizes.set(id, size);
    return size;
  }

  for (const id of all.keys()) measure(id, 1);
}
