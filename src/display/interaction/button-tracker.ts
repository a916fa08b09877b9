import { callHandler } from '../../events/guard.js';
import { runHandler } from '../../events/handlers.js';
import type { DisplayNode } from '../tree/display-node.js';
import { SHOW_STATE, type ButtonState } from './interactive.js';
import type { BUTTON_HANDLERS } from './listening.js';
import { interactive, isButton, isOn } from './roles.js';

type Handler = (typeof BUTTON_HANDLERS)[number];

/** What a clip has that lets it show a button's states as frames. */
interface LabelledClip {
  readonly currentLabels?: readonly { readonly name: string }[];
  gotoAndStop?(label: string): void;
}

/** Shows a button's state, and calls its handler. A disabled clip stays on the frame that its script chose. */
export function tellButton(node: DisplayNode | null, state: ButtonState, handler?: Handler): void {
  const object = interactive(node);
  if (!object) return;
  object[SHOW_STATE]?.(object.enabled ? state : 'up');
  if (!object.enabled) return;
  const clip = object as LabelledClip;
  const label = `_${state}`;
  if (clip.currentLabels?.some(({ name }) => name === label) && isButton(object)) {
    callHandler(clip.gotoAndStop, clip, [label]);
  }
  if (handler && node?.stage) runHandler(object, handler);
}

/** What buttons need of a stage. */
export interface ButtonScene {
  readonly node: DisplayNode;
  /** The pointers that are down. */
  readonly pressing: Set<ButtonTracker>;
}

const isMenuItem = (node: DisplayNode | null): boolean => !!interactive(node)?.trackAsMenu;

/** One pointer's dealings with buttons. While it holds one down, no other hears of it, save the items of a menu. */
export class ButtonTracker {
  over: DisplayNode | null = null;
  held: DisplayNode | null = null;
  readonly #scene: ButtonScene;

  constructor(scene: ButtonScene) {
    this.#scene = scene;
  }

  moveOver(button: DisplayNode | null): void {
    this.dropDeparted();
    const { over, held } = this;
    const next = button && isOn(this.#scene.node, button) && (!held || this.#presses(button)) ? button : null;
    if (next === over) return;
    this.over = next;
    if (this.#presses(over)) this.#tell(over, isMenuItem(over) ? 'up' : 'over', 'onDragOut');
    else this.#tell(over, 'up', 'onRollOut');
    if (this.#presses(this.over)) this.#tell(this.over, 'down', 'onDragOver');
    else this.#tell(this.over, 'over', 'onRollOver');
  }

  press(): void {
    this.#scene.pressing.add(this);
    this.held = this.over;
    this.#tell(this.held, 'down', 'onPress');
  }

  release(): void {
    const { over, held } = this;
    const inside = this.#presses(over);
    this.#scene.pressing.delete(this);
    this.held = null;
    if (held !== over && !isMenuItem(held)) this.#tell(held, 'up', 'onReleaseOutside');
    if (inside) this.#tell(over, 'over', 'onRelease');
  }

  /** Lets go of buttons that have left the stage. One that left and came straight back is none the wiser. */
  dropDeparted(): void {
    const { over, held } = this;
    const top = this.#scene.node;
    if (over && !isOn(top, over)) this.over = null;
    if (held && !isOn(top, held)) this.held = null;
    if (over !== this.over) tellButton(over, 'up');
    if (held !== this.held) tellButton(held, 'up');
  }

  /** Whether this pointer, while over the button, holds it down. */
  #presses(button: DisplayNode | null): boolean {
    return this.#scene.pressing.has(this) && button !== null && (button === this.held || isMenuItem(button));
  }

  /** A button looks pressed for as long as any pointer presses it. */
  #tell(button: DisplayNode | null, state: ButtonState, handler: Handler): void {
    if (!button) return;
    const pressed = [...this.#scene.pressing].some((pointer) => pointer.over === button && pointer.#presses(button));
    tellButton(button, pressed ? 'down' : state, handler);
  }
}
