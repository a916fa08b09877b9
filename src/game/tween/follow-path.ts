import type { DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import type { PointLike } from '../../geom/point.js';
import { ArgumentError, checkNames } from '../../platform/errors.js';
import type { Easing } from '../../time/easing.js';
import { checkNumber, checkPoint } from '../time/checks.js';
import type { Motion } from '../time/motion.js';
import { sequence } from './groups.js';
import { tween } from './tween.js';

/** The options of `followPath`. */
export interface PathOptions {
  /** Pixels a second. Default 100. */
  speed?: number;
  /** For each stretch between two points. By default the speed is constant. */
  ease?: Easing;
  /** The milliseconds for which it waits before each stretch. Default 0. */
  rest?: number;
  /** A round goes to the last point and back. */
  yoyo?: boolean;
  /** How many more rounds to make; `Infinity` for ever. Default 0. */
  repeat?: number;
}

/**
 * Tweens an object from point to point, starting on the first. For a closed path, end on the first point again.
 * @example
 * followPath(lift, [{ x: 0, y: 200 }, { x: 0, y: 80 }], { speed: 40, yoyo: true, repeat: Infinity });
 */
export function followPath(
  object: DisplayObject,
  points: readonly Readonly<PointLike>[],
  options: PathOptions = {},
): Motion {
  nodeOf(object, 'What follows a path');
  checkNames("A path's options", options, ['speed', 'ease', 'rest', 'yoyo', 'repeat']);
  const speed = checkNumber("A path's speed", options.speed ?? 100, 0.001);
  const delay = checkNumber("A path's rest", options.rest ?? 0, 0);
  const stops = Array.from(points, (point) => checkPoint("A path's point", point));
  if (options.yoyo) stops.push(...stops.slice(0, -1).reverse());
  const stretches = stops.slice(1).flatMap((to, i) => {
    const from = stops[i];
    const duration = (1000 * Math.hypot(to.x - from.x, to.y - from.y)) / speed;
    return duration > 0 ? [() => tween(object, to, { from, duration, delay, ease: options.ease })] : [];
  });
  if (stretches.length === 0) throw new ArgumentError('A path needs two different points');
  Object.assign(object, stops[0]);
  return sequence(stretches, { repeat: options.repeat });
}
