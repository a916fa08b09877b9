import { noBox, type Box } from '../../geom/box.js';
import { LIFE_STEPS, type Recipe, type Spread } from './recipe.js';

// A slot holds a particle as it was born. Where it is now follows from its age, so a frame writes nothing here, and
// every frame rate gives the same path. Each number has a column of its own, so that a frame reads only those it needs.
const X = 0;
const Y = 1;
const SPEED_X = 2;
const SPEED_Y = 3;
const BORN = 4;
const DIES = 5;
/** Steps of its life in a second. */
const HASTE = 6;
const TURN = 7;
const SPIN = 8;
const SIZE = 9;
/** Times the swarm's own factor, the share of its speed that drag has left it. This spares an `exp` for each. */
const KEPT = 10;
const COLUMNS = 11;

/** The share of its life at which a particle ends. Rounding must not give it one more frame. */
const SPENT = 1 - 1e-8;
const LEAST_CAPACITY = 64;
/** Less would be lost in rounding. */
const LEAST_DRAG = 1e-4;
/** The swarm's factor is folded into the records before it can underflow. */
const LEAST_KEPT = 1e-50;

/** The four numbers that `writePlaces` gives for each particle, as WebGL's table has them: its x axis and its centre. */
export const PLACE = { a: 0, b: 1, x: 2, y: 3 } as const;

const TURN_STEPS = 4096;
let sines: Float32Array | undefined;

/** A turn and a quarter, so that it holds the cosines too. `Math.sin` would cost more than all the rest. */
function sineTable(): Float32Array {
  // Rounded, so that a right angle's zero is exact.
  const sine = (step: number): number => Math.round(Math.sin((2 * Math.PI * step) / TURN_STEPS) * 1e9) / 1e9;
  return (sines ??= Float32Array.from({ length: 1.25 * TURN_STEPS }, (_, step) => sine(step)));
}

const pairViews = /* @__PURE__ */ new WeakMap<Float32Array, Float64Array>();

/** The same bytes as doubles. */
function pairsOf(floats: Float32Array): Float64Array {
  if (!pairViews.has(floats)) pairViews.set(floats, new Float64Array(floats.buffer));
  return pairViews.get(floats)!;
}

/** For `bounds`, shared by all swarms. */
let scratch = /* @__PURE__ */ new Float32Array(0);

/** The live particles, oldest first, as columns of numbers. */
export class Swarm {
  count = 0;
  // What `add` and `advance` work from. They are fields, because an engine allocates for each fraction that a call takes.
  /** Where the next particle is born. */
  x = 0;
  y = 0;
  seconds = 0;
  #columns = Array.from({ length: COLUMNS }, () => new Float64Array(0));
  /** The slots of the live particles. Survivors keep their order: to fill a gap with the last would change depths. */
  #live = new Int32Array(0);
  /** Slots are used in turn, and closed up when they run out. */
  #used = 0;
  #now = 0;
  #kept = 1;

  /** `width` and `height` are those of one particle's image. */
  constructor(
    readonly recipe: Recipe,
    readonly width: number,
    readonly height: number,
  ) {}

  get capacity(): number {
    return this.#live.length;
  }

  get room(): number {
    return this.recipe.maxParticles - this.count;
  }

