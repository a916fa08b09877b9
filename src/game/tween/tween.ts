import type { DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { callHandler } from '../../events/guard.js';
import type { Tint } from '../../geom/tint.js';
import { ArgumentError, checkNames, describeValue } from '../../platform/errors.js';
import { None, type Easing } from '../../time/easing.js';
import { checkFunction, checkNumber, checkRepeat } from '../time/checks.js';
import type { Motion } from '../time/motion.js';
import { TIME_OWNER } from '../time/owner.js';
import { Together } from './groups.js';
import { legsOf, PropertyTween, tweensOf, type Timing } from './property-tween.js';
import { isDisplayObject } from './tracks.js';

type FilterAmount =
  | 'blurX'
  | 'blurY'
  | 'distance'
  | 'angle'
  | 'strength'
  | 'alpha'
  | 'color'
  | `${'highlight' | 'shadow'}${'Alpha' | 'Color'}`
  | 'scaleX'
  | 'scaleY'
  | 'divisor'
  | 'bias';
type FilterValues = { [Name in FilterAmount]?: number } & {
  [Name in 'matrix' | 'colors' | 'alphas' | 'ratios']?: readonly number[];
};

/** What can be tweened on a display object besides its numbers. */
interface LookValues {
  /** 0xRRGGBB, which multiplies the object's colours. White leaves them as they are. */
  tint?: number;
  /** A `ColorTransform`, or some of its properties. */
  colorTransform?: Readonly<Partial<Tint>>;
  /** Properties of the object's filters, each by its place in the list. Null skips one. */
  filters?: readonly (FilterValues | null)[];
}

/** Where a tween takes a target: any of its numbers and, for a display object, its tint and filters. */
export type TweenValues<Target> = {
  [Name in keyof Target as Target[Name] extends number ? Name : never]?: number;
} & (Target extends DisplayObject ? LookValues : unknown);

// The compiler cannot list the numbers of `this` inside a class, but it can check `this` against a list of names.
type ValuesNamed<Names extends string> = {
  [Name in Names]?: Name extends keyof LookValues ? LookValues[Name] : number;
};
type Having<Names extends string> = Record<Exclude<Names, keyof LookValues>, number> &
  ([Extract<Names, keyof LookValues>] extends [never] ? object : DisplayObject);

/** The options of `tween`. Times are in milliseconds. */
export interface TweenOptions<Values = object> {
  /** Of one pass. Default 500. */
  duration?: number;
  /** Such as `Strong.easeOut`. By default the speed is constant. */
  ease?: Easing;
  delay?: number;
  /** With several targets, how much later each begins than the one before. */
  stagger?: number;
  /** How many more passes to make; `Infinity` for ever. Default 0, or 1 with `yoyo`. */
  repeat?: number;
  /** Every second pass runs backward. */
  yoyo?: boolean;
  /** Turns `rotation` and `angle` the shorter way round. */
  shortestTurn?: boolean;
  /** Values to start at, shown once the delay is over. One that the tween does not name heads for where it then is. */
  from?: Values;
  /** The object that it pauses, slows and ends with. By default the target, if that is a display object. */
  owner?: DisplayObject;
  /** For each target, once its delay is over. */
  onStart?: () => void;
  /** For each target, after each step. */
  onUpdate?: () => void;
  /** Once, if every target reaches its end. */
  onComplete?: () => void;
}

const CALLBACKS = ['onStart', 'onUpdate', 'onComplete'] as const;
const OPTIONS = ['duration', 'ease', 'delay', 'stagger', 'repeat', 'yoyo', 'shortestTurn', 'from', 'owner'];

function timingOf(options: TweenOptions): Timing {
  checkNames("A tween's options", options, [...OPTIONS, ...CALLBACKS]);
  const { ease = None.easeNone, yoyo = false, shortestTurn = false, onStart, onUpdate } = options;
  const duration = checkNumber("A tween's duration", options.duration ?? 500, 0);
  const repeat = checkRepeat(options.repeat ?? (yoyo ? 1 : 0));
  if (repeat === Infinity && duration === 0) throw new ArgumentError('A tween that repeats for ever needs a duration');
  checkFunction("A tween's ease, such as Strong.easeOut,", ease);
  for (const name of CALLBACKS) if (options[name] !== undefined) checkFunction(name, options[name]);
  return { duration, ease, repeat, yoyo, shortestTurn, onStart, onUpdate };
}

function ownerOf(target: object, given: DisplayObject | undefined): DisplayNode | null {
  const owner = given ?? (isDisplayObject(target) ? target : (target as { [TIME_OWNER]?: unknown })[TIME_OWNER]);
  return owner === undefined ? null : nodeOf(owner, "A tween's owner");
}

/**
 * Moves numbers of a target, or of each of several, on the stage's clock. As it begins, it takes over the properties
 * that it shares with older tweens of that target. It ends quietly if the target leaves the stage.
 * @example
 * await tween(card, { x: 300, rotation: 10, tint: 0xff8080 }, { duration: 400, ease: Back.easeOut });
 * tween(coins, { alpha: 0, filters: [{ blurX: 16 }] }, { stagger: 50 });
 */
export function tween<Target extends object>(
  target: Target | readonly Target[],
  to: NoInfer<TweenValues<Target>>,
  options?: TweenOptions<NoInfer<TweenValues<Target>>>,
): Motion;
export function tween<Names extends string>(
  target: NoInfer<Having<Names> | readonly Having<Names>[]>,
  to: ValuesNamed<Names>,
  options?: TweenOptions<ValuesNamed<Names>>,
): Motion;
export function tween(target: object, to: object, options: TweenOptions = {}): Motion {
  const timing = timingOf(options);
  const delay = checkNumber("A tween's delay", options.delay ?? 0, 0);
  const stagger = checkNumber("A tween's stagger", options.stagger ?? 0, 0);
  // All are checked before any begins.
  const plans = (Array.isArray(target) ? (target as object[]) : [target]).map((each) => {
    if (Object(each) !== each) throw new TypeError(`A tween needs an object to change; got ${describeValue(each)}`);
    return { each, owner: ownerOf(each, options.owner), legs: legsOf(each, to, options.from ?? {}) };
  });
  const tweens = plans.map(
    ({ each, owner, legs }, i) => new PropertyTween(each, owner, legs, timing, delay + i * stagger),
  );
  const motion = tweens.length === 1 ? tweens[0] : new Together(tweens);
  const { onComplete } = options;
  if (onComplete) motion.whenEnded((completed) => completed && callHandler(onComplete, undefined));
  return motion;
}

/** Cancels every `tween` of a target, and leaves its values where they are. */
export function cancelTweens(target: object): void {
  for (const each of tweensOf(target)) each.cancel();
}
