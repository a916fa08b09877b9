import { mixAmounts, mixFilters } from '../../../display/timeline/mix-filters.js';
import { affine, type Affine } from '../../../geom/affine.js';
import type { PointLike } from '../../../geom/point.js';
import { NO_TINT, plainTint, type Tint } from '../../../geom/tint.js';
import { wrap } from '../../../geom/wrap.js';
import type { Fields } from './fields.js';
import { isInstance, type Effects, type RigFrame, type RigTween, type SymbolElement, type Warn } from './rig.js';

// Animate bakes tweens into a keyframe for each frame. BetterTextureAtlas can leave that to the player.

const TURN = 2 * Math.PI;

function cubic(points: readonly PointLike[], start: number, axis: 'x' | 'y', t: number): number {
  const [p0, p1, p2, p3] = [0, 1, 2, 3].map((i) => points[start + i][axis]);
  const u = 1 - t;
  return u * u * (u * p0 + 3 * t * p1) + t * t * (3 * u * p2 + t * p3);
}

/** A custom ease is a chain of cubic curves, with time along x. */
function alongCurve(points: readonly PointLike[], time: number): number {
  let start = 0;
  while (start + 6 < points.length && points[start + 3].x < time) start += 3;
  let t = 0.5;
  for (let step = 0.25; step > 1e-7; step /= 2) t += cubic(points, start, 'x', t) < time ? step : -step;
  return cubic(points, start, 'y', t);
}

const MAX_CURVE_POINTS = 400;

export function readTween(tween: Fields, warn: Warn): RigTween | null {
  const type = tween.word('type', 'TP', 'T');
  if (type !== 'motion' && type !== 'mt') {
    warn('a tween that is not a classic one holds its first frame; export with tweens baked');
    return null;
  }
  const curve = tween.list('curve', 'CV').slice(0, MAX_CURVE_POINTS);
  const points = curve.map((point) => ({ x: point.number(0, 'x'), y: point.number(0, 'y') }));
  const easeOut = tween.number(0, 'ease', 'ES') / 100;
  const way = tween.word('rotate', 'RT');
  return {
    ease: (time) => (points.length >= 4 ? alongCurve(points, time) : time + easeOut * time * (1 - time)),
    direction: way === 'clockwise' ? 1 : way === 'counter-clockwise' ? -1 : 0,
    turns: tween.number(0, 'rotateTimes', 'RTT'),
  };
}

const shorterWay = (angle: number): number => wrap(angle + Math.PI, TURN) - Math.PI;

/** Each axis turns and stretches by itself, while the pivot moves in a straight line. */
function mixMatrices(from: SymbolElement, to: SymbolElement, { direction, turns }: RigTween, share: number): Affine {
  const [m, n] = [from.matrix, to.matrix];
  const [xAngle, yAngle] = [Math.atan2(m.b, m.a), Math.atan2(-m.c, m.d)];
  const shortest = shorterWay(Math.atan2(n.b, n.a) - xAngle);
  const extra = direction * TURN * (turns + +(shortest * direction < -1e-6));
  const x = xAngle + (shortest + extra) * share;
  const y = yAngle + (shorterWay(Math.atan2(-n.c, n.d) - yAngle - shortest) + shortest + extra) * share;
  const scaleX = mixAmounts(Math.hypot(m.a, m.b), Math.hypot(n.a, n.b), share);
  const scaleY = mixAmounts(Math.hypot(m.c, m.d), Math.hypot(n.c, n.d), share);
  const mixed = affine(scaleX * Math.cos(x), scaleX * Math.sin(x), -scaleY * Math.sin(y), scaleY * Math.cos(y));
  const { pivot } = from;
  const across = ({ a, c, tx }: Readonly<Affine>): number => a * pivot.x + c * pivot.y + tx;
  const down = ({ b, d, ty }: Readonly<Affine>): number => b * pivot.x + d * pivot.y + ty;
  mixed.tx = mixAmounts(across(m), across(n), share) - across(mixed);
  mixed.ty = mixAmounts(down(m), down(n), share) - down(mixed);
  return mixed;
}

function mixEffects(from: Effects, to: Effects, share: number): Effects {
  if (from.tint === to.tint && from.filters === to.filters) return from;
  const tint = plainTint();
  for (const name of Object.keys(tint) as (keyof Tint)[]) {
    tint[name] = mixAmounts((from.tint ?? NO_TINT)[name], (to.tint ?? NO_TINT)[name], share);
  }
  const filters = mixFilters(from.filters, to.filters, share);
  return { tint: from.tint === to.tint ? from.tint : tint, filters, blendMode: from.blendMode };
}

/** A keyframe for each frame of each tween. `elapsed` is how far the keyframe lies into the one that it came from. */
export function bakeTweens(frames: readonly RigFrame[]): (RigFrame & { readonly elapsed?: number })[] {
  return frames.flatMap((frame, i) => {
    const { tween, index, duration } = frame;
    const next = frames.at(i + 1);
    const [from, to] = [frame.elements.at(0), next?.elements.at(0)];
    if (!tween || next?.index !== index + duration || !from || !to || !isInstance(from) || !isInstance(to))
      return frame;
    return Array.from({ length: duration }, (_, elapsed) => {
      if (elapsed === 0) return { ...frame, duration: 1 };
      const share = tween.ease(elapsed / duration);
      const matrix = mixMatrices(from, to, tween, share);
      const elements = [{ ...from, matrix, effects: mixEffects(from.effects, to.effects, share) }];
      const effects = mixEffects(frame.effects, next.effects, share);
      return { index: index + elapsed, duration: 1, elements, effects, tween: null, elapsed };
    });
  });
}
