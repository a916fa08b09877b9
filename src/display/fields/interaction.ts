// Connects a text field to the mouse, the focus and the stage's clock.
import { Event } from '../../events/event.js';
import { TextEvent, type MouseEvent } from '../../events/input-events.js';
import { Editor, type EditRules } from '../../text/editing/editor.js';
import { STATE, TELL, type TextBox } from './text-box.js';

type Field = TextBox & EditRules & { readonly mouseWheelEnabled: boolean };

const BLINK_MS = 530;
/** What is being composed must be entered before the game's own listeners read the text. */
const FIRST = 2 ** 31 - 1;

/** For each field, the part of a line that a trackpad has moved and the text has not. */
const wheelTravel = /* @__PURE__ */ new WeakMap<Field, number>();

/** The address of the link at a point of the field, or the empty string. */
export function linkAt(field: TextBox, x: number, y: number): string {
  const { layout, content } = field[STATE];
  // This is asked on every move of the mouse, and finding a character means measuring.
  if (!layout.lines[field.getLineIndexAtPoint(x, y)]?.pieces.some(({ style }) => style.url)) return '';
  return content.styleAt(field.getCharIndexAtPoint(x, y))?.url ?? '';
}

/** A listener for `click`. */
export function followLink(this: Field, { localX, localY }: MouseEvent): void {
  const url = linkAt(this, localX, localY);
  if (url) this.dispatchEvent(new TextEvent('link', true, false, url.replace(/^event:/i, '')));
}

/** A listener for `mouseWheel`. At either end of the text, the wheel is left to the page. */
export function scrollByWheel(this: Field, event: MouseEvent): void {
  const { delta } = event;
  // With Ctrl, the wheel is a zoom or a pinch.
  if (!this.mouseWheelEnabled || event.ctrlKey) return;
  if (!delta || this.scrollV === (delta > 0 ? 1 : this.maxScrollV)) return;
  const held = wheelTravel.get(this) ?? 0;
  const travel = delta + (held * delta > 0 ? held : 0);
  const lines = Math.trunc(travel * (1 + 1e-9));
  wheelTravel.set(this, travel - lines);
  this.scrollV -= lines;
  event.preventDefault();
}

export function createEditor(field: Field): Editor {
  const state = field[STATE];
  let stopBlinking: (() => void) | undefined;

  // The caret stays lit while the user is typing.
  const restartBlink = (): void => {
    const { stage } = field;
    stopBlinking?.();
    stopBlinking = undefined;
    state.show({ caretLit: state.look.focused });
    if (!stage || !state.look.focused) return;
    const timer = stage.setInterval(() => state.show({ caretLit: !state.look.caretLit }), BLINK_MS);
    stopBlinking = () => stage.clearInterval(timer);
  };
  const showFocus = (focused: boolean): void => {
    if (!focused) editor.commitComposition();
    state.show({ focused: focused && state.setting.editable });
    restartBlink();
  };

  const editor = new Editor(state, field, {
    mayType: (text) => field.dispatchEvent(new TextEvent('textInput', true, true, text)),
    edited(changed) {
      restartBlink();
      if (!changed) return;
      field.dispatchEvent(new Event('change', true));
      field[TELL]('onChanged');
    },
  });
  const underMouse = (): number => editor.indexAt(field.mouseX, field.mouseY);

  field.addEventListener('focusIn', () => showFocus(true));
  field.addEventListener('focusOut', () => showFocus(false), false, FIRST);
  field.addEventListener('addedToStage', () => Object.is(field.stage?.focus, field) && showFocus(true));
  field.addEventListener('removedFromStage', () => showFocus(false));
  field.addEventListener('doubleClick', () => state.setting.editable && editor.selectWord(underMouse()));
  field.addEventListener('mouseDown', ({ shiftKey }) => {
    const { stage } = field;
    if (!stage || !state.setting.editable) return;
    const index = underMouse();
    editor.commitComposition();
    const drag = ({ buttonDown, type }: MouseEvent): void => {
      if (type === 'mouseMove' && buttonDown) return editor.moveCaret(underMouse(), true);
      stage.removeEventListener('mouseMove', drag);
      stage.removeEventListener('mouseUp', drag);
    };
    stage.addEventListener('mouseMove', drag);
    stage.addEventListener('mouseUp', drag);
    editor.moveCaret(index, shiftKey);
  });
  field.doubleClickEnabled = true;
  return editor;
}
