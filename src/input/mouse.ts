import { clockFor } from '../time/current-clock.js';
import { inputOf, type MouseListener } from './input-state.js';

/** Flash's names for `Mouse.cursor`. */
export const MouseCursor = { AUTO: 'auto', ARROW: 'arrow', BUTTON: 'button', HAND: 'hand', IBEAM: 'ibeam' } as const;

/**
 * The pointer of the stage whose handler is running, or else of the newest stage.
 * @example
 * Mouse.hide();
 * Mouse.addListener({ onMouseMove: () => (sight._x = stage.mouseX) });
 */
export const Mouse = {
  /** A `MouseCursor` or any CSS cursor, for the whole stage. With `auto`, the object under the pointer decides. */
  get cursor(): string {
    return inputOf().cursor;
  },
  set cursor(value: string) {
    inputOf().cursor = String(value ?? 'auto');
  },

  hide(): void {
    inputOf().cursorHidden = true;
  },

  show(): void {
    inputOf().cursorHidden = false;
  },

  /** A display object stops listening when it leaves the stage. */
  addListener(listener: MouseListener): void {
    inputOf(clockFor(Object(listener) as object)).mouseListeners.add(listener);
  },

  removeListener(listener: MouseListener): boolean {
    return inputOf(clockFor(Object(listener) as object)).mouseListeners.delete(listener);
  },
};
