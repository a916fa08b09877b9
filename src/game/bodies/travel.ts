import type { PointLike } from '../../geom/point.js';
import { continuesGround, FOOTING, standOn } from './ground.js';
import type { Flight } from './integrate.js';
import { DOWN, leaveGround, LEFT, OPPOSITE, RIGHT, TOUCH, UP, type Mover, type SideBit } from './mover.js';
import { bounceOf, dot, exchange, normalOf, partingSpeed, setAlong } from './rebound.js';
import { MAX_HITS, shareToSweep } from './shove.js';
import type { Hit, Space } from './space.js';

/** What a move needs of the step that it is part of. */
export interface Surroundings {
  readonly space: Space;
  readonly gravity: Readonly<PointLike>;
  /** As the space's, but a dynamic body that is in the way has its own turn first. */
  cast(mover: Mover, dx: number, dy: number): Hit | null;
  /** The speed of a platform along a unit vector. 0 for anything else. */
  speedOf(other: Mover | null, direction: Readonly<PointLike>): number;
  touched(mover: Mover, side: SideBit, speed: number, other: Mover | null, hit: Hit | null): void;
}

/** More hits than this at one spot mean that a body is in a corner. */
const MAX_STALLS = 4;

const turnFrom = (side: SideBit, value: number): number => (side === LEFT ? Math.abs(value) : 0 - Math.abs(value));

