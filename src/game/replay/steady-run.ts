import type { StageCore } from '../../display/core/stage-core.js';
import { Fingerprint } from '../../geom/fingerprint.js';
import { TIME_SLACK } from '../../time/clock.js';
import { seededRandom } from './seeded-random.js';
import { hashTree, hashValue } from './state-hash.js';

/** A loop that waits for `getTimer` must still end, so it moves on by a millisecond for this many readings. */
const READINGS_PER_MILLISECOND = 1000;

/** What each stand-in for `Math.random` stands in for. */
const originals = /* @__PURE__ */ new WeakMap<() => number, () => number>();

/**
 * Takes chance and real time out of a stage, in the same way for a recording and for its replay: `Math.random` is
 * seeded, and `getTimer` follows the clock alone.
 */
export class SteadyRun {
  /** How many frames have ended. */
  frames = 0;
  readonly #core: StageCore;
  readonly #seed: number | string;
  #next: () => number;
  #draws = 0;
  #inputs = 0;
  /** Whether the numbers have been seeded for the coming frame and the timers before it. */
  #seeded = false;
  readonly #random = (): number => (this.#draws++, this.#next());

  constructor(core: StageCore, seed: number | string) {
    this.#core = core;
    this.#seed = seed;
    this.#next = seededRandom(seed);
    originals.set(this.#random, originals.get(Math.random) ?? Math.random);
    Math.random = this.#random;
    this.#steadyTimer();
  }

  /** Call before each input that is in the recording. */
  beforeInput(): void {
    this.#reseed(`input ${this.#inputs++}`);
    this.#seeded = false;
  }

  /** Like `Clock.step`. */
  step(): boolean {
    const core = this.#core;
    if (core.clock.paused) return false;
    if (!this.#seeded) this.#reseed(`frame ${this.frames}`);
    this.#seeded = true;
    if (!core.clock.step()) return false;
    core.prepareToDraw();
    this.#seeded = false;
    this.frames++;
    return true;
  }

  /** A hash of the game now. `afterFrame` counts the frame's random numbers in. */
  hash(tree: boolean, state: (() => unknown) | undefined, afterFrame: boolean): number {
    const hash = new Fingerprint().int(afterFrame ? this.#draws : 0);
    if (tree) hashTree(this.#core.node, hash);
    if (state) hashValue(state(), hash);
    // Its high bits are the better mixed.
    return Math.floor(hash.int(0).int(0).value / 2 ** 32);
  }

  end(): void {
    if (Math.random === this.#random) Math.random = originals.get(this.#random)!;
    Reflect.deleteProperty(this.#core.clock, 'timer');
  }

  /** Other scripts of the page draw numbers too, between the stage's turns. Seeding each turn makes that harmless. */
  #reseed(turn: string): void {
    // A page sends `render` events as it draws, and a replay does not draw.
    this.#core.prepareToDraw();
    this.#next = seededRandom(`${this.#seed} ${turn}`);
    this.#draws = 0;
    Math.random = this.#random;
  }

  #steadyTimer(): void {
    const { clock } = this.#core;
    let [time, readings, reading] = [clock.time, 0, 0];
    const get = (): number => {
      if (clock.time !== time) [time, readings] = [clock.time, 0];
      const waited = Math.floor(readings++ / READINGS_PER_MILLISECOND);
      return (reading = Math.max(reading, Math.floor(time + TIME_SLACK) + waited));
    };
    Object.defineProperty(clock, 'timer', { get, configurable: true });
  }
}
