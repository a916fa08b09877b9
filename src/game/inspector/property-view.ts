import type { DisplayNode } from '../../display/tree/display-node.js';
import { describeValue } from '../../platform/errors.js';
import { figure, kindOf, shorten } from './captions.js';
import { element, setAttribute, setText } from './dom.js';
import { sectionsOf, type Property, type Section } from './properties.js';

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement | HTMLOutputElement;

interface Field {
  property: Property;
  readonly control: Control;
  /** Holds typing that has not been applied. */
  dirty: boolean;
}

/** Runs a change as the stage. Returns a warning to show, if there is one. */
export type Editor = (change: () => void) => string;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : describeValue(error));

function format({ kind }: Property, value: unknown): string {
  if (typeof value !== 'number') return String(value);
  return kind === 'color' ? `#${(value >>> 0).toString(16).padStart(6, '0')}` : figure(value);
}

function parse({ name, kind }: Property, text: string): unknown {
  if (kind === 'color') {
    const digits = /^(?:#|0x)?([\da-f]{6}|[\da-f]{8})$/i.exec(text.trim())?.[1];
    if (digits) return parseInt(digits, 16);
    throw new RangeError(`${name} must be a colour such as #ff8800; got ${describeValue(text)}`);
  }
  if (kind !== 'number' && kind !== 'fine') return text;
  if (text.trim() !== '' && !Number.isNaN(Number(text))) return Number(text);
  throw new RangeError(`${name} must be a number; got ${describeValue(text)}`);
}

function controlFor({ kind, write }: Property): Control {
  if (!write) return element('output', { 'aria-live': 'off' });
  if (typeof kind === 'object') return element('select', {}, ...kind.map((name) => element('option', {}, name)));
  if (kind === 'switch') return element('input', { type: 'checkbox' });
  const plain = { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
  // A one-line input would drop a text's line breaks.
  return kind === 'text' ? element('textarea', { ...plain, rows: '1' }) : element('input', { ...plain, type: 'text' });
}

/** Short numbers and switches go two to a line. */
function layoutOf({ name, kind }: Property): string {
  if (name.length > (kind === 'switch' ? 18 : 12)) return 'wide long';
  return kind === 'number' || kind === 'fine' || kind === 'switch' ? '' : 'wide';
}

function hint(): HTMLElement {
  const key = (name: string): HTMLElement => element('kbd', {}, name);
  const keys = [key('/'), ' find · ', key('G'), ' keys to the game · ', key('Esc'), ' close'];
  const text = 'Choose an object in the tree, or pick one on the stage.';
  return element('p', { class: 'empty' }, text, element('span', { class: 'keys' }, ...keys));
}

const shapeOf = (sections: readonly Section[]): string =>
  JSON.stringify(sections.map(({ title, properties }) => [title, properties.map((p) => [p.name, p.kind, !p.write])]));

/** The chosen object's properties, kept up to date and open to edits. */
export class PropertyView {
  readonly #kind = element('span', { class: 'kind' });
  readonly #name = element('span', { class: 'name' });
  readonly #note = element('span', { class: 'note' });
  readonly #log = element('button', { type: 'button', title: "Write it to the browser's console" }, 'Log');
  readonly #sections = element('div', { class: 'sections' });
  readonly #message = element('p', { class: 'message', role: 'alert' });
  readonly element = element(
    'section',
    { class: 'properties', 'aria-label': 'Properties', tabindex: '-1' },
    hint(),
    element('header', {}, this.#kind, this.#name, this.#note, this.#log),
    this.#sections,
    this.#message,
  );
  readonly #edit: Editor;
  /** The sections that are folded, by title, whichever object is chosen. */
  readonly #folded = new Set(['Input']);
  #node: DisplayNode | null = null;
  #fields: Field[] = [];
  #shape = '';

  constructor(edit: Editor) {
    this.#edit = edit;
    this.#log.addEventListener('click', () => console.log(this.#node?.owner));
  }

  show(node: DisplayNode | null): void {
    if (node !== this.#node) {
      this.#letGoOfFocus();
      this.#node = node;
      this.#shape = '';
      this.#say('');
    }
    this.element.classList.toggle('chosen', node !== null);
    if (!node) return this.#build([]);
    setText(this.#kind, shorten(kindOf(node.owner)));
    setText(this.#name, shorten(node.name));
    setText(this.#note, node.stage ? '' : 'off the stage');
    try {
      this.#update(sectionsOf(node));
    } catch (error) {
      // A subclass's getter may throw.
      this.#build([]);
      this.#say(messageOf(error), true);
    }
  }

  #update(sections: readonly Section[]): void {
    const shape = shapeOf(sections);
    if (shape === this.#shape) {
      sections.flatMap(({ properties }) => properties).forEach((each, i) => (this.#fields[i].property = each));
    } else if (!this.#fields.some(({ dirty }) => dirty)) {
      this.#build(sections);
      this.#shape = shape;
    }
    for (const field of this.#fields) if (!field.dirty) this.#fill(field, field.property.value);
  }

  /** Left to the page, the focus of an element that goes would hand the keys to the game. */
  #letGoOfFocus(): void {
    if (this.#sections.matches(':focus-within')) this.element.focus();
    for (const field of this.#fields) field.dirty = false;
  }

  #build(sections: readonly Section[]): void {
    const focused = this.#fields.find(({ control }) => control.matches(':focus'))?.property.name;
    this.#letGoOfFocus();
    this.#fields = [];
    this.#shape = '';
    this.#sections.replaceChildren(
      ...sections.map(({ title, properties }) => {
        const grid = element('div', { class: 'grid' }, ...properties.map((property) => this.#addField(property)));
        const details = element('details', {}, element('summary', {}, title), grid);
        details.open = !this.#folded.has(title);
        details.addEventListener('toggle', () => this.#folded[details.open ? 'delete' : 'add'](title));
        return details;
      }),
    );
    this.#fields.find(({ property }) => property.name === focused)?.control.focus();
  }

  #addField(property: Property): HTMLElement {
    const control = controlFor(property);
    const field: Field = { property, control, dirty: false };
    this.#fields.push(field);
    control.addEventListener('input', () => (field.dirty = true));
    control.addEventListener('change', () => this.#commit(field));
    control.addEventListener('blur', () => this.#commit(field));
    if (control.matches('textarea, [type=text]')) {
      control.addEventListener('keydown', (event) => {
        if (this.#onKey(field, event as KeyboardEvent)) event.preventDefault();
      });
    }
    const name = shorten(property.name);
    return element('label', { class: layoutOf(property) }, element('span', { title: name }, name), control);
  }

  /** Returns whether the key was the field's. */
  #onKey(field: Field, { key, shiftKey, isComposing }: KeyboardEvent): boolean {
    const { kind } = field.property;
    const nudge = (key === 'ArrowUp' ? 1 : key === 'ArrowDown' ? -1 : 0) * (shiftKey ? 10 : 1);
    if (isComposing) return false;
    if (key === 'Enter' && !(shiftKey && kind === 'text')) this.#commit(field);
    else if (key === 'Escape' && field.dirty) this.#fill(field, field.property.read(), true);
    else if (nudge !== 0 && (kind === 'number' || kind === 'fine')) {
      this.#commit(field);
      this.#write(field, () => (field.property.read() as number) + nudge * (kind === 'fine' ? 0.01 : 1));
    } else return false;
    return true;
  }

  #commit(field: Field): void {
    const { property, control } = field;
    if (!field.dirty) return;
    this.#write(field, () =>
      property.kind === 'switch' ? (control as HTMLInputElement).checked : parse(property, control.value),
    );
  }

  #write(field: Field, valueOf: () => unknown): void {
    field.dirty = false;
    try {
      const value = valueOf();
      this.#say(this.#edit(() => field.property.write!(value)));
    } catch (error) {
      this.#say(messageOf(error), true);
    }
    this.#fill(field, field.property.read(), true);
  }

  /** A value that is being looked at stands still, so that the caret does. */
  #fill(field: Field, value: unknown, evenIfFocused = false): void {
    const { property, control } = field;
    const text = format(property, value);
    field.dirty = false;
    if (property.kind === 'switch') (control as HTMLInputElement).checked = !!value;
    else if (control.value !== text && (evenIfFocused || !control.matches(':focus'))) control.value = text;
    if (control.matches('textarea')) setAttribute(control, 'rows', Math.min(4, control.value.split('\n').length));
    if (property.kind === 'color') control.style.borderLeft = `14px solid #${text.slice(-6)}`;
  }

  #say(message: string, isError = false): void {
    setText(this.#message, message);
    this.#message.classList.toggle('error', isError);
  }
}
