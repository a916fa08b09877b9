import { Event } from '../../events/event.js';
import { handlerOf, runHandler } from '../../events/handlers.js';
import { MouseEvent } from '../../events/input-events.js';
import type { PointLike } from '../../geom/point.js';
import type { InputState } from '../../input/input-state.js';
import { Key } from '../../input/key.js';
import { isOverLink } from '../../text/editing/text-input.js';
import type { DisplayNode } from '../tree/display-node.js';
import { send } from '../tree/tree.js';
import { ButtonTracker, type ButtonScene } from './button-tracker.js';
import type { Drags } from './dragging.js';
import { Hover, isInside, type HoverScene } from './hover.js';
import { collectListeners } from './listening.js';
import { sendMouse, type PointerSample } from './pointer-events.js';
import { findUnder } from './pointer-search.js';
import { interactive, isButton, isDeaf, isOn, textInputOf } from './roles.js';
import { WheelCounter } from './wheel.js';

/** What the pointer needs of a stage. */
export interface PointerScene extends HoverScene, ButtonScene {
  readonly input: InputState;
  readonly mouse: PointLike;
  readonly drags: Drags;
  readonly focus: { followPress(button: DisplayNode | null, target: DisplayNode): void };
  now(): number;
}

const TYPES = [
  { down: 'mouseDown', up: 'mouseUp', click: 'click' },
  { down: 'middleMouseDown', up: 'middleMouseUp', click: 'middleClick' },
  { down: 'rightMouseDown', up: 'rightMouseUp', click: 'rightClick' },
];
const CROSSINGS = { out: 'mouseOut', rollOut: 'rollOut', rollOver: 'rollOver', over: 'mouseOver' };
const CSS_CURSORS: Partial<Record<string, string>> = {
  arrow: 'default',
  button: 'pointer',
  hand: 'grab',
  ibeam: 'text',
};
const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_REACH = 8;

/** The mouse, or the pen or first finger that stands in for it. */
export class Pointer {
  /** Whether the main button is down. */
  down = false;
  readonly place: PointLike;
  readonly #scene: PointerScene;
  readonly #buttons: ButtonTracker;
  readonly #hover: Hover;
  readonly #wheel = new WheelCounter();
  #sample: PointerSample = { x: 0, y: 0, pointerType: 'mouse' };
  #away = true;
  /** What each of the three buttons went down on. */
  readonly #pressed: (DisplayNode | null)[] = [null, null, null];
  #lastClick: { node: WeakRef<DisplayNode>; time: number; x: number; y: number } | null = null;

  constructor(scene: PointerScene) {
    this.#scene = scene;
    this.place = scene.mouse;
    this.#buttons = new ButtonTracker(scene);
    this.#hover = new Hover(scene, (node, crossing, relatedObject) =>
      sendMouse(node, CROSSINGS[crossing], this.#sample, { buttonDown: this.down, relatedObject }),
    );
  }

