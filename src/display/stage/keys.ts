import { callHandler } from '../../events/guard.js';
import { KeyboardEvent, MouseEvent, TextEvent } from '../../events/input-events.js';
import { Key } from '../../input/key.js';
import { globalBounds } from '../bounds.js';
import type { DisplayNode } from '../display-node.js';
import { tellButton } from './button-tracker.js';
import { sendMouse, type PointerSample } from './pointer-events.js';
import { interactive, isPressable, isReachable, textInputOf } from './roles.js';
import type { StageCore } from './stage-core.js';

export interface KeySample {
  readonly keyCode: number;
  readonly charCode?: number;
  readonly location?: number;
  readonly ctrlKey?: boolean;
  readonly altKey?: boolean;
  readonly shiftKey?: boolean;
}

function middleOf(node: DisplayNode): PointerSample {
  const { left, top, right, bottom } = globalBounds(node);
  return { x: (left + right) / 2 || 0, y: (top + bottom) / 2 || 0, pointerType: 'keyboard' };
}

/** Takes keys to `Key`, to the focus, and to the button or field that has it. */
export class Keys {
  readonly #core: StageCore;
  /** The button that Enter or Space is holding down. */
  #held: { node: DisplayNode; keyCode: number } | null = null;

  constructor(core: StageCore) {
    this.#core = core;
  }

  /** Returns whether the key was used up, so that the browser should do nothing more with it. */
  press(sample: KeySample): boolean {
    const { input, focus } = this.#core;
    const { keyCode } = sample;
    const repeat = input.heldKeys.has(keyCode);
    input.heldKeys.add(keyCode);
    if (focus.node && !isReachable(focus.node)) focus.set(null);
    const node = focus.node;
    const event = this.#send(KeyboardEvent.KEY_DOWN, 'onKeyDown', sample, repeat);
    if (event.isDefaultPrevented()) return true;
    // A handler that moved the focus did not mean the same key to act there too.
    if (node !== focus.node) return keyCode !== Key.TAB;
    const field = textInputOf(node);
    if (field) return field.pressKey(event);
    if ((keyCode !== Key.ENTER && keyCode !== Key.SPACE) || !node || !this.#pressable(node)) return false;
    if (!repeat && !this.#held) this.#pressButton(node, keyCode);
    return true;
  }

  release(sample: KeySample): void {
    this.#core.input.heldKeys.delete(sample.keyCode);
    this.#send(KeyboardEvent.KEY_UP, 'onKeyUp', sample, false);
    if (this.#held?.keyCode === sample.keyCode) this.#releaseButton();
  }

  /** The keyboard has gone elsewhere, and the releases will not be heard. */
  releaseAll(): void {
    this.dropButton();
    for (const keyCode of [...this.#core.input.heldKeys]) this.release({ keyCode });
  }

  /** Puts text in the field that has the focus, unless a `textInput` listener objects. */
  type(text: string): void {
    const { node } = this.#core.focus;
    const field = textInputOf(node);
    if (!node || !field) return;
    if (!text || node.owner.dispatchEvent(new TextEvent(TextEvent.TEXT_INPUT, true, true, text))) field.insert(text);
  }

  /** A whole press and release, as a screen reader asks for. */
  activate(node: DisplayNode): void {
    if (!this.#pressable(node) || !isReachable(node)) return;
    this.#pressButton(node, 0);
    this.#releaseButton();
  }

  /** Lets go of a held button without clicking it. */
  dropButton(): void {
    const node = this.#held?.node ?? null;
    this.#held = null;
    tellButton(node, 'up', 'onReleaseOutside');
  }

  forget(node: DisplayNode): void {
    if (this.#held?.node === node) this.#held = null;
  }

  #pressable(node: DisplayNode): boolean {
    const object = interactive(node);
    return !!object?.enabled && (isPressable(object) || object.hasEventListener(MouseEvent.CLICK));
  }

  #pressButton(node: DisplayNode, keyCode: number): void {
    this.#held = { node, keyCode };
    tellButton(node, 'down', 'onPress');
  }

  #releaseButton(): void {
    const node = this.#held?.node;
    if (!node) return;
    this.#held = null;
    tellButton(node, 'up', 'onRelease');
    if (node.stage && interactive(node)?.enabled) sendMouse(node, MouseEvent.CLICK, middleOf(node));
  }

  #send(type: string, handler: 'onKeyDown' | 'onKeyUp', sample: KeySample, repeat: boolean): KeyboardEvent {
    const { input, focus, stage } = this.#core;
    const { keyCode, charCode = 0, location, ctrlKey, altKey, shiftKey } = sample;
    input.lastKeyCode = keyCode;
    input.lastCharCode = charCode;
    const event = new KeyboardEvent(type, true, true, charCode, keyCode, location, ctrlKey, altKey, shiftKey);
    event.repeat = repeat;
    const target = interactive(focus.node) ?? stage;
    target.dispatchEvent(event);
    if (!input.keyListeners.has(target)) callHandler(target[handler], target);
    input.keyListeners.broadcast(handler);
    return event;
  }
}
