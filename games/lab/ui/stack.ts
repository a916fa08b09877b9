import { FILTER_KINDS } from '../filter-kinds.js';
import type { Layer } from '../setup.js';
import { make } from '../../shared/dom.js';
import { iconButton } from './icon-button.js';
import { showFields } from './fields.js';

/** The list of filters, which it edits in place. One at a time is open. */
export class Stack {
  #layers: Layer[] = [];
  #open: Layer | undefined;

  constructor(
    private readonly list: HTMLElement,
    private readonly changed: () => void,
  ) {}

  show(layers: Layer[], open: Layer | undefined = layers.at(-1)): void {
    this.#layers = layers;
    this.#open = open;
    this.refresh();
  }

  refresh(): void {
    this.list.replaceChildren(...this.#layers.map((layer, i) => this.#card(layer, i)));
  }

  add(layer: Layer): void {
    this.#open = layer;
    this.#layers.push(layer);
    this.#edited(this.#layers.length - 1);
    this.list.lastElementChild!.scrollIntoView({ block: 'nearest' });
  }

  /** Rebuilding the list loses the focus, so it goes to a button of the card at `index`. */
  #focus(index: number, button = 'title'): void {
    this.refresh();
    const card = this.list.children[Math.min(index, this.#layers.length - 1)];
    (card?.querySelector<HTMLElement>(`.${button}:enabled`) ?? card?.querySelector<HTMLElement>('.title'))?.focus();
  }

  #edited(index: number, button?: string): void {
    this.#focus(index, button);
    this.changed();
  }

  #move(from: number, to: number): void {
    this.#layers.splice(to, 0, ...this.#layers.splice(from, 1));
  }

  #card(layer: Layer, i: number): HTMLElement {
    const { label, controls } = FILTER_KINDS[layer.kind];
    const isOpen = layer === this.#open;
    const step = (button: 'up' | 'down', to: number): HTMLElement =>
      iconButton(
        button,
        `Move ${label} ${button}`,
        () => (this.#move(i, to), this.#edited(to, button)),
        !this.#layers[to],
      );
    const enabled = make('input', { type: 'checkbox', checked: layer.enabled, ariaLabel: `Apply ${label}` });
    enabled.onchange = () => {
      layer.enabled = enabled.checked;
      this.changed();
    };
    const title = make('button', { className: 'title', ariaExpanded: String(isOpen) }, label);
    title.onclick = () => {
      this.#open = isOpen ? undefined : layer;
      this.#focus(i);
    };
    const grip = make('span', { className: 'grip', title: 'Drag to reorder' });
    const remove = iconButton('remove', `Remove ${label}`, () => (this.#layers.splice(i, 1), this.#edited(i)));
    const card = make(
      'li',
      { className: 'layer' },
      make('header', {}, grip, enabled, title, step('up', i - 1), step('down', i + 1), remove),
    );
    if (isOpen)
      showFields(card.appendChild(make('div', { className: 'fields' })), controls, layer.values, this.changed);
    this.#makeDraggable(grip, card, layer);
    return card;
  }

  /** While a card is dragged the list is reordered by CSS alone, because moving an element would end the drag. */
  #makeDraggable(grip: HTMLElement, card: HTMLElement, layer: Layer): void {
    grip.onpointerdown = ({ pointerId }) => {
      const cards = new Map(this.#layers.map((other, i) => [other, this.list.children[i] as HTMLElement]));
      grip.setPointerCapture(pointerId);
      card.classList.add('dragged');
      grip.onpointermove = ({ clientY }) => {
        const from = this.#layers.indexOf(layer);
        const to = this.#layers.filter((other) => {
          const { top, height } = cards.get(other)!.getBoundingClientRect();
          return other !== layer && top + height / 2 < clientY;
        }).length;
        if (to === from) return;
        this.#move(from, to);
        this.#layers.forEach((other, i) => (cards.get(other)!.style.order = String(i)));
        this.changed();
      };
    };
    grip.onlostpointercapture = () => this.refresh();
  }
}
