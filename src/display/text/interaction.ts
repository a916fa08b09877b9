// Connects a text field to the mouse, the focus and the stage's clock.
import { Event } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import { TextEvent, type MouseEvent } from '../../events/input-events.js';
import { Editor } from './editor.js';
import { announceScroll, ART } from './text-box.js';
import type { TextField } from './text-field.js';

const BLINK_MS = 530;

/** A listener for `click`. */
export function followLink(this: TextField, { localX, localY }: MouseEvent): void {
  const url = this[ART].setting.content.styles[this.getCharIndexAtPoint(localX, localY)]?.url;
  if (url) this.dispatchEvent(new TextEvent('link', true, false, url.replace(/^event:/i, '')));
}

/** A listener for `mouseWheel`. */
export function scrollByWheel(this: TextField, event: MouseEvent): void {
  if (!this.mouseWheelEnabled || this.maxScrollV === 1) return;
  this.scrollV -= Math.sign(event.delta) * Math.ceil(Math.abs(event.delta));
  event.preventDefault();
}

export function createEditor(field: TextField): Editor {
  const art = field[ART];
  let stopBlinking: (() => void) | undefined;
  let scrolled = '1,0';

  // The caret stays lit while the user is typing.
  const restartBlink = (): void => {
    const { stage } = field;
    stopBlinking?.();
    stopBlinking = undefined;
    art.show({ caretLit: art.look.focused });
    if (!stage || !art.look.focused) return;
    const timer = stage.setInterval(() => art.show({ caretLit: !art.look.caretLit }), BLINK_MS);
    stopBlinking = () => stage.clearInterval(timer);
  };
  const showFocus = (focused: boolean): void => {
    art.show({ focused: focused && field.type === 'input' });
    restartBlink();
  };

  const editor = new Editor(art, field, {
    mayType: (text) => field.dispatchEvent(new TextEvent('textInput', true, true, text)),
    edited(changed) {
      restartBlink();
      if (scrolled !== (scrolled = `${field.scrollV},${field.scrollH}`)) announceScroll(field);
      if (!changed) return;
      field.dispatchEvent(new Event('change', true));
      callHandler(field.onChanged, field, [field]);
    },
  });
  const underMouse = (): number => editor.indexAt(field.mouseX, field.mouseY);

  field.addEventListener('focusIn', () => showFocus(true));
  field.addEventListener('focusOut', () => showFocus(false));
  field.addEventListener('removedFromStage', () => showFocus(false));
  field.addEventListener('doubleClick', () => field.type === 'input' && editor.selectWord(underMouse()));
  field.addEventListener('mouseDown', ({ shiftKey }) => {
    const { stage } = field;
    if (!stage || field.type !== 'input') return;
    const drag = ({ buttonDown, type }: MouseEvent): void => {
      if (type === 'mouseMove' && buttonDown) return editor.moveCaret(underMouse(), true);
      stage.removeEventListener('mouseMove', drag);
      stage.removeEventListener('mouseUp', drag);
    };
    stage.addEventListener('mouseMove', drag);
    stage.addEventListener('mouseUp', drag);
    editor.moveCaret(underMouse(), shiftKey);
  });
  field.doubleClickEnabled = true;
  return editor;
}
