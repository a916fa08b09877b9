import { describeValue } from '../../../platform/errors.js';
import { checkLimit, MAX_OBJECTS, MAX_SYMBOL_NESTING } from './limits.js';
import { allLayers, isInstance, placeName, symbolOf, type Rig, type RigSymbol } from './rig.js';

interface Size {
  /** The most objects that a clip of it can hold at a time. */
  objects: number;
  levels: number;
}

const BUTTON_STATES = 4;

/** Refuses a symbol that contains itself, and one that a few lines of the file make vast. */
export function checkNesting(rig: Rig): void {
  const sizes = new Map<RigSymbol, Size>();
  const path: RigSymbol[] = [];
  const tooDeep = 'its symbols nest more than # deep';

  const measure = (symbol: RigSymbol): Size => {
    const known = sizes.get(symbol);
    if (known) return known;
    if (path.includes(symbol)) {
      const way = path.slice(path.indexOf(symbol) + 1).map(({ name }) => describeValue(name));
      throw new SyntaxError(
        `${placeName(symbol.name)} contains itself${way.length ? `, by way of ${way.join(', ')}` : ''}`,
      );
    }
    checkLimit(path.push(symbol), MAX_SYMBOL_NESTING, tooDeep);
    const size = { objects: 1, levels: 1 };
    for (const { frames } of allLayers(symbol)) {
      let most = 0;
      for (const { elements } of frames) {
        let objects = 0;
        for (const element of elements) {
          const inner = isInstance(element) ? symbolOf(rig, element) : undefined;
          const inside = inner ? measure(inner) : { objects: 1, levels: 0 };
          objects += inside.objects * (element.type === 'button' ? BUTTON_STATES : 1);
          size.levels = Math.max(size.levels, inside.levels + 1);
        }
        most = Math.max(most, objects);
      }
      size.objects += most;
    }
    checkLimit(size.levels, MAX_SYMBOL_NESTING, tooDeep);
    checkLimit(size.objects, MAX_OBJECTS, `${placeName(symbol.name)} holds more than # objects at a time`);
    sizes.set(path.pop()!, size);
    return size;
  };
  for (const symbol of [rig.main, ...rig.symbols.values()]) measure(symbol);
}
