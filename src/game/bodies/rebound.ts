import type { PointLike } from '../../geom/point.js';
import { DOWN, LEFT, RIGHT, UP, type Mover, type SideBit } from './mover.js';

/** A rebound that gravity would undo within this many seconds is a landing. */
const SHORTEST_HOP = 1 / 30;

/** The direction out of a surface that a side of a body has met. It is one object, for use at once. */
export function normalOf(side: SideBit, slope: number): Readonly<PointLike> {
  const upright = side === DOWN ? -1 : side === UP ? 1 : 0;
  const length = Math.sqrt(1 + slope * slope);
  normal.x = side === LEFT ? 1 : side === RIGHT ? -1 : (-upright * slope) / length;
  normal.y = upright / length;
  return normal;
}
const normal: PointLike = { x: 0, y: 0 };

export const dot = (a: Readonly<PointLike>, b: Readonly<PointLike>): number => a.x * b.x + a.y * b.y;

/** Sets the part of `vector` that lies along the unit vector `direction`. */
export function setAlong(vector: PointLike, direction: Readonly<PointLike>, length: number): void {
  const before = dot(vector, direction);
  vector.x = vector.x - before * direction.x + length * direction.x + 0;
  vector.y = vector.y - before * direction.y + length * direction.y + 0;
}

export function bounceOf({ bounce }: Mover, side: SideBit): number {
  return side === LEFT || side === RIGHT ? bounce.x : bounce.y;
}

/** The speed at which a body parts from what it met at `closing`, while `pull` accelerates it away. 0 if it stays. */
export function partingSpeed(closing: number, bounce: number, pull: number): number {
  const speed = closing * bounce;
  return speed > Math.max(0, -pull * SHORTEST_HOP) ? speed : 0;
}

/** Shares momentum between two dynamic bodies. Returns the speed at which they were closing, or 0 if they were not. */
export function exchange(mover: Mover, other: Mover, side: SideBit): number {
  const out = normalOf(side, 0);
  const mine = dot(mover.velocity, out);
  const theirs = dot(other.velocity, out);
  const closing = theirs - mine;
  if (!(closing > 0)) return 0;
  const change = closing * (1 + Math.max(bounceOf(mover, side), bounceOf(other, side)));
  const share = other.mass / (mover.mass + other.mass);
  setAlong(mover.velocity, out, mine + change * share);
  setAlong(other.velocity, out, theirs - change * (1 - share));
  return closing;
}
