import type { PointLike } from '../../geom/point.js';
import { isAtLedge } from './ground.js';
import { Flight } from './integrate.js';
import { DOWN, leaveGround, type Mover, type SideBit } from './mover.js';
import { pushBodies, type PushListener } from './platforms.js';
import { bounceOf, dot, normalOf, partingSpeed, setAlong } from './rebound.js';
import { settle } from './settle.js';
import { MAX_CHAIN, shove } from './shove.js';
import { Space, type Hit } from './space.js';
import { Travel, type Surroundings } from './travel.js';

/** Hears what happens in a step. It is called in mid-step, and so must only take notes. */
export interface Witness {
  hit(mover: Mover, side: SideBit, speed: number, other: Mover | null, hit: Hit | null): void;
  crushed(mover: Mover, platform: Mover): void;
  /** Its motion came to NaN, and it has been stopped. */
  broke(mover: Mover): void;
}

const hasMoved = (mover: Mover): boolean => mover.x !== mover.startX || mover.y !== mover.startY;

/** Moves bodies through a space, a step at a time. It knows nothing of display objects. */
export class Simulation implements Surroundings, PushListener {
  readonly space = new Space();
  readonly gravity: PointLike = { x: 0, y: 0 };

  readonly #witness: Witness;
  /** One for each body that waits for another to get out of its way. */
  readonly #travels: Travel[] = [];
  #depth = 0;
  #step = 0;
  #seconds = 0;
  readonly #flight = new Flight();

  constructor(witness: Witness) {
    this.#witness = witness;
  }

  /** Platforms go first, with what they carry and push. `stepsLeft` in the frame share what they are owed. */
  step(movers: readonly Mover[], seconds: number, stepsLeft: number): void {
    this.#step++;
    this.#seconds = seconds;
    this.#depth = 0;
    let gliders = false;
    for (const mover of movers) {
      this.#prepare(mover);
      gliders ||= mover.type !== 'dynamic';
    }
    if (gliders) this.#moveGliders(movers, stepsLeft);
    for (const mover of movers) if (this.#isDue(mover)) this.#advance(mover);
  }

  cast(mover: Mover, dx: number, dy: number): Hit | null {
    for (;;) {
      const hit = this.space.cast(mover, dx, dy);
      if (!hit?.other || !this.#isDue(hit.other)) return hit;
      this.space.file(mover);
      this.#advance(hit.other);
    }
  }

  speedOf(other: Mover | null, { x, y }: Readonly<PointLike>): number {
    if (other?.type !== 'platform') return 0;
    return ((other.x - other.startX) * x + (other.y - other.startY) * y) / this.#seconds;
  }

  touched(mover: Mover, side: SideBit, speed: number, other: Mover | null, hit: Hit | null): void {
    const isNew = ((mover.touching | mover.touchedBefore) & side) === 0;
    mover.touching |= side;
    mover.blocked |= side;
    if (isNew) this.#witness.hit(mover, side, speed, other, hit);
  }

  pushed(mover: Mover, platform: Mover, side: SideBit): void {
    const out = normalOf(side, 0);
    const surface = this.speedOf(platform, out);
    const closing = Math.max(surface - dot(mover.velocity, out), 0);
    this.touched(mover, side, closing, platform, null);
    const parting = partingSpeed(closing, bounceOf(mover, side), dot(this.gravity, out) * mover.gravityScale);
    if (parting > 0) setAlong(mover.velocity, out, surface + parting);
    else if (side !== DOWN && dot(mover.velocity, out) < 0 && !mover.patrols) setAlong(mover.velocity, out, 0);
  }

  crushed(mover: Mover, platform: Mover): void {
    this.#witness.crushed(mover, platform);
  }

  #moveGliders(movers: readonly Mover[], stepsLeft: number): void {
    const { space } = this;
    let platformsMoved = false;
    for (const mover of movers) {
      if (mover.type !== 'dynamic') this.#glide(mover, stepsLeft);
      platformsMoved ||= mover.type === 'platform' && hasMoved(mover);
    }
    if (!platformsMoved) return;
    for (const mover of movers) {
      const { ground } = mover;
      if (ground?.type === 'platform' && mover.velocity.y >= 0 && hasMoved(ground)) {
        shove(space, mover, ground.x - ground.startX, ground.y - ground.startY, ground);
      }
    }
    for (const mover of movers) if (mover.type === 'platform' && hasMoved(mover)) pushBodies(space, mover, this);
  }

  #prepare(mover: Mover): void {
    mover.startX = mover.x;
    mover.startY = mover.y;
    if (mover.pace === 0) return;
    mover.touchedBefore = mover.touching;
    mover.touching = 0;
    if (mover.ground && !mover.ground.active) leaveGround(mover);
    if (mover.unsettled && mover.type === 'dynamic') settle(this.space, mover);
  }

  #isDue(mover: Mover): boolean {
    return mover.type === 'dynamic' && mover.lastStep !== this.#step && mover.pace > 0 && this.#depth < MAX_CHAIN;
  }

  /** The move that a body would make with nothing in its way. It is one object, for use at once. */
  #plan(mover: Mover): Readonly<Flight> {
    const move = this.#flight;
    move.seconds = this.#seconds * mover.pace;
    move.integrate(mover, this.gravity);
    if (!Number.isFinite(move.x + move.y)) {
      move.x = move.y = mover.velocity.x = mover.velocity.y = 0;
      this.#witness.broke(mover);
    }
    return move;
  }

  #glide(mover: Mover, stepsLeft: number): void {
    const owedX = mover.owedX / stepsLeft;
    const owedY = mover.owedY / stepsLeft;
    mover.owedX -= owedX;
    mover.owedY -= owedY;
    mover.x += owedX;
    mover.y += owedY;
    if (mover.pace > 0) {
      const { x, y } = this.#plan(mover);
      mover.x += x;
      mover.y += y;
    }
    if (hasMoved(mover)) this.space.file(mover);
  }

  #advance(mover: Mover): void {
    const { velocity, ground } = mover;
    const travel = (this.#travels[this.#depth++] ??= new Travel(this));
    mover.lastStep = this.#step;
    if (ground?.type === 'dynamic' && velocity.y >= 0) {
      if (this.#isDue(ground)) this.#advance(ground);
      // What it has been pushed already counts towards what it is carried.
      const dx = ground.x - ground.startX - (mover.x - mover.startX);
      const dy = ground.onGround ? Math.max(ground.y - mover.y - mover.height, 0) : 0;
      if (hasMoved(ground)) shove(this.space, mover, dx, Math.min(dy, Math.abs(ground.y - ground.startY)), null);
    }
    if (mover.patrols && isAtLedge(this.space, mover)) velocity.x = -velocity.x;
    travel.run(mover, this.#plan(mover));
    mover.airTime = mover.onGround ? 0 : mover.airTime + this.#seconds * mover.pace;
    this.space.file(mover);
    this.#depth--;
  }
}
