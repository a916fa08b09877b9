import { FOOTING, standOn } from './ground.js';
import { DOWN, leaveGround, LEFT, RIGHT, UP, type Mover, type SideBit } from './mover.js';
import type { Depths, Space } from './space.js';

/** The sides that a body may back away from. Of two ways out that are as short, the earlier is taken. */
const WAYS_OUT: readonly (readonly [across: SideBit | null, along: SideBit | null])[] = [
  [null, DOWN],
  [LEFT, null],
  [RIGHT, null],
  [null, UP],
  [LEFT, DOWN],
  [RIGHT, DOWN],
  [LEFT, UP],
  [RIGHT, UP],
];

function leaveSolids(space: Space, mover: Mover, depths: readonly Depths[]): void {
  const { x, y } = mover;
  let best = { x, y, distance: Infinity };
  for (const [across, along] of WAYS_OUT) {
    let dx = 0;
    let dy = 0;
    for (const depth of depths) {
      const sideways = across ? depth[across] : Infinity;
      const upright = along ? depth[along] : Infinity;
      if (sideways < upright) dx = Math.max(dx, sideways);
      else dy = Math.max(dy, upright);
    }
    // The way out through the far side of a bound is no way.
    if (dx + dy >= Math.min(best.distance, 1e8)) continue;
    mover.x = across === LEFT ? x + dx : x - dx;
    mover.y = along === UP ? y + dy : y - dy;
    if (space.depthsOf(mover).length === 0) best = { x: mover.x, y: mover.y, distance: dx + dy };
  }
  mover.x = best.x;
  mover.y = best.y;
}

/** Brings a dynamic body that was put somewhere within the bounds and out of any solid, and finds its ground again. */
export function settle(space: Space, mover: Mover): void {
  if (mover.bounded) {
    const { left, top, right, bottom } = space.bounds;
    mover.x = Math.max(Math.min(mover.x, right - mover.width), left);
    mover.y = Math.max(Math.min(mover.y, bottom - mover.height), top);
  }
  const depths = space.depthsOf(mover);
  if (depths.length > 0) leaveSolids(space, mover, depths);
  mover.unsettled = false;
  if (mover.onGround) {
    const hit = space.cast(mover, 0, FOOTING);
    if (hit) standOn(mover, hit);
    else leaveGround(mover);
  }
  mover.startX = mover.x;
  mover.startY = mover.y;
  space.file(mover);
}
