import type { InputState } from '../../input/input-state.js';
import { toKeyCode } from '../../input/key.js';
import { describeValue } from '../../platform/errors.js';
import { padReader, type PadButton, type PadReader, type StickDirection } from './pad-inputs.js';

type CharactersOf<Text> = Text extends `${infer First}${infer Rest}` ? First | CharactersOf<Rest> : never;
type Letter = CharactersOf<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>;
type Digit = CharactersOf<'0123456789'>;

/** A place on the keyboard, as the page names it. */
type KeyPlace =
  | `Key${Letter}`
  | `${'Digit' | 'Numpad'}${Digit}`
  | `Arrow${'Left' | 'Right' | 'Up' | 'Down'}`
  | `${'Shift' | 'Control' | 'Alt' | 'Meta' | 'Bracket'}${'Left' | 'Right'}`
  | `Numpad${'Enter' | 'Multiply' | 'Add' | 'Comma' | 'Subtract' | 'Decimal' | 'Divide'}`
  | `F${Exclude<Digit, '0'> | 10 | 11 | 12 | 13 | 14 | 15}`
  | ('Space' | 'Enter' | 'Escape' | 'Tab' | 'Backspace' | 'Insert' | 'Delete' | 'Home' | 'End' | 'PageUp' | 'PageDown')
  | ('Pause' | 'CapsLock' | 'NumLock' | 'ScrollLock' | 'ContextMenu' | 'Semicolon' | 'Equal' | 'Comma' | 'Minus')
  | ('Period' | 'Slash' | 'Backquote' | 'Backslash' | 'IntlBackslash' | 'Quote');

/** What an action can be bound to: a key code, a letter or digit, a place on the keyboard, or a part of a gamepad. */
export type Binding = number | Letter | Digit | KeyPlace | PadButton | StickDirection;

// An action lets go at less than it takes hold, so that a stick which trembles at the edge presses it only once.
const HOLD_AT = 0.35;
const RELEASE_AT = 0.25;

function toKey(binding: Binding, action: string): number | string {
  try {
    const code = toKeyCode(binding);
    if (code > 0) return typeof binding === 'string' && binding.length > 1 ? binding : code;
  } catch {
    // The message below covers gamepads too.
  }
  throw new TypeError(
    `The action ${describeValue(action)} cannot be bound to ${describeValue(binding)}. Give a code such as Key.LEFT, ` +
      "a letter or digit, a place such as 'KeyW', a button such as 'PadA', or a direction such as 'LeftStickUp'",
  );
}

/** One action: what its inputs are doing now, and what the game sees of that in this frame. */
export class Action {
  bindings: readonly Binding[] = [];
  /** How far each control on the screen pushes it. */
  readonly touches = new Map<object, number>();
  held = false;
  justPressed = false;
  justReleased = false;
  value = 0;
  #keys: (number | string)[] = [];
  #readers: PadReader[] = [];
  #amount = 0;
  #down = false;
  /** Since the last frame: the furthest push of a press, or 0, and whether there was a release. */
  #pressed = 0;
  #released = false;

  constructor(readonly name: string) {}

  bind(bindings: readonly Binding[]): void {
    if (!Array.isArray(bindings)) {
      throw new TypeError(
        `The action ${describeValue(this.name)} takes a list of keys and buttons; got ${describeValue(bindings)}`,
      );
    }
    this.#keys = bindings.filter((binding) => !padReader(binding)).map((key) => toKey(key, this.name));
    this.#readers = bindings.flatMap((binding) => padReader(binding) ?? []);
    this.bindings = Object.freeze([...bindings]);
  }

  /** The furthest that any of its inputs is pushed. `slot` is null for every pad. */
  measure({ heldKeys, pads }: InputState, slot: number | null, deadZone: number): number {
    let amount = Math.max(+this.#keys.some((key) => heldKeys.has(key)), ...this.touches.values());
    for (const pad of slot === null ? pads : [pads[slot]]) {
      if (pad) for (const read of this.#readers) amount = Math.max(amount, read(pad, deadZone));
    }
    return amount;
  }

  push(amount: number): void {
    const down = amount >= (this.#down ? RELEASE_AT : HOLD_AT);
    if (down && !this.#down) this.#pressed = amount;
    if (!down && this.#down) this.#released = true;
    this.#down = down;
    this.#amount = amount;
  }

  /** Shows the game what has happened since the last frame. */
  beginFrame(): void {
    this.justPressed = this.#pressed > 0;
    this.justReleased = this.#released;
    this.held = this.#down || this.justPressed;
    this.value = this.#down ? this.#amount : this.#pressed || this.#amount;
    this.forgetChanges();
  }

  forgetChanges(): void {
    this.#pressed = 0;
    this.#released = false;
  }
}
