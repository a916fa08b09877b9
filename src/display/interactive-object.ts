import { LISTENERS_CHANGED } from '../events/event-dispatcher.js';
import { NODE } from '../render/scene-node.js';
import { TEXT_INPUT, type TextInput } from '../text/editing/text-input.js';
import type { InActionScript2 } from './as2/dialects.js';
import { DisplayObject } from './display-object.js';
import { SHOW_STATE, type ButtonState } from './interaction/interactive.js';
import { noteListeners, watchPointerProperties } from './interaction/listening.js';

/** ActionScript 2's handlers. None is given an event; a subclass may still declare a listener of the same name. */
export interface InputHandlers {
  onPress?(...event: never[]): void;
  onRelease?(...event: never[]): void;
  onReleaseOutside?(...event: never[]): void;
  onRollOver?(...event: never[]): void;
  onRollOut?(...event: never[]): void;
  /** The pointer returns to the button that it is holding down. */
  onDragOver?(...event: never[]): void;
  /** The pointer leaves the button that it is holding down. */
  onDragOut?(...event: never[]): void;
  /** Called for a press anywhere on the stage. */
  onMouseDown?(...event: never[]): void;
  /** Called for a release anywhere. */
  onMouseUp?(...event: never[]): void;
  /** Called for a move anywhere on the stage. */
  onMouseMove?(...event: never[]): void;
  /** Called while the object has the focus, or is one of `Key`'s listeners. */
  onKeyDown?(...event: never[]): void;
  onKeyUp?(...event: never[]): void;
  onSetFocus?(previous: InteractiveObject | null): void;
  onKillFocus?(next: InteractiveObject | null): void;
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface InteractiveObject extends InActionScript2<InputHandlers> {}

/**
 * A display object that the pointer and the keyboard can reach. Giving it any of the press or roll handlers makes it
 * a button, with a hand cursor; one that can be pressed also gets a place in the Tab order.
 * @example
 * play.accessibleName = 'Play';
 * play.onRelease = () => startGame();
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class InteractiveObject extends DisplayObject {
  /** When false, the pointer goes to a sibling behind this object, or else to its parent. Its children still take it. */
  mouseEnabled = true;
  /** When true, the second of two quick clicks is a `doubleClick` instead of a `click`. */
  doubleClickEnabled = false;
  /** When false, a button ignores the pointer and the keyboard. It still hides what lies behind it. */
  enabled = true;
  useHandCursor = true;
  /** A CSS cursor to show over this object and its children, such as `'grab'`. */
  declare cursor: string | null;
  /** Whether Tab stops here. Unless set, it does at buttons and input fields. */
  tabEnabled: boolean | undefined;
  /** Objects with an index come first in the Tab order, lowest first. The rest follow by their places. */
  tabIndex = -1;
  /** Whether it is outlined when the keyboard reaches it. Unless set, `stage.stageFocusRect` decides. */
  declare focusRect?: boolean | null;
  /** When true, a button takes over a press that began elsewhere, as the items of a menu do. */
  declare trackAsMenu?: boolean;
  /** What a screen reader calls this object. Unless set, the text inside it, or else its `name`. */
  accessibleName = '';

  constructor() {
    super();
    watchPointerProperties(InteractiveObject.prototype);
  }

  /** @internal */
  override [LISTENERS_CHANGED](type: string): void {
    super[LISTENERS_CHANGED](type);
    noteListeners(this[NODE], type);
  }

  /** @internal */
  get [TEXT_INPUT](): TextInput | null {
    return null;
  }

  /** @internal */
  [SHOW_STATE]?(state: ButtonState): void;
}
