import { Event } from './event.js';

/** What mouse and touch events share. */
export class PointerInputEvent extends Event {
  /** The position in stage coordinates. */
  stageX = NaN;
  stageY = NaN;
  /** The device behind the event; `keyboard` for a button pressed with Enter or Space. */
  pointerType: 'mouse' | 'touch' | 'pen' | 'keyboard' = 'mouse';

  constructor(
    type: string,
    bubbles = true,
    cancelable = false,
    /** The position in the target's coordinates. */
    public localX = NaN,
    public localY = NaN,
    /** For over and out events, the object on the other side of the move. */
    public relatedObject: Event['target'] = null,
    public ctrlKey = false,
    public altKey = false,
    public shiftKey = false,
  ) {
    super(type, bubbles, cancelable);
  }

  /** Does nothing: a running stage draws every change at the screen's next refresh. */
  updateAfterEvent(): void {}
}

/**
 * The mouse, a pen, or the first finger on the screen.
 * @example
 * button.addEventListener(MouseEvent.CLICK, (event) => console.log(event.stageX, event.stageY));
 */
export class MouseEvent extends PointerInputEvent {
  static readonly CLICK = 'click';
  static readonly DOUBLE_CLICK = 'doubleClick';
  static readonly MIDDLE_CLICK = 'middleClick';
  static readonly MIDDLE_MOUSE_DOWN = 'middleMouseDown';
  static readonly MIDDLE_MOUSE_UP = 'middleMouseUp';
  static readonly MOUSE_DOWN = 'mouseDown';
  static readonly MOUSE_MOVE = 'mouseMove';
  static readonly MOUSE_OUT = 'mouseOut';
  static readonly MOUSE_OVER = 'mouseOver';
  static readonly MOUSE_UP = 'mouseUp';
  static readonly MOUSE_WHEEL = 'mouseWheel';
  static readonly RELEASE_OUTSIDE = 'releaseOutside';
  static readonly RIGHT_CLICK = 'rightClick';
  static readonly RIGHT_MOUSE_DOWN = 'rightMouseDown';
  static readonly RIGHT_MOUSE_UP = 'rightMouseUp';
  static readonly ROLL_OUT = 'rollOut';
  static readonly ROLL_OVER = 'rollOver';

  /** `delta` in whole lines, for what moves by steps. It is 0 until a trackpad's fractions add up to one. */
  wholeDelta: number;

  constructor(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    localX?: number,
    localY?: number,
    relatedObject?: Event['target'],
    ctrlKey?: boolean,
    altKey?: boolean,
    shiftKey?: boolean,
    public buttonDown = false,
    /** Lines that the wheel turned, positive away from the user. A trackpad gives fractions. */
    public delta = 0,
  ) {
    super(type, bubbles, cancelable, localX, localY, relatedObject, ctrlKey, altKey, shiftKey);
    this.wholeDelta = Math.trunc(delta);
  }
}

/** One finger of several. The first finger also causes mouse events. */
export class TouchEvent extends PointerInputEvent {
  static readonly TOUCH_BEGIN = 'touchBegin';
  static readonly TOUCH_END = 'touchEnd';
  static readonly TOUCH_MOVE = 'touchMove';
  static readonly TOUCH_OUT = 'touchOut';
  static readonly TOUCH_OVER = 'touchOver';
  static readonly TOUCH_ROLL_OUT = 'touchRollOut';
  static readonly TOUCH_ROLL_OVER = 'touchRollOver';
  static readonly TOUCH_TAP = 'touchTap';

  constructor(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    /** The same from a finger's `touchBegin` to its `touchEnd`. */
    public touchPointID = 0,
    public isPrimaryTouchPoint = false,
    localX?: number,
    localY?: number,
    public sizeX = NaN,
    public sizeY = NaN,
    public pressure = NaN,
    relatedObject?: Event['target'],
    ctrlKey?: boolean,
    altKey?: boolean,
    shiftKey?: boolean,
  ) {
    super(type, bubbles, cancelable, localX, localY, relatedObject, ctrlKey, altKey, shiftKey);
  }
}

/** A key, sent to `stage.focus` or else to the stage. `keyDown` repeats while the key is held. */
export class KeyboardEvent extends Event {
  static readonly KEY_DOWN = 'keyDown';
  static readonly KEY_UP = 'keyUp';

  /** True when the key was already down. */
  repeat = false;
  /** The key's place, as the page names it: `KeyW` is the one that a US keyboard labels W, on any layout. */
  code = '';

  constructor(
    type: string,
    bubbles = true,
    cancelable = false,
    public charCode = 0,
    public keyCode = 0,
    public keyLocation = 0,
    /** Control, or Command on a Mac. */
    public ctrlKey = false,
    public altKey = false,
    public shiftKey = false,
  ) {
    super(type, bubbles, cancelable);
  }

  /** Does nothing: a running stage draws every change at the screen's next refresh. */
  updateAfterEvent(): void {}
}

/** The focus has moved, or the user is about to move it. `preventDefault()` on a `…FocusChange` keeps it where it is. */
export class FocusEvent extends Event {
  static readonly FOCUS_IN = 'focusIn';
  static readonly FOCUS_OUT = 'focusOut';
  static readonly KEY_FOCUS_CHANGE = 'keyFocusChange';
  static readonly MOUSE_FOCUS_CHANGE = 'mouseFocusChange';

  constructor(
    type: string,
    bubbles = true,
    cancelable = false,
    /** The object that loses the focus to the target, or takes it from the target. */
    public relatedObject: Event['target'] = null,
    public shiftKey = false,
    public keyCode = 0,
  ) {
    super(type, bubbles, cancelable);
  }
}

/** Text about to enter an input field. `preventDefault()` keeps it out. */
export class TextEvent extends Event {
  static readonly LINK = 'link';
  static readonly TEXT_INPUT = 'textInput';

  constructor(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    public text = '',
  ) {
    super(type, bubbles, cancelable);
  }
}
