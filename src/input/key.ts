import { describeValue } from '../platform/errors.js';
import { clockFor } from '../time/current-clock.js';
import { inputOf, type KeyListener } from './input-state.js';
import { keyPlaces } from './key-places.js';

/** A key code, a letter or digit such as `'W'`, or a place such as `'KeyW'` on a US keyboard, as a code. */
export function toKeyCode(key: number | string): number {
  if (typeof key === 'number') return key;
  if (typeof key === 'string' && /^[a-z\d ]$/i.test(key)) return key.toUpperCase().charCodeAt(0);
  const code = keyPlaces().get(key);
  if (code !== undefined) return code;
  throw new TypeError(
    `A key is a code such as Key.LEFT, one letter or digit, or a place such as 'KeyW'; got ${describeValue(key)}`,
  );
}

/**
 * The keyboard of the stage whose handler is running, or else of the newest stage.
 * @example
 * ship.onEnterFrame = () => { if (Key.isDown(Key.RIGHT) || Key.isDown('D')) ship._x += 4; };
 */
export const Key = {
  BACKSPACE: 8,
  TAB: 9,
  ENTER: 13,
  SHIFT: 16,
  CONTROL: 17,
  ALT: 18,
  CAPSLOCK: 20,
  ESCAPE: 27,
  SPACE: 32,
  PGUP: 33,
  PGDN: 34,
  END: 35,
  HOME: 36,
  LEFT: 37,
  UP: 38,
  RIGHT: 39,
  DOWN: 40,
  INSERT: 45,
  DELETEKEY: 46,

  /** Takes a key code, a letter or digit, or a place on the keyboard such as `'KeyW'` or `'ShiftLeft'`. */
  isDown(key: number | string): boolean {
    const input = inputOf();
    input.polled = true;
    const keyCode = toKeyCode(key);
    return input.heldKeys.has(typeof key === 'string' && key.length > 1 ? key : keyCode);
  },

  /** Whether Caps Lock (20) or Num Lock (144) is on. */
  isToggled(code: number): boolean {
    return inputOf().toggledKeys.has(code);
  },

  /** The code of the key last pressed or released. */
  getCode(): number {
    return inputOf().lastKeyCode;
  },

  /** The character code of that key, or 0. */
  getAscii(): number {
    return inputOf().lastCharCode;
  },

  /** A display object stops listening when it leaves the stage. */
  addListener(listener: KeyListener): void {
    inputOf(clockFor(Object(listener) as object)).keyListeners.add(listener);
  },

  removeListener(listener: KeyListener): boolean {
    return inputOf(clockFor(Object(listener) as object)).keyListeners.delete(listener);
  },
} as const;
