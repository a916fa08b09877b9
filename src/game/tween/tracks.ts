import type { DisplayObject } from '../../display/display-object.js';
import { mixAmounts, mixColors } from '../../display/timeline/mix-filters.js';
import { setTint } from '../../display/tree/appearance.js';
import { NO_TINT, type Tint } from '../../geom/tint.js';
import { ArgumentError, checkNames, describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { checkNumber } from '../time/checks.js';

/** A list is a filter's matrix, or its gradient's colours, alphas or ratios. */
export type Value = number | readonly number[];
type Properties = Record<string, unknown>;

/** One value of a target that a tween can move. */
export interface Track {
  /** Equal for all the names of one value, such as `x` and `_x`. */
  readonly key: string;
  readonly name: string;
  readonly kind: 'amount' | 'color' | 'angle';
  read(): Value;
  write(value: Value): void;
}

const SAME_AS: Readonly<Record<string, string>> = {
  _x: 'x',
  _y: 'y',
  _alpha: 'alpha',
  alphaMultiplier: 'alpha',
  _rotation: 'rotation',
  _xscale: 'scaleX',
  _yscale: 'scaleY',
  width: 'scaleX',
  _width: 'scaleX',
  height: 'scaleY',
  _height: 'scaleY',
};

export const isDisplayObject = (target: object): target is DisplayObject => NODE in target;

function kindOf(name: string): Track['kind'] {
  if (/^(tint|colors?)$|Color$/.test(name)) return 'color';
  return /^(_?rotation|angle)$/.test(name) ? 'angle' : 'amount';
}

function checkValue(name: string, present: unknown, wanted: unknown): Value {
  if (typeof present === 'number') return checkNumber(`A tween's ${name}`, wanted);
  if (!Array.isArray(present)) {
    throw new ArgumentError(
      `Cannot tween ${name}, which is not a number on the target; it is ${describeValue(present)}`,
    );
  }
  if (Array.isArray(wanted) && wanted.length === present.length) {
    return wanted.map((each) => checkNumber(`Each of a tween's ${name}`, each));
  }
  throw new ArgumentError(`A tween's ${name} must be ${present.length} numbers; got ${describeValue(wanted)}`);
}

function propertyTrack(target: object, name: string): Track {
  const properties = target as Record<string, Value>;
  return {
    key: isDisplayObject(target) && Object.hasOwn(SAME_AS, name) ? SAME_AS[name] : name,
    name,
    kind: kindOf(name),
    read: () => properties[name],
    write: (value) => void (properties[name] = value),
  };
}

function tintTrack(target: DisplayObject, part: keyof Tint): Track {
  const node = target[NODE];
  const name = `colorTransform.${part}`;
  return {
    key: SAME_AS[part] ?? name,
    name,
    kind: 'amount',
    read: () => (node.tint ?? NO_TINT)[part],
    write: (value) => setTint(node, { ...(node.tint ?? NO_TINT), [part]: value }),
  };
}

function filterTrack(target: DisplayObject, index: number, property: string): Track {
  const filter = target.filters[index];
  if (!filter) {
    throw new ArgumentError(`Cannot tween filters[${index}] of an object with ${target.filters.length} filters`);
  }
  const name = `filters[${index}].${property}`;
  // The game may replace the list at any time. A filter of another class is left alone.
  const find = (filters: readonly object[]): Properties | null =>
    filters[index]?.constructor === filter.constructor ? (filters[index] as Properties) : null;
  return {
    key: name,
    name,
    kind: kindOf(property),
    read: () => (find(target.filters) ?? (filter as unknown as Properties))[property] as Value,
    write(value) {
      const { filters } = target;
      const found = find(filters);
      if (!found) return;
      found[property] = value;
      target.filters = filters;
    },
  };
}

function* wantedOf(target: object, name: string, value: unknown): Generator<[Track, unknown]> {
  if (!isDisplayObject(target) || typeof (target as unknown as Properties)[name] === 'number') {
    yield [propertyTrack(target, name), value];
  } else if (name === 'tint') {
    const color = checkNumber("A tween's tint", value, 0, 0xffffff);
    yield [tintTrack(target, 'redMultiplier'), (color >> 16) / 255];
    yield [tintTrack(target, 'greenMultiplier'), ((color >> 8) & 255) / 255];
    yield [tintTrack(target, 'blueMultiplier'), (color & 255) / 255];
  } else if (name === 'colorTransform') {
    checkNames("A tween's colorTransform", value as object, Object.keys(NO_TINT));
    for (const [part, amount] of Object.entries(value as object)) yield [tintTrack(target, part as keyof Tint), amount];
  } else if (name === 'filters') {
    if (!Array.isArray(value)) throw new TypeError(`A tween's filters must be an array; got ${describeValue(value)}`);
    for (const [index, changes] of value.entries()) {
      if (changes != null && Object.getPrototypeOf(changes) !== Object.prototype) {
        const got = describeValue(changes);
        throw new TypeError(`A tween's filters[${index}] must be properties, such as { blurX: 8 }; got ${got}`);
      }
      for (const [property, amount] of Object.entries((changes ?? {}) as object)) {
        yield [filterTrack(target, index, property), amount];
      }
    }
  } else {
    yield [propertyTrack(target, name), value];
  }
}

/** The tracks that `values` names, by key, each with its checked value. */
export function tracksOf(target: object, values: object): Map<string, [Track, Value]> {
  if (Object(values) !== values)
    throw new TypeError(`A tween's values must be an object; got ${describeValue(values)}`);
  const tracks = new Map<string, [Track, Value]>();
  for (const [name, value] of Object.entries(values)) {
    for (const [track, wanted] of value === undefined ? [] : wantedOf(target, name, value)) {
      if (wanted === undefined) continue;
      const rival = tracks.get(track.key)?.[0];
      if (rival)
        throw new ArgumentError(`A tween cannot move both ${rival.name} and ${track.name}: they are one value`);
      tracks.set(track.key, [track, checkValue(track.name, track.read(), wanted)]);
    }
  }
  return tracks;
}

export function mixValues({ kind }: Track, from: Value, to: Value, share: number): Value {
  const mix = kind === 'color' ? mixColors : mixAmounts;
  if (typeof from === 'number') return mix(from, to as number, share);
  return from.map((each, i) => mix(each, (to as readonly number[])[i] ?? each, share));
}
