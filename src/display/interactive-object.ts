import { DisplayObject } from './display-object.js';
import { TEXT_INPUT, type TextInput } from './text-input.js';

/** The key of the method by which the stage tells a button how to look. */
export const SHOW_STATE: unique symbol = Symbol('showState');

export type ButtonState = 'up' | 'over' | 'down';

/**
 * A display object that the pointer and the keyboard can reach. Giving it any of the press or roll handlers makes it
 * a button, with a hand cursor; one that can be pressed also gets a place in the Tab order.
 * @example
 * play.accessibleName = 'Play';
 * play.onRelease = () => startGame();
 */
export abstract class InteractiveObject extends DisplayObject {
  /** When false, the pointer passes through this object, though not through its children. */
  mouseEnabled = true;
  /** When true, the second of two quick clicks is a `doubleClick` instead of a `click`. */
  doubleClickEnabled = false;
  /** When false, a button ignores the pointer and the keyboard. */
  enabled = true;
  useHandCursor = true;
  /** A CSS cursor to show over this object and its children, such as `'grab'`. */
  cursor: string | null = null;
  /** Whether Tab stops here. Unless set, it does at buttons and input fields. */
  tabEnabled: boolean | undefined;
  /** Objects with an index come first in the Tab order, lowest first. */
  tabIndex = -1;
  /** What a screen reader calls this object. Unless set, the text inside it, or else its `name`. */
  accessibleName = '';

  onPress?(): void;
  onRelease?(): void;
  onReleaseOutside?(): void;
  onRollOver?(): void;
  onRollOut?(): void;
  /** The pointer returns to the button that it is holding down. */
  onDragOver?(): void;
  /** The pointer leaves the button that it is holding down. */
  onDragOut?(): void;
  /** Called for a press anywhere on the stage. */
  onMouseDown?(): void;
  /** Called for a release anywhere. */
  onMouseUp?(): void;
  /** Called for a move anywhere on the stage. */
  onMouseMove?(): void;
  /** Called while the object has the focus, or is one of `Key`'s listeners. */
  onKeyDown?(): void;
  onKeyUp?(): void;
  onSetFocus?(previous: InteractiveObject | null): void;
  onKillFocus?(next: InteractiveObject | null): void;

  /** @internal */
  get [TEXT_INPUT](): TextInput | null {
    return null;
  }

  /** @internal */
  [SHOW_STATE]?(state: ButtonState): void;
}
