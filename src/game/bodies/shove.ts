import { DOWN, LEFT, RIGHT, UP, type Mover } from './mover.js';
import type { Space } from './space.js';

/** The longest row of bodies through which a push or a move is passed on at once. */
export const MAX_CHAIN = 64;

/** The most surfaces that one move follows or bounces off. The rest of the move is lost. */
export const MAX_HITS = 64;

/** The share of a move to sweep at once, so that a long diagonal reads only the tiles along it. */
export function shareToSweep(space: Space, dx: number, dy: number): number {
  return Math.min(1, (4 * space.tileSize) / Math.min(Math.abs(dx), Math.abs(dy)));
}

/** The bodies that are being shoved, each by the one before. */
const chain: Mover[] = [];

/**
 * Moves a body as what carries or pushes it does: along slopes and up to walls, with its velocity left alone. The
 * dynamic bodies in its way are shoved in turn, and `cause` is not in its way.
 */
export function shove(space: Space, mover: Mover, dx: number, dy: number, cause: Mover | null): void {
  chain.push(mover);
  try {
    slide(space, mover, dx, dy, cause);
  } finally {
    chain.pop();
  }
  space.file(mover);
}

function slide(space: Space, mover: Mover, dx: number, dy: number, cause: Mover | null): void {
  let guide = 0;
  let shoved: Mover[] | undefined;
  for (let hits = 0; hits < MAX_HITS && (dx !== 0 || dy !== 0);) {
    const share = shareToSweep(space, dx, dy);
    const hit = space.cast(mover, dx * share, dy * share, cause);
    const done = share * (hit ? hit.time : 1);
    mover.x += dx * done;
    mover.y += dy * done;
    dx *= 1 - done;
    dy *= 1 - done;
    if (!hit) continue;
    hits++;
    const { other, side, slope } = hit;
    const sideways = side === LEFT || side === RIGHT;
    const gives = other?.type === 'dynamic' && side !== DOWN && chain.length < MAX_CHAIN;
    if (gives && !chain.includes(other) && !shoved?.includes(other)) {
      (shoved ??= []).push(other);
      space.file(mover);
      shove(space, other, sideways ? dx : 0, sideways ? 0 : dy, null);
    } else if (sideways || (guide | side) === (UP | DOWN)) {
      dx = 0;
      if (guide) dy = 0;
    } else {
      guide = side;
      dy = slope * dx;
    }
  }
}
