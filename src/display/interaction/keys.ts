import { runHandler } from '../../events/handlers.js';
import { KeyboardEvent, MouseEvent, TextEvent } from '../../events/input-events.js';
import type { InputState } from '../../input/input-state.js';
import { Key } from '../../input/key.js';
import { globalBounds } from '../tree/bounds.js';
import type { DisplayNode } from '../tree/display-node.js';
import { tellButton } from './button-tracker.js';
import type { Focus } from './focus.js';
import { sendMouse, type PointerSample } from './pointer-events.js';
import { interactive, isPressable, isReachable, textInputOf } from './roles.js';

/** What the keys need of a stage. */
export interface KeyScene {
  readonly node: DisplayNode;
  readonly input: InputState;
  readonly focus: Pick<Focus, 'node' | 'set' | 'mayTab'>;
}

export interface KeySample {
  readonly keyCode: number;
  readonly charCode?: number;
  /** The key's place, as the page names it. An on-screen keyboard or a script may give none. */
  readonly code?: string;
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
  readonly #scene: KeyScene;
  /** The physical keys that are down, each as it went down: Shift may give it another code by the time it comes up. */
  readonly #down = new Set<KeySample>();
  /** The button that Enter or Space is holding down. */
  #held: { node: DisplayNode; keyCode: number } | null = null;

  constructor(scene: KeyScene) {
    this.#scene = scene;
  }

  /** Returns whether the key was used up, so that the browser should do nothing more with it. */
  press(sample: KeySample): boolean {
    const { focus } = this.#scene;
    const { keyCode } = sample;
    const earlier = this.#find(sample);
    const repeat = earlier?.keyCode === keyCode;
    if (!repeat) {
      if (earlier) this.release(sample);
      this.#down.add(sample);
      this.#publish();
    }
    if (focus.node && !isReachable(focus.node)) focus.set(null);
    const node = focus.node;
    const event = this.#send(KeyboardEvent.KEY_DOWN, 'onKeyDown', sample, repeat);
    if (event.isDefaultPrevented()) return true;
    // A handler that moved the focus did not mean the same key to act there too.
    if (node !== focus.node) return keyCode !== Key.TAB;
    if (keyCode === Key.TAB && !sample.ctrlKey && !sample.altKey && !focus.mayTab(!!sample.shiftKey)) return true;
    const field = textInputOf(node);
    if (field) return field.pressKey(event);
    if ((keyCode !== Key.ENTER && keyCode !== Key.SPACE) || !node || !this.#pressable(node)) return false;
    if (!repeat && !this.#held) this.#pressButton(node, keyCode);
    return true;
  }

  /** Whether this physical key is down. */
  holds(sample: KeySample): boolean {
    return this.#find(sample) !== undefined;
  }

  release(sample: KeySample): void {
    const pressed = this.#find(sample) ?? sample;
    const { keyCode, charCode } = pressed;
    this.#down.delete(pressed);
    this.#publish();
    this.#send(
      KeyboardEvent.KEY_UP,
      'onKeyUp',
      keyCode === sample.keyCode ? sample : { ...sample, keyCode, charCode },
      false,
    );
    if (this.#held?.keyCode === keyCode && !this.#scene.input.heldKeys.has(keyCode)) this.#releaseButton();
  }

  /** Lets go of the keys whose releases will not be heard: all of them, or those with a code that `lost` picks. */
  releaseAll(lost: (keyCode: number) => boolean = () => true): void {
    if (this.#held && lost(this.#held.keyCode)) this.dropButton();
    for (const { keyCode, charCode, code, location } of [...this.#down]) {
      const sample = { keyCode, charCode, code, location };
      if (lost(keyCode) && this.holds(sample)) this.release(sample);
    }
  }

  /** Puts text in the field that has the focus, unless a `textInput` listener objects. */
  type(text: string): void {
    const { node } = this.#scene.focus;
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

  #find({ code, keyCode }: KeySample): KeySample | undefined {
    return [...this.#down].find((key) => (code && key.code ? key.code === code : key.keyCode === keyCode));
  }

  #publish(): void {
    const { input } = this.#scene;
    input.heldKeys.clear();
    for (const { keyCode, code } of this.#down) input.heldKeys.add(keyCode).add(code ?? keyCode);
    input.changed();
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
    const { input, focus, node } = this.#scene;
    const { keyCode, charCode = 0, code = '', location, ctrlKey, altKey, shiftKey } = sample;
    input.lastKeyCode = keyCode;
    input.lastCharCode = charCode;
    const event = new KeyboardEvent(type, true, true, charCode, keyCode, location, ctrlKey, altKey, shiftKey);
    Object.assign(event, { repeat, code });
    const target = interactive(focus.node ?? node)!;
    target.dispatchEvent(event);
    if (!input.keyListeners.has(target)) runHandler(target, handler);
    input.keyListeners.broadcast(handler);
    return event;
  }
}
