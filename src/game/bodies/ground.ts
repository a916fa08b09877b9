import { DOWN, leaveGround, type Mover } from './mover.js';
import type { Hit, Space } from './space.js';

/** How far below its feet a body looks for the ground. */
export const FOOTING = 1e-4;

/** How far a body is put into a one-way floor, to be through it. */
const DROP = 0.01;

const toe = { x: 0, y: 0, width: FOOTING, height: 0 };

export function standOn(mover: Mover, { other, slope }: Hit): void {
  mover.onGround = true;
  mover.ground = other;
  mover.groundSlope = slope;
}

/** Whether a floor found `distance` below is the same ground going on, and not the foot of a step. */
export function continuesGround(hit: Hit | null, distance: number, slopeBefore: number): hit is Hit {
  if (hit?.side !== DOWN) return false;
  return hit.time * distance <= FOOTING || hit.slope !== 0 || slopeBefore !== 0;
}

/** Whether a body that stands has no ground under the edge that leads the way. */
export function isAtLedge(space: Space, mover: Mover): boolean {
  if (!mover.onGround || mover.velocity.x === 0) return false;
  toe.x = mover.velocity.x > 0 ? mover.x + mover.width - toe.width : mover.x;
  toe.y = mover.y;
  toe.height = mover.height;
  const distance = mover.width * space.steepest + FOOTING;
  return !continuesGround(space.cast(mover, 0, distance, null, toe), distance, mover.groundSlope);
}

/** Lets a body fall through its ground, if all of that is one-way. */
export function dropThrough(space: Space, mover: Mover): boolean {
  if (!mover.onGround || space.cast(mover, 0, DROP, 'oneWay')) return false;
  mover.y += DROP;
  mover.airTime = Infinity;
  leaveGround(mover);
  space.file(mover);
  return true;
}
