import { childrenOf, type DisplayNode } from '../../display/tree/display-node.js';
import { kindOf, shorten, textOf, titleOf } from './captions.js';
import type { Choice } from './choice.js';
import { element, setAttribute, setText } from './dom.js';
import { Outline } from './outline.js';

const INDENT = 14;
/** Deeper rows are indented no further, so that their names stay in sight. */
const DEEPEST_INDENT = 12;
const SPARE_ROWS = 4;

function tagsOf(node: DisplayNode): string {
  const tags = [
    !node.visible && 'hidden',
    node.maskOf && 'mask',
    node.pace?.paused && 'paused',
    node.filters.length > 0 && 'fx',
    childrenOf(node).length.toLocaleString('en'),
  ];
  return tags.filter((tag) => tag && tag !== '0').join(' · ');
}

/** The live tree, and its search. Only the rows in sight are elements. */
export class TreeView {
  readonly list = element('div', { class: 'tree', role: 'tree', tabindex: '0', 'aria-label': 'Display list' });
  readonly search = element('input', {
    type: 'search',
    placeholder: 'Find by name, class or text',
    'aria-label': 'Find by name, class or text',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
  readonly #found = element('span', { class: 'found', role: 'status' });
  readonly element = element(
    'section',
    { class: 'outline' },
    element('div', { class: 'search' }, this.search, this.#found),
    this.list,
  );
  readonly #sheet = this.list.appendChild(element('div', { class: 'sheet', role: 'none' }));
  readonly #outline: Outline;
  readonly #choice: Choice;
  /** The node that each row's element shows. */
  readonly #shown = new WeakMap<Element, DisplayNode>();
  readonly #rowHeight = matchMedia('(pointer: coarse)').matches ? 34 : 22;
  /** Where the chosen row is, or was before its object went. */
  #cursor = -1;

  constructor(top: DisplayNode, choice: Choice) {
    const { list, search } = this;
    const outline = (this.#outline = new Outline(top));
    this.#choice = choice;
    list.style.setProperty('--row', `${this.#rowHeight}px`);
    list.addEventListener('scroll', () => this.#paint());
    list.addEventListener('keydown', (event) => this.#onKey(event) && event.preventDefault());
    list.addEventListener('pointerover', (event) => choice.hover(this.#nodeAt(event)));
    list.addEventListener('pointerleave', () => choice.hover(null));
    list.addEventListener('click', (event) => {
      const node = this.#nodeAt(event);
      if (!node) return;
      const onTwist = (event.target as Element).className === 'twist' && outline.isOpen(node) !== null;
      if (onTwist || event.detail === 2) this.#setOpen(node, !outline.isOpen(node));
      else choice.choose(node);
    });
    search.addEventListener('input', () => this.#find(search.value));
    search.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && search.value) this.#find((search.value = ''));
      else if (event.key === 'Enter' || event.key === 'ArrowDown') {
        list.focus();
        this.#goTo(0);
      } else return;
      event.preventDefault();
    });
  }

  refresh(): void {
    const outline = this.#outline;
    outline.refresh();
    const index = outline.rows.indexOf(this.#choice.chosen()!);
    if (index >= 0) this.#cursor = index;
    setText(this.#found, outline.searching ? `${outline.rows.length.toLocaleString('en')} found` : '');
    this.#sheet.style.height = `${outline.rows.length * this.#rowHeight}px`;
    this.#paint();
  }

  /** Brings the chosen object's row into sight, ending a search that hides it. */
  reveal(): void {
    const { list } = this;
    const node = this.#choice.chosen();
    const outline = this.#outline;
    if (node && !outline.rows.includes(node)) outline.search = this.search.value = '';
    if (node) outline.reveal(node);
    this.refresh();
    if (!node || outline.rows[this.#cursor] !== node) return;
    const top = this.#cursor * this.#rowHeight;
    const nearest = Math.min(Math.max(list.scrollTop, top + this.#rowHeight - list.clientHeight), top);
    const far = Math.abs(nearest - list.scrollTop) > list.clientHeight;
    list.scrollTop = far ? top - list.clientHeight / 2 : nearest;
    this.#paint();
  }

  #find(search: string): void {
    this.#outline.search = search;
    this.list.scrollTop = 0;
    this.#cursor = -1;
    this.refresh();
    if (!search) this.reveal();
  }

  #nodeAt({ target }: Event): DisplayNode | null {
    const row = (target as Element).closest('.row');
    return row && this.#shown.get(row)!;
  }

  #setOpen(node: DisplayNode, open: boolean): void {
    this.#outline.setOpen(node, open);
    this.refresh();
  }

  #goTo(index: number): void {
    const { rows } = this.#outline;
    if (rows.length > 0) this.#choice.choose(rows[Math.min(Math.max(index, 0), rows.length - 1)]);
  }

  /** Returns whether the key was the tree's. */
  #onKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    this.refresh();
    const outline = this.#outline;
    const node = this.#choice.chosen();
    const open = node && outline.isOpen(node);
    const page = Math.max(1, Math.floor(this.list.clientHeight / this.#rowHeight) - 1);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
    if (Object.hasOwn(steps, key)) this.#goTo(this.#cursor + steps[key as keyof typeof steps]);
    else if (key === 'ArrowRight') {
      if (open === false) this.#setOpen(node!, true);
      else if (open) this.#goTo(this.#cursor + 1);
    } else if (key === 'ArrowLeft') {
      if (open) this.#setOpen(node!, false);
      else if (node?.parent && !outline.searching) this.#choice.choose(node.parent);
    } else return false;
    return true;
  }

  #paint(): void {
    const { list } = this;
    const { rows } = this.#outline;
    const { children } = this.#sheet;
    const first = Math.max(0, Math.floor(list.scrollTop / this.#rowHeight) - SPARE_ROWS);
    const inSight = Math.ceil(list.clientHeight / this.#rowHeight) + 2 * SPARE_ROWS;
    const count = Math.max(0, Math.min(inSight, rows.length - first));
    while (children.length > count) children[count].remove();
    while (children.length < count) {
      const parts = ['twist', 'kind', 'name', 'note', 'tags'].map((part) => element('span', { class: part }));
      this.#sheet.append(element('div', { class: 'row', role: 'treeitem' }, ...parts));
    }
    for (let i = 0; i < count; i++) this.#paintRow(children[i] as HTMLElement, first + i);
    setAttribute(list, 'aria-activedescendant', list.querySelector('[aria-selected=true]')?.id ?? null);
  }

  #paintRow(row: HTMLElement, index: number): void {
    const outline = this.#outline;
    const node = outline.rows[index];
    const level = outline.levelOf(node);
    const [, kind, name, note, tags] = row.children;
    const text = textOf(node);
    const place = outline.searching && node.parent ? `in ${titleOf(node.parent)}` : '';
    this.#shown.set(row, node);
    row.style.top = `${index * this.#rowHeight}px`;
    row.style.paddingLeft = `${Math.min(level, DEEPEST_INDENT) * INDENT}px`;
    row.classList.toggle('unseen', !node.shown);
    setAttribute(row, 'id', `row-${index}`);
    setAttribute(row, 'aria-level', level + 1);
    setAttribute(row, 'aria-expanded', outline.isOpen(node));
    setAttribute(row, 'aria-selected', node === this.#choice.chosen());
    setText(kind, shorten(kindOf(node.owner)));
    setText(name, shorten(node.name));
    setText(note, text ? `“${shorten(text)}”` : place);
    setText(tags, tagsOf(node));
  }
}
