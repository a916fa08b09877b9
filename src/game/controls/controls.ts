import { checkRange } from '../../display/core/options.js';
import type { DisplayObject } from '../../display/display-object.js';
import { CORE } from '../../display/stage.js';
import { nodeOf } from '../../display/tree/arguments.js';
import { callHandler } from '../../events/guard.js';
import { inputOf, type InputState } from '../../input/input-state.js';
import { ArgumentError, describeValue, listNames } from '../../platform/errors.js';
import type { Clock } from '../../time/clock.js';
import { clockFor } from '../../time/current-clock.js';
import { followFrames } from '../time/follow.js';
import { Action, type Binding } from './action.js';
import { checkSlot } from './pad-inputs.js';
import { pollPagePads } from './page-pads.js';

/** The key of the method by which a control on the screen pushes an action. */
export const PUSH: unique symbol = Symbol('push');

/** Which gamepad `Controls` read, and how. */
export interface ControlsOptions {
  /** The slot of the one gamepad to read, for a game with several players. Default: every pad. */
  pad?: number;
  /** How far a stick may lean and still be at rest, from 0 to 0.9. Default 0.2. */
  deadZone?: number;
}

/**
 * Named actions, each bound to keys, gamepad buttons and sticks. What they read changes only as a frame begins.
 * @example
 * const controls = new Controls(stage, {
 *   left: ['ArrowLeft', 'KeyA', 'PadLeft', 'LeftStickLeft'],
 *   right: ['ArrowRight', 'KeyD', 'PadRight', 'LeftStickRight'],
 *   jump: ['Space', 'PadA'],
 * });
 * hero.onEnterFrame = () => {
 *   hero.x += 4 * controls.axis('left', 'right');
 *   if (controls.justPressed('jump')) hero.gotoAndPlay('jump');
 * };
 */
export class Controls<Name extends string = string> {
  /** A gamepad has come. One that was there before these controls is announced in their first frame. */
  onPadConnect: ((slot: number) => void) | null = null;
  /** A gamepad has gone, and what it held has been released. */
  onPadDisconnect: ((slot: number) => void) | null = null;

  readonly #owner: DisplayObject;
  readonly #actions: readonly Action[];
  readonly #slot: number | null;
  readonly #deadZone: number;
  readonly #announced = new Set<number>();
  readonly #stopFollowing: () => void;
  #clock!: Clock;
  #input!: InputState;
  /** The last frame in which the owner was on the stage and not paused. */
  #frame = 0;
  #destroyed = false;