  /** Adds a particle that was born at (x, y), `seconds` ago, unless it is spent by now. There must be room. */
  add(): void {
    if (this.count === this.capacity) this.#grow();
    if (this.#used === this.#columns[X].length) this.#closeUp();
    const { recipe } = this;
    const columns = this.#columns;
    const slot = this.#used;
    this.#draw(X, recipe.across);
    this.#draw(Y, recipe.down);
    this.#draw(SPEED_X, recipe.speed);
    this.#draw(SPEED_Y, recipe.angle);
    this.#draw(HASTE, recipe.life);
    this.#draw(TURN, recipe.rotation);
    this.#draw(SPIN, recipe.spin);
    this.#draw(SIZE, recipe.size);
    const speed = columns[SPEED_X][slot];
    const angle = 2 * Math.PI * columns[SPEED_Y][slot];
    const life = columns[HASTE][slot];
    const born = this.#now - this.seconds;
    columns[X][slot] += this.x;
    columns[Y][slot] += this.y;
    columns[SPEED_X][slot] = speed * Math.cos(angle);
    columns[SPEED_Y][slot] = speed * Math.sin(angle);
    columns[BORN][slot] = born;
    columns[DIES][slot] = born + life * SPENT;
    columns[HASTE][slot] = LIFE_STEPS / life;
    columns[KEPT][slot] = recipe.drag > 0 ? Math.exp(-recipe.drag * this.seconds) / this.#kept : 1;
    if (columns[DIES][slot] > this.#now) this.#live[this.count++] = this.#used++;
  }

  /** Lets `seconds` pass, and drops the spent. */
  advance(): void {
    const live = this.#live;
    const deaths = this.#columns[DIES];
    const now = (this.#now += this.seconds);
    let alive = 0;
    for (let i = 0, { count } = this; i < count; i++) {
      const slot = live[i];
      if (deaths[slot] > now) live[alive++] = slot;
    }
    this.count = alive;
    this.#kept *= Math.exp(-this.recipe.drag * this.seconds);
    if (this.#kept >= LEAST_KEPT) return;
    for (let i = 0; i < alive; i++) this.#columns[KEPT][live[i]] *= this.#kept;
    this.#kept = 1;
  }

  /** Writes each particle's `PLACE`. The first `known` have been written before, and are spared what never changes. */
  writePlaces(out: Float32Array, at: number, known = 0): void {
    this.#writeCentres(out, at);
    this.#writeAxes(out, at, this.recipe.changesShape ? 0 : known);
  }

  /** Writes each particle's multipliers of red, green, blue and alpha. */
  writeTints(out: Float32Array, at: number): void {
    // Two floats at a time, as the bits of one double, which halves the cost. No tint makes a NaN.
    const outPairs = pairsOf(out);
    const pairs = pairsOf(this.recipe.tints);
    const live = this.#live;
    const births = this.#columns[BORN];
    const hastes = this.#columns[HASTE];
    const now = this.#now;
    for (let i = 0, to = at >> 1, { count } = this; i < count; i++, to += 2) {
      const slot = live[i];
      const from = ((now - births[slot]) * hastes[slot] + 0.5) << 1;
      outPairs[to] = pairs[from];
      outPairs[to + 1] = pairs[from + 1];
    }
  }

  /** The box round them all. */
  bounds(): Box {
    const { width, height } = this;
    const bounds = noBox();
    const end = 4 * this.count;
    if (scratch.length < end) scratch = new Float32Array(4 * this.capacity);
    const places = scratch;
    this.writePlaces(places, 0);
    for (let at = 0; at < end; at += 4) {
      const a = Math.abs(places[at + PLACE.a]);
      const b = Math.abs(places[at + PLACE.b]);
      const across = (a * width + b * height) / 2;
      const down = (b * width + a * height) / 2;
      bounds.left = Math.min(bounds.left, places[at + PLACE.x] - across);
      bounds.top = Math.min(bounds.top, places[at + PLACE.y] - down);
      bounds.right = Math.max(bounds.right, places[at + PLACE.x] + across);
      bounds.bottom = Math.max(bounds.bottom, places[at + PLACE.y] + down);
    }
    return bounds;
  }

  #writeCentres(out: Float32Array, at: number): void {
    const { drag, gravityX, gravityY } = this.recipe;
    const { [X]: xs, [Y]: ys, [SPEED_X]: speedsX, [SPEED_Y]: speedsY, [BORN]: births, [KEPT]: shares } = this.#columns;
    const live = this.#live;
    const now = this.#now;
    const kept = this.#kept;
    const drags = drag >= LEAST_DRAG;
    const coast = drags ? 1 / drag : 0;
    for (let i = 0, { count } = this; i < count; i++, at += 4) {
      const slot = live[i];
      const age = now - births[slot];
      const travel = drags ? (1 - kept * shares[slot]) * coast : age;
      const fall = drags ? (age - travel) * coast : 0.5 * age * age;
      out[at + 2] = xs[slot] + speedsX[slot] * travel + gravityX * fall;
      out[at + 3] = ys[slot] + speedsY[slot] * travel + gravityY * fall;
    }
  }

  #writeAxes(out: Float32Array, at: number, first: number): void {
    const { scales, turns } = this.recipe;
    const { [BORN]: births, [HASTE]: hastes, [TURN]: angles, [SPIN]: spins, [SIZE]: sizes } = this.#columns;
    const live = this.#live;
    const now = this.#now;
    const table = sineTable();
    at += 4 * first;
    for (let i = first, { count } = this; i < count; i++, at += 4) {
      const slot = live[i];
      const age = now - births[slot];
      const scale = sizes[slot] * scales[(age * hastes[slot] + 0.5) | 0];
      if (turns) {
        const turn = Math.floor((angles[slot] + age * spins[slot]) * TURN_STEPS + 0.5) & (TURN_STEPS - 1);
        out[at] = table[turn + TURN_STEPS / 4] * scale;
        out[at + 1] = table[turn] * scale;
      } else {
        out[at] = scale;
        out[at + 1] = 0;
      }
    }
  }

  #draw(column: number, { min, span }: Spread): void {
    const { random } = this.recipe;
    const values = this.#columns[column];
    if (span === 0) values[this.#used] = min;
    else if (random) values[this.#used] = min + span * random();
    else values[this.#used] = min + span * Math.random();
  }

  #closeUp(): void {
    const { count } = this;
    const live = this.#live;
    for (let column = 0; column < COLUMNS; column++) {
      const values = this.#columns[column];
      for (let i = 0; i < count; i++) values[i] = values[live[i]];
    }
    for (let i = 0; i < count; i++) live[i] = i;
    this.#used = count;
  }

  #grow(): void {
    const capacity = Math.min(Math.max(LEAST_CAPACITY, this.count + (this.count >> 1)), this.recipe.maxParticles);
    const live = new Int32Array(capacity);
    live.set(this.#live);
    this.#live = live;
    this.#columns = this.#columns.map((old) => {
      // The spare slots are why even a full swarm is seldom closed up.
      const values = new Float64Array(capacity + (capacity >> 1));
      values.set(old);
      return values;
    });
  }
}