/** A dynamic body's own move in one step: up to each thing in its way, and on along it or back off it. */
export class Travel {
  readonly #around: Surroundings;
  #mover!: Mover;
  #seconds = 0;
  /** What is left of the move, and of the step. */
  readonly #rest: PointLike = { x: 0, y: 0 };
  #timeLeft = 1;
  /** The velocity at the start of the step. The body's own is already that of the end. */
  readonly #initial: PointLike = { x: 0, y: 0 };
  /** Gravity holds it to floors. */
  #walks = false;
  /** It follows the ground down as well as up. */
  #hugging = false;
  /** The side whose surface now gives the move its direction, or 0. */
  #guide = 0;
  #pinned = 0;
  /** Where it last touched a floor. */
  #floorX = 0;
  #floorY = 0;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  run(mover: Mover, { x: dx, y: dy, initialX, initialY, seconds }: Readonly<Flight>): void {
    const { space, gravity } = this.#around;
    const rest = this.#rest;
    this.#mover = mover;
    this.#seconds = seconds;
    this.#timeLeft = 1;
    this.#initial.x = initialX;
    this.#initial.y = initialY;
    this.#walks = gravity.y * mover.gravityScale > 0;
    this.#hugging = this.#walks && mover.onGround && initialY === 0 && dy >= 0;
    this.#guide = this.#hugging && dx !== 0 ? DOWN : 0;
    this.#pinned = 0;
    this.#floorX = mover.x;
    this.#floorY = mover.y;
    rest.x = dx;
    rest.y = this.#guide ? mover.groundSlope * dx : dy;
    if (!this.#hugging) leaveGround(mover);

    /** Has moved since it last knew what is under it. */
    let adrift = true;
    let stalledSides = 0;
    for (let hits = 0, stalls = 0; hits < MAX_HITS && stalls < MAX_STALLS && (rest.x !== 0 || rest.y !== 0);) {
      let share = shareToSweep(space, rest.x, rest.y);
      // By half tiles, so that it steps over no slope.
      if (this.#hugging) share = Math.min(share, space.tileSize / 2 / Math.abs(rest.x));
      const hit = this.#around.cast(mover, rest.x * share, rest.y * share);
      const done = share * (hit ? hit.time : 1);
      if ((Math.abs(rest.x) + Math.abs(rest.y)) * done > TOUCH) stalls = stalledSides = 0;
      mover.x += rest.x * done;
      mover.y += rest.y * done;
      rest.x *= 1 - done;
      rest.y *= 1 - done;
      this.#timeLeft *= 1 - done;
      if (done > 0) adrift = true;
      if (hit) {
        hits++;
        stalls++;
        stalledSides |= hit.side;
        if (this.#meet(hit, (stalledSides & (UP | DOWN)) === (UP | DOWN))) adrift = false;
      } else if (this.#hugging) {
        this.#findGround();
        adrift = false;
        this.#guide = this.#hugging ? DOWN : 0;
        rest.y = this.#hugging ? mover.groundSlope * rest.x : Math.max(dy, 0) * this.#timeLeft;
      }
    }
    if (adrift && this.#hugging) this.#findGround();
    mover.pinned = this.#pinned;
  }

  /** Keeps a body on the ground that it has walked along, or finds that it has left it. */
  #findGround(): void {
    const mover = this.#mover;
    const lowest = this.#floorY + Math.abs(mover.x - this.#floorX) * this.#around.space.steepest;
    const distance = Math.max(lowest - mover.y, 0) + FOOTING;
    const hit = this.#around.cast(mover, 0, distance);
    if (continuesGround(hit, distance, mover.groundSlope) && this.#holdsFirm(hit) && mover.velocity.y >= 0) {
      mover.y += distance * hit.time;
      this.#around.touched(mover, DOWN, 0, hit.other, hit);
      this.#land(hit);
    } else {
      this.#hugging = false;
      leaveGround(mover);
    }
  }

  #land(hit: Hit): void {
    const mover = this.#mover;
    mover.velocity.y = this.#initial.y = 0;
    standOn(mover, hit);
    this.#hugging = true;
    this.#floorX = mover.x;
    this.#floorY = mover.y;
  }

  /** Whether what is hit will not give way. */
  #holdsFirm({ other, side }: Hit): boolean {
    if (other?.type !== 'dynamic' || other.pace === 0 || other.oneWay) return true;
    if (side === DOWN && other.onGround) return true;
    return (other.pinned & side) !== 0 || ((other.patrols || this.#mover.patrols) && (side === LEFT || side === RIGHT));
  }

  /** Changes the velocity and the rest of the move. Returns whether the body has landed. */
  #meet(hit: Hit, wedged: boolean): boolean {
    const { side, slope, other } = hit;
    if (!this.#holdsFirm(hit)) {
      this.#meetLoose(other!, side);
      return false;
    }
    const mover = this.#mover;
    const { velocity } = mover;
    const out = normalOf(side, slope);
    const surface = mover.ground === other ? 0 : this.#around.speedOf(other, out);
    // Under a steady pull the square of the speed changes evenly with distance, which gives the speed at the hit.
    const first = dot(this.#initial, out);
    const last = dot(velocity, out);
    const squared = last * last + this.#timeLeft * (first * first - last * last);
    const arrival = Math.min(first, last) < 0 ? -Math.sqrt(squared) : 0;
    this.#around.touched(mover, side, Math.max(surface - arrival, 0), other, hit);
    if (other?.type === 'dynamic') this.#around.touched(other, OPPOSITE[side], -arrival, mover, null);

    const sideways = side === LEFT || side === RIGHT;
    const mayBounce = sideways ? !mover.patrols : !(this.#hugging && side === DOWN);
    if (mayBounce && this.#bounce(side, out, surface, arrival)) return false;
    if (sideways) this.#stopAtWall(side, other);
    else if (this.#walks || slope === 0) return this.#follow(hit, surface, wedged);
    else {
      // Seen from above, a slope is a slanted wall.
      setAlong(this.#rest, out, 0);
      setAlong(velocity, out, Math.max(last, 0));
      setAlong(this.#initial, out, Math.max(last, 0));
    }
    return false;
  }

  /** Goes on along a floor or a ceiling at the same speed across. Returns whether the body has landed. */
  #follow(hit: Hit, surfaceSpeed: number, wedged: boolean): boolean {
    const { side, slope } = hit;
    const mover = this.#mover;
    const { velocity } = mover;
    const rest = this.#rest;
    this.#guide = side;
    this.#pinned |= side;
    rest.y = slope * rest.x;
    const lands = side === DOWN && this.#walks && velocity.y >= 0;
    if (lands) this.#land(hit);
    else if (side === DOWN) velocity.y = Math.min(velocity.y, 0);
    // Under a platform that sinks it goes down at once, and under a ceiling that rises it goes on up.
    else velocity.y = Math.max(velocity.y, surfaceSpeed > 0 ? surfaceSpeed : Math.min(0, slope * velocity.x)) + 0;
    this.#initial.y = velocity.y;
    if (wedged && rest.x !== 0) {
      const ahead = rest.x > 0 ? RIGHT : LEFT;
      this.#around.touched(mover, ahead, Math.abs(velocity.x), hit.other, hit);
      this.#stopAtWall(ahead, null);
    }
    return lands;
  }

  #stopAtWall(side: SideBit, other: Mover | null): void {
    const { velocity, patrols } = this.#mover;
    const rest = this.#rest;
    if (other?.patrols) other.velocity.x = turnFrom(OPPOSITE[side], other.velocity.x);
    if (patrols) {
      velocity.x = turnFrom(side, velocity.x);
      rest.x = turnFrom(side, rest.x);
    } else {
      if (velocity.x > 0 === (side === RIGHT)) velocity.x = 0;
      rest.x = 0;
      this.#pinned |= side;
    }
    this.#initial.x = velocity.x;
    if (this.#guide) rest.y = 0;
  }

  /** Sends the body back off a surface for the rest of the step, if it bounces at all. */
  #bounce(side: SideBit, out: Readonly<PointLike>, surface: number, arrival: number): boolean {
    const mover = this.#mover;
    const pull = dot(this.#around.gravity, out) * mover.gravityScale + dot(mover.acceleration, out);
    const parting = partingSpeed(surface - arrival, bounceOf(mover, side), pull);
    if (parting === 0) return false;
    const first = dot(this.#initial, out);
    const last = dot(mover.velocity, out);
    const share = Math.abs(last - first) < TOUCH ? this.#timeLeft : (last - arrival) / (last - first);
    const seconds = Math.min(Math.max(share, 0), 1) * this.#seconds;
    const speed = surface + parting;
    setAlong(this.#rest, out, Math.max(0, (speed + (pull * seconds) / 2) * seconds));
    setAlong(mover.velocity, out, speed + pull * seconds);
    setAlong(this.#initial, out, speed + pull * seconds);
    if (side === UP || side === DOWN) this.#guide = 0;
    return true;
  }

  #meetLoose(other: Mover, side: SideBit): void {
    const mover = this.#mover;
    const closing = exchange(mover, other, side);
    this.#around.touched(mover, side, closing, other, null);
    this.#around.touched(other, OPPOSITE[side], closing, mover, null);
    const out = normalOf(side, 0);
    const speed = dot(mover.velocity, out);
    setAlong(this.#initial, out, speed);
    setAlong(this.#rest, out, Math.max(speed, 0) * this.#timeLeft * this.#seconds);
    if (this.#guide && out.y === 0) this.#rest.y = 0;
  }
}
