import { MovieClip } from '../../display/movie-clip.js';
import { callHandler } from '../../events/guard.js';
import { checkNames, describeValue } from '../../platform/errors.js';
import type { Body } from '../bodies/body.js';
import { checkFunction, checkNumber } from '../time/checks.js';
import { followFrames } from '../time/follow.js';
import { Controls } from './controls.js';

/** What a {@link Runner} is doing. Each is also the label that it plays, if its clip has one. */
export type RunnerState = 'idle' | 'run' | 'jump' | 'fall';

/** How a {@link Runner} feels. Speeds are in pixels a second, and times in milliseconds. */
export interface RunnerOptions<Name extends string = string> {
  /** Of a full run. Default 140. */
  speed?: number;
  /** The time from rest to a full run, and back, on the ground. Default 100. */
  runUp?: number;
  /** The same in the air. Default 160. */
  airRunUp?: number;
  /** Default 320. */
  jumpSpeed?: number;
  /** The share of its upward speed that it keeps when the button is let go. Default 0.45; 1 makes all jumps alike. */
  shortHop?: number;
  /** How long after leaving a ledge it may still jump. Default 100. */
  coyoteTime?: number;
  /** How long before landing a press still makes a jump. Default 120. */
  jumpBuffer?: number;
  /** The actions that work it. By default `left`, `right` and `jump`. With `drop`, it falls through one-way floors. */
  actions?: { readonly left?: Name; readonly right?: Name; readonly jump?: Name; readonly drop?: Name };
  onJump?: () => void;
  /** Is given the speed at which it was falling. */
  onLand?: (speed: number) => void;
}

const FEEL = {
  speed: 140,
  runUp: 100,
  airRunUp: 160,
  jumpSpeed: 320,
  shortHop: 0.45,
  coyoteTime: 100,
  jumpBuffer: 120,
};
const ACTIONS = { left: 'left', right: 'right', jump: 'jump' };

/**
 * Runs and jumps a body as a platform game's hero: it can jump just after a ledge, a press just before landing counts,
 * and a short press makes a low jump. Its object is mirrored to face its way, and a clip plays the label of its `state`.
 * @example
 * const hero = new Runner(world.add(clip), controls, { speed: 120, jumpSpeed: 300 });
 * world.onOverlap(hero.body, 'spring', () => hero.launch(500));
 */
export class Runner<Name extends string = string> {
  /** With false it takes no input and comes to rest, and its object is left to the game. */
  enabled = true;
  readonly body: Body;

  readonly #controls: Controls;
  readonly #feel = { ...FEEL };
  readonly #actions: typeof ACTIONS & { drop?: string };
  readonly #handlers: Pick<RunnerOptions, 'onJump' | 'onLand'>;
  readonly #stops: readonly (() => void)[];
  #sincePress = Infinity;
  /** It is rising from a jump that letting go would cut short. */
  #cuttable = false;
  /** Null while it is on the ground. */
  #fallSpeed: number | null = null;

  constructor(body: Body, controls: Controls<Name>, options: RunnerOptions<NoInfer<Name>> = {}) {
    if (typeof body?.jump !== 'function' || !(controls instanceof Controls)) {
      throw new TypeError(`A Runner takes a body and Controls; got ${describeValue(body)}, ${describeValue(controls)}`);
    }
    checkNames("A Runner's options", options, [...Object.keys(FEEL), 'actions', 'onJump', 'onLand']);
    checkNames("A Runner's actions", options.actions ?? {}, [...Object.keys(ACTIONS), 'drop']);
    for (const name of Object.keys(FEEL) as (keyof typeof FEEL)[]) {
      this.#feel[name] = checkNumber(name, options[name] ?? FEEL[name], 0, name === 'shortHop' ? 1 : Infinity);
    }
    for (const name of ['onJump', 'onLand'] as const) if (options[name]) checkFunction(name, options[name]);
    this.body = body;
    this.#controls = controls as Controls;
    this.#handlers = { onJump: options.onJump, onLand: options.onLand };
    this.#actions = { ...ACTIONS, ...options.actions };
    // An action that the controls lack is refused now, and not in every frame.
    for (const action of Object.values(this.#actions)) this.#controls.held(action);
    this.#stops = [
      followFrames(body.object, 'tweens', (milliseconds) => this.#steer(milliseconds)),
      followFrames(body.object, 'drawing', () => this.#show()),
    ];
  }

  /** What it is doing, as the last frame left it. */
  get state(): RunnerState {
    const { onGround, velocity } = this.body;
    if (onGround) return velocity.x === 0 ? 'idle' : 'run';
    return velocity.y < 0 ? 'jump' : 'fall';
  }

  /** Throws it upward from anywhere, as off a spring or an enemy's head. Letting go does not cut this short. */
  launch(speed: number): void {
    if (!this.body.jump(speed, Number.MAX_VALUE)) this.body.velocity.y = -speed;
    this.#cuttable = false;
  }

  /** Lets go of the body. A runner whose object is thrown away does not need it. */
  destroy(): void {
    for (const stop of this.#stops) stop();
  }

  #steer(milliseconds: number): void {
    const { body, enabled } = this;
    const { speed, runUp, airRunUp } = this.#feel;
    const { left, right, drop } = this.#actions;
    const lean = enabled ? this.#controls.axis(left, right) : 0;
    const gap = lean * speed - body.velocity.x;
    const time = body.onGround ? runUp : airRunUp;
    const most = time === 0 ? Infinity : (speed * milliseconds) / time;
    body.velocity.x = Math.abs(gap) <= most + 1e-9 ? lean * speed : body.velocity.x + Math.sign(gap) * most;
    if (!enabled) return void (this.#sincePress = Infinity);
    if (lean * body.object.scaleX < 0) body.object.scaleX *= -1;
    if (drop && this.#controls.justPressed(drop)) body.dropThrough();
    this.#leap(milliseconds);
  }

  #leap(milliseconds: number): void {
    const { body } = this;
    const { jumpSpeed, shortHop, coyoteTime, jumpBuffer } = this.#feel;
    const { jump } = this.#actions;
    this.#sincePress = this.#controls.justPressed(jump) ? 0 : this.#sincePress + milliseconds;
    if (body.velocity.y >= 0) this.#cuttable = false;
    if (this.#cuttable && !this.#controls.held(jump)) {
      body.velocity.y *= shortHop;
      this.#cuttable = false;
    }
    if (this.#sincePress > jumpBuffer || !body.jump(jumpSpeed, coyoteTime)) return;
    this.#sincePress = Infinity;
    this.#cuttable = true;
    callHandler(this.#handlers.onJump, this);
  }

  #show(): void {
    const { object, onGround, velocity } = this.body;
    const landedAt = onGround ? this.#fallSpeed : null;
    this.#fallSpeed = onGround ? null : Math.max(0, velocity.y);
    if (!this.enabled) return;
    if (landedAt !== null) callHandler(this.#handlers.onLand, this, [landedAt]);
    const { state } = this;
    if (!(object instanceof MovieClip) || object.currentLabel === state) return;
    if (object.currentLabels.some(({ name }) => name === state)) object.gotoAndPlay(state);
  }
}
