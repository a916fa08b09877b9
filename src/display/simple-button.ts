import { NODE } from '../render/scene-node.js';
import { objectOf, type DisplayObject } from './display-object.js';
import { SHOW_STATE, type ButtonState } from './interaction/interactive.js';
import { InteractiveObject } from './interactive-object.js';
import { nodeOf } from './tree/arguments.js';
import { childrenOf, setHitArea } from './tree/display-node.js';
import { checkChild, insertAt, remove } from './tree/tree.js';

/**
 * A button that shows one display object at rest, one under the pointer and one while pressed.
 * A missing state falls back on the one before it.
 * @example
 * const play = stage.addChild(new SimpleButton(up, over, down));
 * play.accessibleName = 'Play';
 * play.addEventListener(MouseEvent.CLICK, startGame);
 */
export class SimpleButton extends InteractiveObject {
  readonly #states: Record<ButtonState, DisplayObject | null> = { up: null, over: null, down: null };
  #state: ButtonState = 'up';

  constructor(
    upState: DisplayObject | null = null,
    overState: DisplayObject | null = null,
    downState: DisplayObject | null = null,
    hitTestState: DisplayObject | null = null,
  ) {
    super();
    this.upState = upState;
    this.overState = overState;
    this.downState = downState;
    this.hitTestState = hitTestState;
  }

  get upState(): DisplayObject | null {
    return this.#states.up;
  }
  set upState(value: DisplayObject | null) {
    this.#setState('up', value);
  }

  get overState(): DisplayObject | null {
    return this.#states.over;
  }
  set overState(value: DisplayObject | null) {
    this.#setState('over', value);
  }

  get downState(): DisplayObject | null {
    return this.#states.down;
  }
  set downState(value: DisplayObject | null) {
    this.#setState('down', value);
  }

  /** The shape that takes the pointer, never drawn. With none, the state on show does. */
  get hitTestState(): DisplayObject | null {
    return objectOf(this[NODE].hitArea);
  }
  set hitTestState(value: DisplayObject | null) {
    setHitArea(this[NODE], value == null ? null : nodeOf(value, 'hitTestState'));
  }

  /** @internal */
  override [SHOW_STATE](state: ButtonState): void {
    this.#state = state;
    const { up, over, down } = this.#states;
    const next = { up, over: over ?? up, down: down ?? over ?? up }[state]?.[NODE];
    const shown = childrenOf(this[NODE]).at(0);
    if (next === shown) return;
    if (shown) remove(shown);
    if (next) insertAt(this[NODE], next, 0);
  }

  #setState(state: ButtonState, value: DisplayObject | null): void {
    if (value != null) checkChild(this[NODE], nodeOf(value, `${state}State`));
    this.#states[state] = value ?? null;
    this[SHOW_STATE](this.#state);
  }
}