  /**
   * The controls keep `owner`'s time: they rest while it is paused or off the stage, and in slow motion a press waits
   * for its next frame. Those of the stage work through any pause of the world.
   */
  constructor(
    owner: DisplayObject,
    bindings: Readonly<Record<Name, readonly Binding[]>>,
    options: ControlsOptions = {},
  ) {
    nodeOf(owner, 'The owner of controls');
    if (typeof bindings !== 'object' || bindings === null || Array.isArray(bindings)) {
      throw new TypeError(`Controls take actions such as { jump: ['Space', 'PadA'] }; got ${describeValue(bindings)}`);
    }
    this.#owner = owner;
    this.#slot = options.pad === undefined ? null : checkSlot(options.pad);
    this.#deadZone = checkRange('deadZone', options.deadZone ?? 0.2, 0, 0.9);
    this.#actions = Object.keys(bindings).map((name) => new Action(name));
    for (const action of this.#actions) action.bind(bindings[action.name as Name]);
    this.#wake();
    for (const action of this.#actions) action.beginFrame();
    this.#stopFollowing = followFrames(owner, 'input', () => this.#beginFrame());
  }

  /** The slots of the gamepads that are plugged in, of those that these controls read. */
  get pads(): number[] {
    return [...this.#input.pads.keys()].filter((slot) => this.#reads(slot));
  }

  /** Whether the action is down. A tap shorter than a frame is held for one frame. */
  held(action: Name): boolean {
    return this.#find(action).held && this.#awake;
  }

  /** Whether it went down since the frame before. */
  justPressed(action: Name): boolean {
    return this.#find(action).justPressed && this.#awake;
  }

  /** Whether it came up since the frame before. */
  justReleased(action: Name): boolean {
    return this.#find(action).justReleased && this.#awake;
  }

  /** How far it is pushed, from 0 to 1. Only a stick or a trigger gives anything between. */
  value(action: Name): number {
    const { value } = this.#find(action);
    return this.#awake ? value : 0;
  }

  /** Two opposite actions as one number, from -1 to 1. */
  axis(negative: Name, positive: Name): number {
    return this.value(positive) - this.value(negative);
  }

  /** Replaces what an action is bound to. A key that is down already holds it, but does not count as a press. */
  bind(action: Name, bindings: readonly Binding[]): void {
    const found = this.#find(action);
    found.bind(bindings);
    this.#measure(found);
    found.forgetChanges();
  }

  /** What an action is bound to, as plain data that can be stored. */
  bindingsOf(action: Name): readonly Binding[] {
    return this.#find(action).bindings;
  }

  /** Ends them for good. Controls whose owner has left the stage need no such call. */
  destroy(): void {
    this.#destroyed = true;
    this.#stopFollowing();
    this.#input.watchers.delete(this.#watch);
  }

  /** @hidden */
  [PUSH](action: Name, control: object, amount: number): void {
    const found = this.#find(action);
    if (amount > 0) found.touches.set(control, amount);
    else found.touches.delete(control);
    this.#measure(found);
  }

  get #awake(): boolean {
    return this.#frame === this.#clock.frame && !this.#destroyed;
  }

  readonly #watch = (): void => {
    // The stage must not keep a departed owner alive.
    if (!this.#awake) this.#input.watchers.delete(this.#watch);
    else for (const action of this.#actions) this.#measure(action);
  };

  #find(name: Name): Action {
    const actions = this.#actions;
    for (let i = 0; i < actions.length; i++) if (actions[i].name === name) return actions[i];
    throw new ArgumentError(`There is no action ${describeValue(name)}: ${listNames(actions.map(({ name }) => name))}`);
  }

  #measure(action: Action): void {
    action.push(action.measure(this.#input, this.#slot, this.#deadZone));
  }

  #reads(slot: number): boolean {
    return !!this.#input.pads[slot] && slot === (this.#slot ?? slot);
  }

  /** Begins, or goes on after a rest. What was pressed meanwhile was meant for a menu, and is no press here. */
  #wake(): void {
    (this.#input as InputState | undefined)?.watchers.delete(this.#watch);
    this.#clock = clockFor(this.#owner);
    this.#frame = this.#clock.frame;
    this.#input = inputOf(this.#clock);
    this.#input.polled = true;
    this.#input.watchers.add(this.#watch);
    for (const action of this.#actions) {
      this.#measure(action);
      action.forgetChanges();
    }
  }

  #beginFrame(): void {
    const core = this.#owner.stage![CORE];
    const { clock, input } = core;
    const rested = clock !== this.#clock || clock.frame > this.#frame + 1;
    if (rested) this.#wake();
    this.#frame = clock.frame;
    if (!input.pollPads && core.host) pollPagePads(core);
    if (rested || !clock.pacing || clock.pacing.framesOf(this.#owner) > 0) {
      for (let i = 0; i < this.#actions.length; i++) this.#actions[i].beginFrame();
    }
    for (let slot = 0; slot < input.pads.length; slot++) {
      const present = this.#reads(slot);
      if (present === this.#announced.has(slot)) continue;
      this.#announced[present ? 'add' : 'delete'](slot);
      callHandler(present ? this.onPadConnect : this.onPadDisconnect, this, [slot]);
    }
  }
}
