import type { BitmapFilter } from '../../filters/bitmap-filter.js';
import { NO_TINT, plainTint, type Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { None, type Easing } from '../../time/easing.js';
import type { DisplayObject } from '../display-object.js';
import { copyFilters, toBlendMode } from '../tree/appearance.js';
import { mixFilters } from './mix-filters.js';

/** A linkage id, a class, or a function that makes the object. */
export type LayerSymbol = string | (new () => DisplayObject) | (() => DisplayObject);

/** How a layer's object is from one frame on. What a keyframe leaves out stays as the one before had it. */
export interface Keyframe {
  /** A number from 1, or a label. */
  frame: number | string;
  /** Moves toward the next keyframe, at constant speed or with an easing. Otherwise this one holds until then. */
  tween?: boolean | Easing;
  /** Replaces the layer's object from here on; null leaves the layer empty. */
  symbol?: LayerSymbol | null;
  x?: number;
  y?: number;
  scaleX?: number;
  scaleY?: number;
  /** Not wrapped, so 0 to 720 is two turns. */
  rotation?: number;
  alpha?: number;
  /** A `ColorTransform`, or some of its properties. Where the layer sets `alpha`, that is the alpha multiplier. */
  colorTransform?: Readonly<Partial<Tint>>;
  filters?: readonly BitmapFilter[];
  visible?: boolean;
  blendMode?: BlendModeName;
}

const NUMBERS = ['x', 'y', 'scaleX', 'scaleY', 'rotation', 'alpha'] as const;
const DEFAULTS = {
  x: 0,
  y: 0,
  scaleX: 1,
  scaleY: 1,
  rotation: 0,
  alpha: 1,
  colorTransform: NO_TINT as Readonly<Tint>,
  filters: [] as readonly BitmapFilter[],
  visible: true as boolean,
  blendMode: 'normal' as BlendModeName,
};

/** Has every property that any keyframe of its layer sets, and no other: those belong to the user's code. */
type Pose = Partial<typeof DEFAULTS>;

/** A keyframe with everything worked out. */
export interface Key {
  readonly frame: number;
  readonly symbol: LayerSymbol | null | undefined;
  /** The frame at which the object was placed. Keys that agree in this share one object. */
  readonly since: number;
  readonly easing: Easing | null;
  readonly pose: Readonly<Pose>;
}

export function checkNames(what: string, given: object, allowed: readonly string[]): void {
  if (Object(given) !== given) throw new TypeError(`${what} must be an object; got ${describeValue(given)}`);
  const unknown = Object.keys(given).find((name) => !allowed.includes(name));
  if (unknown === undefined) return;
  throw new ArgumentError(`${what} has the unknown property ${describeValue(unknown)}; it takes ${allowed.join(', ')}`);
}

function checkedValue(keyframe: Keyframe, name: keyof Pose): unknown {
  const value = keyframe[name];
  if (name === 'filters') return copyFilters(value);
  if (name === 'blendMode') return toBlendMode(value);
  if (name === 'colorTransform') return Object.assign(plainTint(), value);
  if (name === 'visible' || Number.isFinite(value)) return value;
  const frame = describeValue(keyframe.frame);
  throw new ArgumentError(`${name} in the keyframe at ${frame} must be a finite number; got ${describeValue(value)}`);
}

export function compileKeys(
  keyframes: readonly Keyframe[],
  firstSymbol: LayerSymbol | undefined,
  frameOf: (frame: number | string) => number,
): Key[] {
  const names = Object.keys(DEFAULTS) as (keyof Pose)[];
  for (const keyframe of keyframes) checkNames('A keyframe', keyframe, ['frame', 'tween', 'symbol', ...names]);
  const used = names.filter((name) => keyframes.some((keyframe) => keyframe[name] !== undefined));
  let pose: Record<string, unknown> = Object.fromEntries(used.map((name) => [name, DEFAULTS[name]]));
  let symbol: Key['symbol'] = firstSymbol;
  let previous: Key | undefined;
  return [...keyframes]
    .sort((a, b) => frameOf(a.frame) - frameOf(b.frame))
    .map((keyframe) => {
      const frame = frameOf(keyframe.frame);
      if (frame === previous?.frame) throw new ArgumentError(`A layer has two keyframes at frame ${frame}`);
      pose = { ...pose };
      for (const name of used) if (keyframe[name] !== undefined) pose[name] = checkedValue(keyframe, name);
      if (keyframe.symbol !== undefined) symbol = keyframe.symbol;
      const { tween = false } = keyframe;
      if (typeof tween !== 'boolean' && typeof tween !== 'function') {
        throw new TypeError(`tween must be true or an easing, such as Strong.easeOut; got ${describeValue(tween)}`);
      }
      const since = previous && previous.symbol === symbol ? previous.since : frame;
      previous = { frame, symbol, since, easing: tween === true ? None.easeNone : tween || null, pose };
      // After a gap the layer's own object comes back, unless the keyframe names another.
      if (symbol === null) symbol = firstSymbol;
      return previous;
    });
}

/** Gives an object the pose that lies `share` of the way between two. */
export function applyPose(object: DisplayObject, from: Readonly<Pose>, to: Readonly<Pose>, share: number): void {
  if (from.colorTransform) {
    const tint = plainTint();
    for (const name of Object.keys(tint) as (keyof Tint)[]) {
      tint[name] = from.colorTransform[name] + (to.colorTransform![name] - from.colorTransform[name]) * share;
    }
    object.transform.colorTransform = tint;
  }
  for (const name of NUMBERS) {
    const start = from[name];
    if (start !== undefined) object[name] = start + (to[name]! - start) * share;
  }
  if (from.filters) object.filters = mixFilters(from.filters, to.filters!, share);
  if (from.visible !== undefined) object.visible = from.visible;
  if (from.blendMode) object.blendMode = from.blendMode;
}
