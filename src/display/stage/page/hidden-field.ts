import type { TextField } from '../../text/text-field.js';
import type { StageCore } from '../stage-core.js';

// An input field's twin in the page holds the same text and selection. The browser edits the twin, which brings
// input methods, the clipboard, dictation and the on-screen keyboard, and each edit is replayed on the field.

export type FieldElement = HTMLInputElement | HTMLTextAreaElement;

/** The range of `before` that an edit replaced, and what with. `caret` is where the edit ends in `after`. */
export function findEdit(
  before: string,
  after: string,
  selectionStart: number,
  caret: number,
): [begin: number, end: number, text: string] {
  const shortest = Math.min(before.length, after.length);
  let tail = 0;
  while (tail < Math.min(shortest, after.length - caret) && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  let head = 0;
  while (head < Math.min(shortest - tail, selectionStart) && before[head] === after[head]) head++;
  // Two emoji can share the first half of their pair.
  if (/[\ud800-\udbff]/.test(before[head - 1] ?? '')) head--;
  return [head, before.length - tail, after.slice(head, after.length - tail)];
}

export function mirrorField(field: TextField, element: FieldElement): void {
  const { text, selectionBeginIndex: begin, selectionEndIndex: end } = field;
  if (element.value !== text) element.value = text;
  else if (element.dataset.composing) return;
  if (element.selectionStart !== begin || element.selectionEnd !== end) element.setSelectionRange(begin, end);
}

export function createFieldElement(core: StageCore, field: TextField, page: Document): FieldElement {
  const element: FieldElement = page.createElement(field.multiline ? 'textarea' : 'input');
  if (field.displayAsPassword) element.setAttribute('type', 'password');
  Object.assign(element, { autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
  const on = (type: string, listener: () => void): void => element.addEventListener(type, listener);
  on('compositionstart', () => (element.dataset.composing = 'yes'));
  on('compositionend', () => delete element.dataset.composing);
  // The field may have changed since it was last drawn, and the browser is about to act on the twin.
  for (const type of ['keydown', 'copy', 'cut', 'paste', 'beforeinput']) on(type, () => mirrorField(field, element));
  on('input', () => {
    const { value, selectionEnd } = element;
    const [begin, end, text] = findEdit(field.text, value, field.selectionBeginIndex, selectionEnd ?? value.length);
    if (core.stage.focus === field && (text || begin < end)) {
      field.setSelection(begin, end);
      core.run(() => core.keys.type(text));
    }
    mirrorField(field, element);
  });
  return element;
}
