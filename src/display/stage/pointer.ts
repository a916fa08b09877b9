import { Event } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import { MouseEvent } from '../../events/input-events.js';
import { collect, type DisplayNode } from '../display-node.js';
import { followPointer } from '../dragging.js';
import type { InteractiveObject } from '../interactive-object.js';
import { send } from '../tree.js';
import { ButtonTracker } from './button-tracker.js';
import { sendCrossing, sendMouse, type PointerSample } from './pointer-events.js';
import { findUnder } from './pointer-search.js';
import { interactive, isButton, isDeaf, textInputOf } from './roles.js';
import type { StageCore } from './stage-core.js';

const TYPES = [
  { down: 'mouseDown', up: 'mouseUp', click: 'click' },
  { down: 'middleMouseDown', up: 'middleMouseUp', click: 'middleClick' },
  { down: 'rightMouseDown', up: 'rightMouseUp', click: 'rightClick' },
];
const CSS_CURSORS: Partial<Record<string, string>> = {
  arrow: 'default',
  button: 'pointer',
  hand: 'grab',
  ibeam: 'text',
};
const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_REACH = 8;

/** How many objects a frame may spend on looking for a change under a still pointer. Larger scenes look less often. */
const VISITS_PER_FRAME = 500;

/** The mouse, or the pen or first finger that stands in for it. */
export class Pointer {
  /** Whether the main button is down. */
  down = false;
  readonly #core: StageCore;
  readonly #buttons = new ButtonTracker();
  /** Null while the pointer is away. */
  #sample: PointerSample | null = null;
  #hovered: DisplayNode | null = null;
  /** What each of the three buttons went down on. */
  readonly #pressed: (DisplayNode | null)[] = [null, null, null];
  #lastClick: { node: DisplayNode; time: number; x: number; y: number } | null = null;
  #visitsOwed = 0;

  constructor(core: StageCore) {
    this.#core = core;
  }

  /** The CSS cursor to show. */
  get cursor(): string {
    const { cursor, cursorHidden } = this.#core.input;
    if (cursorHidden) return 'none';
    if (cursor !== 'auto') return CSS_CURSORS[cursor] ?? cursor;
    const button = this.#buttons.held ?? this.#buttons.over;
    for (let node = button ?? this.#hovered; node; node = node.parent) {
      const object = interactive(node);
      if (object?.cursor) return object.cursor;
      if (textInputOf(node)) return 'text';
      if (node === button && object?.useHandCursor && isButton(object)) return 'pointer';
    }
    return '';
  }

