import { noBox, type Box } from '../../geom/box.js';
import { LIFE_STEPS, type Recipe, type Spread } from './recipe.js';

// A record holds a particle as it was born. Where it is now follows from its age, so a frame writes nothing here, and
// every frame rate gives the same path.
const X = 0;
const Y = 1;
const SPEED_X = 2;
const SPEED_Y = 3;
const BORN = 4;
/** Steps of its life in a second. */
const HASTE = 5;
const TURN = 6;
const SPIN = 7;
const SIZE = 8;
/** Times the swarm's own factor, the share of its speed that drag has left it. This spares an `exp` for each. */
const KEPT = 9;
const RECORD = 10;

/** Rounding must not give a particle one more frame. */
const SPENT = LIFE_STEPS * (1 - 1e-8);
const LEAST_CAPACITY = 64;
/** Less would be lost in rounding. */
const LEAST_DRAG = 1e-4;
/** The swarm's factor is folded into the records before it can underflow. */
const LEAST_KEPT = 1e-50;

/** The numbers that `writePlaces` gives for each particle, in the order of a carried quad in WebGL's table. */
export const PLACE = { size: 12, a: 0, b: 1, c: 2, d: 3, tx: 4, ty: 5, alpha: 6 } as const;

const TURN_STEPS = 4096;
let sines: Float32Array | undefined;

/** A turn and a quarter, so that it holds the cosines too. `Math.sin` would cost more than all the rest. */
function sineTable(): Float32Array {
  // Rounded, so that a right angle's zero is exact.
  const sine = (step: number): number => Math.round(Math.sin((2 * Math.PI * step) / TURN_STEPS) * 1e9) / 1e9;
  return (sines ??= Float32Array.from({ length: 1.25 * TURN_STEPS }, (_, step) => sine(step)));
}

/** For `bounds`, shared by all swarms. */
let scratch = /* @__PURE__ */ new Float32Array(0);

/** The live particles, oldest first, in one array of numbers. */
export class Swarm {
  count = 0;
  // What `add` and `advance` work from. They are fields, because an engine allocates for each fraction that a call takes.
  /** Where the next particle is born. */
  x = 0;
  y = 0;
  seconds = 0;
  #records = new Float64Array(0);
  #now = 0;
  #kept = 1;

  /** `width` and `height` are those of one particle's image. */
  constructor(
    readonly recipe: Recipe,
    readonly width: number,
    readonly height: number,
  ) {}

  get capacity(): number {
    return this.#records.length / RECORD;
  }

  get room(): number {
    return this.recipe.maxParticles - this.count;
  }

  /** Adds a particle that was born at (x, y), `seconds` ago, unless it is spent by now. There must be room. */
  add(): void {
    if (this.count === this.capacity) this.#grow();
    const { recipe } = this;
    const records = this.#records;
    const at = RECORD * this.count;
    this.#draw(at + X, recipe.across);
    this.#draw(at + Y, recipe.down);
    this.#draw(at + SPEED_X, recipe.speed);
    this.#draw(at + SPEED_Y, recipe.angle);
    this.#draw(at + HASTE, recipe.life);
    this.#draw(at + TURN, recipe.rotation);
    this.#draw(at + SPIN, recipe.spin);
    this.#draw(at + SIZE, recipe.size);
    const speed = records[at + SPEED_X];
    const angle = 2 * Math.PI * records[at + SPEED_Y];
    records[at + X] += this.x;
    records[at + Y] += this.y;
    records[at + SPEED_X] = speed * Math.cos(angle);
    records[at + SPEED_Y] = speed * Math.sin(angle);
    records[at + BORN] = this.#now - this.seconds;
    records[at + HASTE] = LIFE_STEPS / records[at + HASTE];
    records[at + KEPT] = Math.exp(-recipe.drag * this.seconds) / this.#kept;
    if (this.seconds * records[at + HASTE] < SPENT) this.count++;
  }

