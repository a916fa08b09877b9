import { byId, DOWN, LEFT, RIGHT, TOUCH, UP, type Mover, type SideBit } from './mover.js';
import { shove } from './shove.js';
import type { Space } from './space.js';
import { Sweep } from './sweep.js';

const sweep = /* @__PURE__ */ new Sweep();

/** How far a body is past the face of a platform that one of its sides has met. */
function depthIn(mover: Mover, platform: Mover, side: SideBit): number {
  if (side === DOWN) return mover.y + mover.height - platform.y;
  if (side === UP) return platform.y + platform.height - mover.y;
  return side === RIGHT ? mover.x + mover.width - platform.x : platform.x + platform.width - mover.x;
}

/** What is told of the bodies that platforms meet. */
export interface PushListener {
  pushed(mover: Mover, platform: Mover, side: SideBit): void;
  crushed(mover: Mover, platform: Mover): void;
}

/** Pushes the bodies that a platform has run into in this step. */
export function pushBodies(space: Space, platform: Mover, listener: PushListener): void {
  const { x, y, startX, startY, width, height } = platform;
  const near: Mover[] = [];
  space.alongside(platform, near);
  for (const mover of near.sort(byId)) {
    if (mover.type !== 'dynamic') continue;
    // The body's move so far, as the platform sees it.
    const dx = mover.x - mover.startX - (x - startX);
    const dy = mover.y - mover.startY - (y - startY);
    sweep.begin(mover.startX, mover.startY, mover.width, mover.height, dx, dy);
    if (!sweep.hitsBox(startX, startY, startX + width, startY + height)) continue;
    const { side } = sweep;
    if (platform.oneWay && side !== DOWN) continue;
    const sideways = side === LEFT || side === RIGHT;
    const push = depthIn(mover, platform, side) * (side === LEFT || side === UP ? 1 : -1);
    shove(space, mover, sideways ? push : 0, sideways ? 0 : push, platform);
    if (depthIn(mover, platform, side) <= TOUCH) listener.pushed(mover, platform, side);
    else if (platform.oneWay) continue;
    else if (
      Math.min(depthIn(mover, platform, sideways ? UP : LEFT), depthIn(mover, platform, sideways ? DOWN : RIGHT)) >
      TOUCH
    ) {
      listener.crushed(mover, platform);
    }
  }
}
