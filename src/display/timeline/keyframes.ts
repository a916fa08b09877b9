import type { BitmapFilter } from '../../filters/bitmap-filter.js';
import { plainTint, type Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import { ArgumentError, checkNames, describeValue } from '../../platform/errors.js';
import { None, type Easing } from '../../time/easing.js';
import { copyFilters, toBlendMode } from '../tree/appearance.js';
import type { LayerSymbol, WrittenKey } from './layer.js';
import { applyPose, DEFAULT_POSE, type Pose } from './pose.js';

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
  /** Degrees clockwise by which the y axis turns, beyond `rotation`. Upright lines lean, and level ones stay level. */
  skewX?: number;
  /** The same for the x axis. A layer that sets it also sets `rotation`. */
  skewY?: number;
  alpha?: number;
  /** A `ColorTransform`, or some of its properties. Where the layer sets `alpha`, that is the alpha multiplier. */
  colorTransform?: Readonly<Partial<Tint>>;
  filters?: readonly BitmapFilter[];
  visible?: boolean;
  blendMode?: BlendModeName;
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
  masksTo: number | null,
): WrittenKey[] {
  const names = Object.keys(DEFAULT_POSE) as (keyof Pose)[];
  for (const keyframe of keyframes) checkNames('A keyframe', keyframe, ['frame', 'tween', 'symbol', ...names]);
  const sets = (name: keyof Pose): boolean => keyframes.some((keyframe) => keyframe[name] !== undefined);
  const used = names.filter((name) => sets(name) || (name === 'rotation' && sets('skewY')));
  let pose: Record<string, unknown> = Object.fromEntries(used.map((name) => [name, DEFAULT_POSE[name]]));
  let symbol: WrittenKey['symbol'] = firstSymbol;
  let previous: WrittenKey | undefined;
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
      const easing = tween === true ? None.easeNone : tween || null;
      previous = { frame, symbol, since, masksTo, lively: symbol !== null, easing, pose, apply: applyPose };
      // After a gap the layer's own object comes back, unless the keyframe names another.
      if (symbol === null) symbol = firstSymbol;
      return previous;
    });
}