  /** Lets `seconds` pass, and drops the spent. */
  advance(): void {
    const records = this.#records;
    const now = (this.#now += this.seconds);
    const end = RECORD * this.count;
    // Survivors close up in order: moving the last into a gap would make particles trade depths.
    let to = 0;
    for (let from = 0; from < end; from += RECORD) {
      const first = from;
      while (from < end && (now - records[from + BORN]) * records[from + HASTE] < SPENT) from += RECORD;
      if (to < first && first < from) records.copyWithin(to, first, from);
      to += from - first;
    }
    this.count = (to / RECORD) | 0;
    this.#kept *= Math.exp(-this.recipe.drag * this.seconds);
    if (this.#kept >= LEAST_KEPT) return;
    for (let at = 0; at < to; at += RECORD) records[at + KEPT] *= this.#kept;
    this.#kept = 1;
  }

  /**
   * Writes each particle's matrix, alpha, `flags`, the image's size and its far corner. The first `known` places have
   * been written before, and are spared what cannot have changed.
   */
  writePlaces(out: Float32Array, at: number, flags: number, known = 0): void {
    const { width, height, count } = this;
    const { scales, alphas, drag, gravityX, gravityY, changesShape } = this.recipe;
    const records = this.#records;
    const now = this.#now;
    const kept = this.#kept;
    const drags = drag >= LEAST_DRAG;
    const coast = drags ? 1 / drag : 0;
    const table = sineTable();
    for (let i = 0, from = 0; i < count; i++, from += RECORD, at += 12) {
      const age = now - records[from + BORN];
      const step = (age * records[from + HASTE] + 0.5) | 0;
      if (changesShape || i >= known) {
        const scale = records[from + SIZE] * scales[step];
        const turn =
          Math.floor((records[from + TURN] + age * records[from + SPIN]) * TURN_STEPS + 0.5) & (TURN_STEPS - 1);
        const sine = table[turn] * scale;
        const cosine = table[turn + TURN_STEPS / 4] * scale;
        out[at] = cosine;
        out[at + 1] = sine;
        out[at + 2] = -sine;
        out[at + 3] = cosine;
      }
      if (i >= known) {
        out[at + 7] = flags;
        out[at + 8] = width;
        out[at + 9] = height;
      }
      const halfX = 0.5 * (out[at] * width - out[at + 1] * height);
      const halfY = 0.5 * (out[at + 1] * width + out[at] * height);
      const travel = drags ? (1 - kept * records[from + KEPT]) * coast : age;
      const fall = drags ? (age - travel) * coast : 0.5 * age * age;
      const x = records[from + X] + records[from + SPEED_X] * travel + gravityX * fall;
      const y = records[from + Y] + records[from + SPEED_Y] * travel + gravityY * fall;
      out[at + 4] = x - halfX;
      out[at + 5] = y - halfY;
      out[at + 6] = alphas[step];
      out[at + 10] = x + halfX;
      out[at + 11] = y + halfY;
    }
  }

  /** Writes each particle's three colour multipliers, `stride` numbers apart. */
  writeColors(out: Float32Array, at: number, stride: number): void {
    const { colors } = this.recipe;
    const reds = colors[0];
    const greens = colors[1];
    const blues = colors[2];
    const records = this.#records;
    const now = this.#now;
    for (let from = 0, end = RECORD * this.count; from < end; from += RECORD, at += stride) {
      const step = ((now - records[from + BORN]) * records[from + HASTE] + 0.5) | 0;
      out[at] = reds[step];
      out[at + 1] = greens[step];
      out[at + 2] = blues[step];
    }
  }

  /** The box round them all. */
  bounds(): Box {
    const { width, height } = this;
    const bounds = noBox();
    const end = PLACE.size * this.count;
    if (scratch.length < end) scratch = new Float32Array(PLACE.size * this.capacity);
    const places = scratch;
    this.writePlaces(places, 0, 0);
    for (let at = 0; at < end; at += PLACE.size) {
      const ax = places[at + PLACE.a] * width;
      const ay = places[at + PLACE.b] * width;
      const cx = places[at + PLACE.c] * height;
      const cy = places[at + PLACE.d] * height;
      const x = places[at + PLACE.tx];
      const y = places[at + PLACE.ty];
      bounds.left = Math.min(bounds.left, x + Math.min(ax, 0) + Math.min(cx, 0));
      bounds.top = Math.min(bounds.top, y + Math.min(ay, 0) + Math.min(cy, 0));
      bounds.right = Math.max(bounds.right, x + Math.max(ax, 0) + Math.max(cx, 0));
      bounds.bottom = Math.max(bounds.bottom, y + Math.max(ay, 0) + Math.max(cy, 0));
    }
    return bounds;
  }

  #draw(at: number, { min, span }: Spread): void {
    const { random } = this.recipe;
    if (span === 0) this.#records[at] = min;
    else if (random) this.#records[at] = min + span * random();
    else this.#records[at] = min + span * Math.random();
  }

  #grow(): void {
    const capacity = Math.min(Math.max(LEAST_CAPACITY, 2 * this.count), this.recipe.maxParticles);
    const records = new Float64Array(RECORD * capacity);
    records.set(this.#records);
    this.#records = records;
  }
}
