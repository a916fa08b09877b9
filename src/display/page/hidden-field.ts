import { commonHead, commonTail } from '../../text/strings.js';
import type { TextInput } from '../../text/editing/text-input.js';
import type { FieldEdit } from '../core/input-actions.js';

// An input field's twin in the page holds the same text and selection. The browser edits the twin, which brings
// input methods, the clipboard, dictation and the on-screen keyboard, and each edit is replayed on the field.

/** What a twin needs of the stage. */
export interface TwinHost {
  /** Runs `action` as the stage's own work, if the field has the focus. */
  edit(action: () => void): void;
  /** Calls a method of the field, by way of the stage. */
  tell(...edit: FieldEdit): void;
  /** Enters text in place of the selection, unless a listener objects. */
  type(text: string): void;
}

const splitsPair = (text: string, index: number): boolean => text.codePointAt(index - 1)! > 0xffff;

/** The range of `before` that an edit replaced, and what with. `caret` is where the edit ends in `after`. */
function findEdit(before: string, after: string, selectionStart: number, caret: number): [number, number, string] {
  // Text that repeats itself could have been edited in several places, and the selection tells which.
  let tail = commonTail(before, after, after.length - caret);
  let head = commonHead(before, after, Math.min(before.length - tail, after.length - tail, selectionStart));
  // Two emoji can share either half of their pair.
  if (splitsPair(before, head)) head--;
  if (splitsPair(before, before.length - tail)) tail--;
  return [head, before.length - tail, after.slice(head, after.length - tail)];
}

/** The place in the field's text of one in the twin's, where a CR LF is one character. */
function fromTwin(text: string, index: number): number {
  for (let at = text.indexOf('\r\n'); at >= 0 && at < index; at = text.indexOf('\r\n', at + 2)) index++;
  return index;
}

export class HiddenField {
  readonly element: HTMLInputElement | HTMLTextAreaElement;
  readonly #field: TextInput;
  readonly #host: TwinHost;
  #composing = false;
  /** The field as it was when the two last agreed. */
  #agreed: { text: string; anchor: number; caret: number } | null = null;

  constructor(field: TextInput, host: TwinHost, page: Document) {
    this.#field = field;
    this.#host = host;
    const element = (this.element = page.createElement(field.multiline ? 'textarea' : 'input'));
    if (field.password) element.setAttribute('type', 'password');
    Object.assign(element, { autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
    const on = (type: string, listener: (event: InputEvent) => void): void =>
      element.addEventListener(type, listener as EventListener);

    on('focus', () => (this.#agreed = null));
    // The browser is about to act on the twin, or has moved its selection.
    for (const type of ['keydown', 'copy', 'cut', 'paste', 'beforeinput', 'compositionstart', 'selectionchange']) {
      on(type, () => this.#agree());
    }
    on('beforeinput', (event) => {
      // The twin's own history is lost whenever its value is set.
      if (!event.inputType?.startsWith('history')) return;
      event.preventDefault();
      host.edit(() => host.tell('undo', event.inputType === 'historyRedo'));
      this.mirror();
    });
    on('compositionstart', () => (this.#composing = true));
    on('input', (event) => this.#replay(this.#composing || event.inputType === 'insertCompositionText'));
    on('compositionend', () => {
      // An input method whose text the field has already taken or dropped has nothing to add.
      if (this.#composing && !this.#fieldChanged('text')) this.#replay((this.#composing = false));
      this.#composing = false;
    });
  }

  /** Gives the twin whatever has changed in the field. */
  mirror(): void {
    const { element } = this;
    const { text, anchor, caret, numeric } = this.#field;
    if (numeric !== (element.inputMode === 'numeric')) element.inputMode = numeric ? 'numeric' : '';
    if (!this.#fieldChanged('text', 'anchor', 'caret')) return;
    this.#agreed = { text, anchor, caret };
    const value = this.#toTwin(text);
    if (element.value !== value) {
      // This ends a composition, in some browsers without a word.
      this.#composing = false;
      element.value = value;
    }
    const [from, to] = [anchor, caret].map((index) => this.#toTwin(text.slice(0, index)).length);
    const [begin, end] = from < to ? [from, to] : [to, from];
    if (element.selectionStart === begin && element.selectionEnd === end) return;
    element.setSelectionRange(begin, end, from > to ? 'backward' : 'forward');
  }

  #fieldChanged(...parts: ('text' | 'anchor' | 'caret')[]): boolean {
    return parts.some((part) => this.#field[part] !== this.#agreed?.[part]);
  }

  /** A `textarea` has only line feeds, and an `input` no breaks at all. */
  #toTwin(text: string): string {
    return this.#field.multiline ? text.replace(/\r\n?/g, '\n') : text.replace(/\r\n?|\n/g, ' ');
  }

  /** The field's changes come first. Without any, it follows the twin's selection, which a phone's keyboard moves. */
  #agree(): void {
    this.mirror();
    const field = this.#field;
    const { selectionStart, selectionEnd, selectionDirection, value } = this.element;
    if (this.#composing || value !== this.#toTwin(field.text)) return;
    const [begin, end] = [selectionStart!, selectionEnd!].map((index) => fromTwin(field.text, index));
    if (begin === Math.min(field.anchor, field.caret) && end === Math.max(field.anchor, field.caret)) return;
    const [anchor, caret] = selectionDirection === 'backward' ? [end, begin] : [begin, end];
    this.#host.edit(() => this.#host.tell('select', anchor, caret));
    this.#agreed = { text: field.text, anchor: field.anchor, caret: field.caret };
  }

  #replay(composing: boolean): void {
    const field = this.#field;
    const { value, selectionStart, selectionEnd } = this.element;
    this.#host.edit(() => {
      this.#host.tell('dropComposition');
      const { text: before, anchor, caret } = field;
      const start = this.#toTwin(before.slice(0, Math.min(anchor, caret))).length;
      const shown = this.#toTwin(before);
      if (shown === value && anchor === caret) return;
      const [from, to, text] = findEdit(shown, value, start, selectionEnd!);
      if (from === to && !text) return;
      const [begin, end] = [fromTwin(before, from), fromTwin(before, to)];
      this.#host.tell('target', begin, end);
      if (composing) return this.#host.tell('compose', text, Math.max(0, begin + selectionStart! - from));
      this.#host.type(text);
      // A correction that was refused must not leave its word selected.
      if (field.text === before && field.anchor === begin && field.caret === end)
        this.#host.tell('target', anchor, caret);
    });
    this.#agreed = null;
    this.mirror();
  }
}
