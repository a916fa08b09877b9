import type { KeyboardEvent } from '../../events/input-events.js';

/** The key under which an object that takes typing gives its `TextInput`, or null. */
export const TEXT_INPUT: unique symbol = Symbol('textInput');

/** What the stage needs of an input field that has the focus. */
export interface TextInput {
  readonly multiline: boolean;
  readonly password: boolean;
  /** Takes only digits, so a phone may show its number pad. */
  readonly numeric: boolean;
  readonly text: string;
  /** The two ends of the selection. */
  readonly anchor: number;
  readonly caret: number;
  /** Selects as the user would, and scrolls to the caret. */
  select(anchor: number, caret: number): void;
  /** Selects what the next `insert` or `compose` is to replace, even if the user cannot select. */
  target(anchor: number, caret: number): void;
  /** Replaces the selection with what the user typed or pasted. A cut inserts the empty string. */
  insert(text: string): void;
  /** Shows an input method's unfinished text in place of the selection. It is not filtered, and no event is sent. */
  compose(text: string, caret: number): void;
  /** Puts back the text and the selection from before `compose`. Returns what was being composed, if anything. */
  dropComposition(): string | null;
  undo(redo: boolean): void;
  /** Handles an editing key, such as Backspace or an arrow, and returns whether it was one. */
  pressKey(event: KeyboardEvent): boolean;
}

/** The key under which a text field says whether the mouse is on one of its links. */
export const OVER_LINK: unique symbol = Symbol('overLink');

/** Whether `object` is a text field with a link under the mouse, where the cursor should be a hand. */
export function isOverLink(object: object): boolean {
  return (object as { readonly [OVER_LINK]?: boolean })[OVER_LINK] ?? false;
}
