import type { KeyListener, MouseListener } from '../../input/input-state.js';
import type { TEXT_INPUT, TextInput } from '../../text/editing/text-input.js';
import type { Displayed } from '../tree/display-node.js';

/** The key of the method by which the stage tells a button how to look. */
export const SHOW_STATE: unique symbol = Symbol('showState');

export type ButtonState = 'up' | 'over' | 'down';

/** What the pointer and the keyboard know of an `InteractiveObject`. */
export interface Interactive extends Displayed, KeyListener, MouseListener {
  readonly mouseEnabled: boolean;
  readonly doubleClickEnabled: boolean;
  readonly enabled: boolean;
  readonly useHandCursor: boolean;
  readonly cursor: string | null;
  readonly tabEnabled: boolean | undefined;
  readonly tabIndex: number;
  readonly accessibleName: string;
  readonly focusRect?: boolean | null;
  readonly trackAsMenu?: boolean;
  readonly [TEXT_INPUT]: TextInput | null;
  [SHOW_STATE]?(state: ButtonState): void;
}