  /** The CSS cursor to show. */
  get cursor(): string {
    const { cursor, cursorHidden } = this.#scene.input;
    if (cursorHidden) return 'none';
    if (cursor !== 'auto') return CSS_CURSORS[cursor] ?? cursor;
    const button = this.#buttons.held ?? this.#buttons.over;
    const { target } = this.#hover;
    if (!this.#buttons.held && target.stage && isOverLink(target.owner))
      return interactive(target)?.cursor ?? 'pointer';
    // An input field on a panel that is a button still shows that it takes typing.
    const first = !this.#buttons.held && textInputOf(target) ? target : (button ?? target);
    for (let node: DisplayNode | null = this.#onStage(first); node; node = node.parent) {
      const object = interactive(node);
      if (object?.cursor) return object.cursor;
      if (textInputOf(node)) return 'text';
      if (node === button && object?.useHandCursor && object.enabled && isButton(object)) return 'pointer';
    }
    return '';
  }

  /** Whether the game listens for the right button where the pointer is. */
  get takesRightButton(): boolean {
    const { owner } = findUnder(this.#scene.node, this.place).target;
    return Object.values(TYPES[2]).some((type) => owner.willTrigger(type));
  }

  move(sample: PointerSample): void {
    this.#scene.drags.actAs(this.place, () => {
      const target = this.#arrive(sample, false);
      this.#broadcast('onMouseMove');
      sendMouse(this.#onStage(target), MouseEvent.MOUSE_MOVE, sample, { buttonDown: this.down });
    });
  }

  press(sample: PointerSample): void {
    this.#scene.drags.actAs(this.place, () => this.#press(sample));
  }

  /** A press that the system took over, as for a scroll, is `cancelled`: it ends, but clicks nothing. */
  release(sample: PointerSample, cancelled = false): void {
    this.#scene.drags.actAs(this.place, () => this.#release(sample, cancelled));
  }

  /** Returns whether the game used the wheel, so that the page should not scroll or zoom. */
  wheel(sample: PointerSample, delta: number): boolean {
    const target = this.#arrive(sample, true);
    const { mouseListeners, heldKeys } = this.#scene.input;
    const wholeDelta = this.#wheel.add(delta, this.#scene.now());
    let heard = false;
    // A trackpad reports a pinch as Control and the wheel. ActionScript 2's listeners could not tell it from a scroll.
    if (!sample.ctrlKey || heldKeys.has(Key.CONTROL) || heldKeys.has('MetaLeft') || heldKeys.has('MetaRight')) {
      mouseListeners.forEach((listener) => (heard ||= !!listener.onMouseWheel));
      if (wholeDelta !== 0) mouseListeners.broadcast('onMouseWheel', wholeDelta, target.owner);
    }
    const details = { buttonDown: this.down, delta, wholeDelta };
    return !sendMouse(this.#onStage(target), MouseEvent.MOUSE_WHEEL, sample, details) || heard;
  }

  leave(): void {
    if (this.#away) return;
    this.#away = true;
    this.#look(false);
    send(this.#scene.node, Event.MOUSE_LEAVE);
  }

  /** Ends whatever presses are under way. */
  cancel(): void {
    this.#pressed.forEach((pressed, button) => pressed && this.release({ ...this.#sample, button }, true));
  }

  /** A frame has passed, in which things may have moved under the pointer. */
  refresh(): void {
    this.#scene.drags.afterScripts();
    this.#buttons.dropDeparted();
    if (!this.#away && this.#hover.tick()) this.#look(false);
  }

  #press(sample: PointerSample): void {
    const { button = 0 } = sample;
    const target = this.#arrive(sample, true);
    if (!TYPES[button] || (button === 0 && this.down)) return;
    this.#pressed[button] = target;
    if (button === 0) {
      this.down = true;
      this.#scene.focus.followPress(this.#buttons.over, target);
      this.#broadcast('onMouseDown');
      this.#buttons.press();
    }
    sendMouse(this.#onStage(target), TYPES[button].down, sample, { buttonDown: this.down });
  }

  #release(sample: PointerSample, cancelled: boolean): void {
    const { button = 0 } = sample;
    const target = this.#arrive(sample, true, cancelled);
    if (!TYPES[button]) return;
    const pressed = this.#pressed[button];
    this.#pressed[button] = null;
    if (button === 0) {
      this.down = false;
      this.#broadcast('onMouseUp');
      this.#buttons.release();
    }
    sendMouse(this.#onStage(target), TYPES[button].up, sample, { buttonDown: this.down });
    if (pressed === target && !cancelled && isInside(this.#scene, sample)) this.#click(target, sample);
    else if (button === 0 && pressed && this.#onStage(pressed).parent) {
      sendMouse(pressed, MouseEvent.RELEASE_OUTSIDE, sample);
    }
    if (!cancelled) this.#look(false);
  }

  #onStage(node: DisplayNode): DisplayNode {
    const top = this.#scene.node;
    return isOn(top, node) ? node : top;
  }

  #arrive(sample: PointerSample, thorough: boolean, overNothing = false): DisplayNode {
    this.#sample = sample;
    this.#away = false;
    Object.assign(this.place, { x: sample.x, y: sample.y });
    this.#scene.drags.follow(this.place);
    return this.#look(thorough, overNothing);
  }

  #look(thorough: boolean, overNothing = this.#away): DisplayNode {
    const { target, button } = this.#hover.look(overNothing ? null : this.#sample, thorough);
    this.#buttons.moveOver(button);
    return this.#onStage(target);
  }

  #click(node: DisplayNode, sample: PointerSample): void {
    const { x, y, button = 0 } = sample;
    if (!node.stage || interactive(node)?.enabled === false) return;
    if (button !== 0) return void sendMouse(node, TYPES[button].click, sample);
    const last = this.#lastClick;
    const time = this.#scene.now();
    const second =
      last?.node.deref() === node &&
      time - last.time <= DOUBLE_CLICK_MS &&
      Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_REACH;
    this.#lastClick = second ? null : { node: new WeakRef(node), time, x, y };
    sendMouse(
      node,
      second && interactive(node)?.doubleClickEnabled ? MouseEvent.DOUBLE_CLICK : MouseEvent.CLICK,
      sample,
    );
  }

  /** In ActionScript 2 every clip hears the mouse, wherever it is. */
  #broadcast(handler: 'onMouseDown' | 'onMouseUp' | 'onMouseMove'): void {
    const { mouseListeners } = this.#scene.input;
    const hears = (node: DisplayNode): boolean =>
      handlerOf(node.owner, handler) !== undefined && !mouseListeners.has(interactive(node)!);
    for (const node of collectListeners(this.#scene.node, hears)) {
      if (node.stage && !isDeaf(node)) runHandler(node.owner, handler);
    }
    mouseListeners.broadcast(handler);
  }
}
