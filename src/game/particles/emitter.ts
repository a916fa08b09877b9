import { DisplayObject } from '../../display/display-object.js';
import { heightOf, widthOf } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { NODE, REPAINTED } from '../../render/scene-node.js';
import { TIME_SLACK } from '../../time/clock.js';
import { locate } from '../camera/locate.js';
import { checkNumber, checkPoint } from '../time/checks.js';
import { followFrames } from '../time/follow.js';
import { recipeOf, type ParticleOptions } from './recipe.js';
import { lookOf, SwarmArt } from './swarm-art.js';
import { Swarm } from './swarm.js';

/**
 * Makes, moves and draws many copies of one small picture. Particles live in the emitter's own coordinates: move the
 * emitter to carry them along, or its `source` to leave a trail.
 * @example
 * const sparks = world.addChild(new ParticleEmitter({ life: 600, alpha: [1, 0], color: [0xffee88, 0xff3300] }));
 * sparks.burst(40, coin);
 */
export class ParticleEmitter extends DisplayObject {
  readonly #swarm: Swarm;
  readonly #art: SwarmArt;
  #rate = 0;
  /** The part of a particle that the frames so far have left over. */
  #owed = 0;
  #source: Readonly<PointLike> = { x: 0, y: 0 };
  readonly #here = { x: 0, y: 0 };
  /** Where the source was a frame ago; NaN if that is not known. */
  readonly #before = { x: NaN, y: NaN };

  constructor(options: ParticleOptions = {}) {
    super();
    const recipe = recipeOf(options);
    const look = lookOf(options);
    this.#swarm = new Swarm(recipe, widthOf(look.frame), heightOf(look.frame));
    this[NODE].art = this.#art = new SwarmArt(this.#swarm, look);
    this.rate = options.rate ?? 0;
    if (options.source) this.source = options.source;
    followFrames(this, 'drawing', (milliseconds) => this.#step(milliseconds));
  }

  /** Particles a second. 0 stops the flow, and lets those that are alive run out. */
  get rate(): number {
    return this.#rate;
  }
  set rate(value: number) {
    this.#rate = checkNumber("An emitter's rate", value, 0);
  }

  /**
   * Where particles are born: a point in the emitter's coordinates, or the origin of a display object anywhere on the
   * stage. It is read on every frame. None are born from an object that has been removed.
   */
  get source(): Readonly<PointLike> {
    return this.#source;
  }
  set source(value: Readonly<PointLike>) {
    checkPoint('source', value);
    this.#source = value;
    this.#before.x = NaN;
  }

  /** How many particles are alive. */
  get count(): number {
    return this.#swarm.count;
  }

  /** Makes `count` particles now, at a point or a display object. One that has been removed counts by its `x` and `y`. */
  burst(count: number, at: Readonly<PointLike> = this.#source): void {
    const swarm = this.#swarm;
    const born = Math.min(Math.floor(checkNumber("A burst's count", count, 0)), swarm.room);
    const given = checkPoint("A burst's place", at);
    if (!locate(at, this[NODE], swarm)) Object.assign(swarm, given);
    swarm.seconds = 0;
    for (let i = 0; i < born; i++) swarm.add();
    if (born > 0) this.#repaint();
  }

  /** Ends every particle. */
  clear(): void {
    this.#swarm.count = 0;
    this.#repaint();
  }

  #step(milliseconds: number): void {
    const swarm = this.#swarm;
    const wereAlive = swarm.count;
    swarm.seconds = milliseconds / 1000;
    if (wereAlive > 0) swarm.advance();
    if (this.#rate > 0 && locate(this.#source, this[NODE], this.#here)) this.#flow();
    else this.#before.x = NaN;
    if (wereAlive + swarm.count > 0) this.#repaint();
  }

  /** Each is born at its own moment of the frame, where the source then was, so a stream is even at any frame rate. */
  #flow(): void {
    const swarm = this.#swarm;
    const here = this.#here;
    const before = Number.isNaN(this.#before.x) ? here : this.#before;
    const { seconds } = swarm;
    const owed = this.#owed + this.#rate * seconds;
    const due = Math.floor(owed + TIME_SLACK);
    this.#owed = owed - due;
    for (let younger = Math.min(due, swarm.room) - 1; younger >= 0; younger--) {
      const age = Math.min(Math.max((younger + this.#owed) / this.#rate, 0), seconds);
      swarm.x = here.x + ((before.x - here.x) * age) / seconds;
      swarm.y = here.y + ((before.y - here.y) * age) / seconds;
      swarm.seconds = age;
      swarm.add();
    }
    this.#before.x = here.x;
    this.#before.y = here.y;
  }

  #repaint(): void {
    this.#art.rekey();
    this[NODE].touch(REPAINTED);
  }
}