  /** Whether the game listens for the right button where the pointer is. */
  get takesRightButton(): boolean {
    return Object.values(TYPES[2]).some((type) => this.#hovered?.owner.willTrigger(type));
  }

  move(sample: PointerSample): void {
    const target = this.#arrive(sample);
    this.#broadcast('onMouseMove');
    sendMouse(this.#onStage(target), MouseEvent.MOUSE_MOVE, sample, { buttonDown: this.down });
  }

  press(sample: PointerSample): void {
    const { button = 0 } = sample;
    const target = this.#arrive(sample);
    if (!TYPES[button] || (button === 0 && this.down)) return;
    this.#pressed[button] = target;
    if (button === 0) {
      this.down = true;
      this.#core.focus.followPress(this.#buttons.over, target);
      this.#broadcast('onMouseDown');
      this.#buttons.press();
    }
    sendMouse(this.#onStage(target), TYPES[button].down, sample, { buttonDown: this.down });
  }

  /** A press that the system took over, as for a scroll, is `cancelled`: it ends, but clicks nothing. */
  release(sample: PointerSample, cancelled = false): void {
    const { button = 0 } = sample;
    const target = this.#arrive(sample, cancelled);
    if (!TYPES[button]) return;
    const pressed = this.#pressed[button];
    this.#pressed[button] = null;
    if (button === 0) {
      this.down = false;
      this.#broadcast('onMouseUp');
      this.#buttons.release();
    }
    sendMouse(this.#onStage(target), TYPES[button].up, sample, { buttonDown: this.down });
    if (pressed === target && !cancelled && this.#covers(sample)) this.#click(target, sample);
    else if (pressed?.stage && pressed.parent && button === 0) sendMouse(pressed, MouseEvent.RELEASE_OUTSIDE, sample);
    if (!cancelled) this.#look();
  }

  /** Returns whether the game used the wheel, so that the page should not scroll. */
  wheel(sample: PointerSample, delta: number): boolean {
    const target = this.#arrive(sample);
    const { mouseListeners } = this.#core.input;
    let heard = false;
    mouseListeners.forEach((listener) => (heard ||= !!listener.onMouseWheel));
    mouseListeners.broadcast('onMouseWheel', delta, target.owner);
    return !sendMouse(this.#onStage(target), MouseEvent.MOUSE_WHEEL, sample, { buttonDown: this.down, delta }) || heard;
  }

  leave(): void {
    const sample = this.#sample;
    if (!sample) return;
    this.#hover(null, null, sample);
    this.#sample = null;
    send(this.#core.node, Event.MOUSE_LEAVE);
  }

  /** Ends whatever presses are under way. */
  cancel(): void {
    const sample = this.#sample ?? { ...this.#core.mouse, pointerType: 'mouse' };
    this.#pressed.forEach((pressed, button) => {
      if (button === 0 ? this.down : pressed) this.release({ ...sample, button }, true);
    });
  }

  /** A frame has passed, in which things may have moved under the pointer. */
  refresh(): void {
    followPointer(this.#core);
    if (this.#sample && (this.#visitsOwed -= VISITS_PER_FRAME) <= 0) this.#look();
  }

  forget(node: DisplayNode, formerParent: DisplayNode | null): void {
    this.#buttons.forget(node);
    // Its ancestors are still under the pointer, as far as they know.
    if (this.#hovered === node) this.#hovered = formerParent;
    if (this.#lastClick?.node === node) this.#lastClick = null;
    for (let i = 0; i < TYPES.length; i++) if (this.#pressed[i] === node) this.#pressed[i] = null;
  }

  #onStage(node: DisplayNode): DisplayNode {
    return node.stage ? node : this.#core.node;
  }

  #covers({ x, y }: PointerSample): boolean {
    const { width, height } = this.#core.shape;
    return x >= 0 && y >= 0 && x <= width && y <= height;
  }

  #arrive(sample: PointerSample, overNothing = false): DisplayNode {
    this.#sample = sample;
    Object.assign(this.#core.mouse, { x: sample.x, y: sample.y });
    followPointer(this.#core);
    return this.#look(overNothing);
  }

  #look(overNothing = false): DisplayNode {
    const sample = this.#sample;
    const top = this.#core.node;
    if (!sample) return top;
    const found = !overNothing && this.#covers(sample) ? findUnder(top, sample) : null;
    const target = found?.target ?? top;
    this.#visitsOwed = found?.cost ?? 0;
    this.#hover(target, found?.button ?? null, sample);
    return this.#onStage(target);
  }

  #hover(target: DisplayNode | null, button: DisplayNode | null, sample: PointerSample): void {
    const from = this.#hovered;
    this.#hovered = target;
    if (from !== target) sendCrossing(from, target, sample, this.down);
    this.#buttons.moveOver(button?.stage ? button : null);
  }

  #click(node: DisplayNode, sample: PointerSample): void {
    const { x, y, button = 0 } = sample;
    if (!node.stage || interactive(node)?.enabled === false) return;
    if (button !== 0) return void sendMouse(node, TYPES[button].click, sample);
    const last = this.#lastClick;
    const time = this.#core.host?.now() ?? this.#core.clock.time;
    const second =
      last?.node === node &&
      time - last.time <= DOUBLE_CLICK_MS &&
      Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_REACH;
    this.#lastClick = second ? null : { node, time, x, y };
    sendMouse(
      node,
      second && interactive(node)?.doubleClickEnabled ? MouseEvent.DOUBLE_CLICK : MouseEvent.CLICK,
      sample,
    );
  }

  /** In ActionScript 2 every clip hears the mouse, wherever it is. */
  #broadcast(handler: 'onMouseDown' | 'onMouseUp' | 'onMouseMove'): void {
    const { mouseListeners } = this.#core.input;
    const hears = ({ owner }: DisplayNode): boolean =>
      (owner as InteractiveObject)[handler] !== undefined && !mouseListeners.has(owner as InteractiveObject);
    for (const node of collect(this.#core.node, hears)) {
      const { owner } = node;
      if (owner.stage && !isDeaf(node)) callHandler((owner as InteractiveObject)[handler], owner);
    }
    mouseListeners.broadcast(handler);
  }
}
