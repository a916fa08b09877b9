import type { PointLike } from '../../geom/point.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';

/**
 * How a body takes part. A `dynamic` one falls and is stopped by tiles and platforms. A `platform` is solid, and nothing
 * stops it. A `sensor` passes through everything, and is only found by overlaps.
 */
export type BodyType = 'dynamic' | 'platform' | 'sensor';

/** A side of a body. `down` is its feet. */
export type Side = 'left' | 'right' | 'up' | 'down';

export const LEFT = 1;
export const RIGHT = 2;
export const UP = 4;
export const DOWN = 8;
export type SideBit = typeof LEFT | typeof RIGHT | typeof UP | typeof DOWN;

export const SIDE_NAMES = { 1: 'left', 2: 'right', 4: 'up', 8: 'down' } as const satisfies Record<SideBit, Side>;
export const OPPOSITE = { 1: RIGHT, 2: LEFT, 4: DOWN, 8: UP } as const satisfies Record<SideBit, SideBit>;

/** Boxes that overlap by less than this only touch. It is far above rounding errors, and far below a twip. */
export const TOUCH = 1e-6;

/** In pixels a second. It bounds the work of one step. */
export const SPEED_LIMIT = 1e6;

export function areasOverlap(a: Readonly<RectangleLike>, b: Readonly<RectangleLike>): boolean {
  return (
    a.x + a.width - b.x > TOUCH &&
    b.x + b.width - a.x > TOUCH &&
    a.y + a.height - b.y > TOUCH &&
    b.y + b.height - a.y > TOUCH
  );
}

// Most bodies never set these. Sharing them keeps thousands of bodies within the processor's cache.
const NONE: Readonly<PointLike> = { x: 0, y: 0 };
const UNLIMITED: Readonly<PointLike> = { x: Infinity, y: Infinity };

/** A setting of a body's, as an object of its own that may be changed. */
export function settingOf(mover: Mover, name: 'acceleration' | 'drag' | 'bounce' | 'maxSpeed'): PointLike {
  const value = mover[name];
  return value === NONE || value === UNLIMITED ? (mover[name] = { x: value.x, y: value.y }) : value;
}

/** A body to the simulation: plain data, in the world's coordinates and unrounded. */
export class Mover implements RectangleLike {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** Where it was when the step began. */
  startX = 0;
  startY = 0;
  /** How far a script or a tween has moved a platform that it has yet to travel. */
  owedX = 0;
  owedY = 0;

  type: BodyType = 'dynamic';
  group = '';
  readonly velocity: PointLike = { x: 0, y: 0 };
  acceleration = NONE;
  drag = NONE;
  bounce = NONE;
  maxSpeed = UNLIMITED;
  gravityScale = 1;
  mass = 1;
  oneWay = false;
  bounded = true;
  patrols = false;

  /** Is in the world now. */
  active = false;
  /** Its seconds for each of the world's. */
  pace = 1;
  /** Has been put somewhere, perhaps inside a solid. */
  unsettled = true;
  /** The last step in which it began to move. */
  lastStep = 0;

  onGround = false;
  /** What it stands on, if that is a body. */
  ground: Mover | null = null;
  /** The ground's fall for each pixel to the right. */
  groundSlope = 0;
  airTime = Infinity;
  /** The sides that were stopped in this frame, in this step, and in the step before. */
  blocked = 0;
  touching = 0;
  touchedBefore = 0;
  /** The sides on which it rests against something that will not give way. */
  pinned = 0;

  /** Where the space has filed it, among all bodies and among the solid ones; −1 if it has not. */
  slot = -1;
  solidSlot = -1;
  /** The groups whose dynamic bodies it cannot pass through. */
  rivals: ReadonlySet<string> | undefined = undefined;

  /** The order of `id` is the order of everything that a game can observe. */
  constructor(readonly id: number) {}
}

export const byId = (a: Mover, b: Mover): number => a.id - b.id;

/** Sorts in place. For the few that a query finds, the engine's own sort would cost more than the search. */
export function sortById<Kind extends Mover>(movers: Kind[]): Kind[] {
  if (movers.length > 16) return movers.sort(byId);
  for (let i = 1; i < movers.length; i++) {
    const mover = movers[i];
    let to = i;
    for (; to > 0 && movers[to - 1].id > mover.id; to--) movers[to] = movers[to - 1];
    movers[to] = mover;
  }
  return movers;
}

export function leaveGround(mover: Mover): void {
  mover.onGround = false;
  mover.ground = null;
  mover.groundSlope = 0;
}
