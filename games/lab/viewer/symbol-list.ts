import { BitmapData } from 'clipstage';
import { byId, make } from '../../shared/dom.js';
import { paintCanvas } from '../ui/paint-canvas.js';
import { holdAt, measure, type Exhibit } from './exhibits.js';
import { fitting } from './preview.js';

const [WIDTH, HEIGHT] = [208, 156];
const BACKDROP = 0x3d3768;
const FEW = 8;
const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

function thumbnailOf(exhibit: Exhibit): BitmapData {
  const clip = exhibit.create();
  holdAt(clip, measure(clip).poster);
  const picture = new BitmapData(WIDTH, HEIGHT, false, BACKDROP);
  picture.draw(clip, fitting(clip.getBounds(clip), WIDTH, HEIGHT, 0.86), null, null, null, true);
  return picture;
}

/** A tile for each exhibit. The list is one stop for the Tab key, and the arrow keys move within it. */
export class SymbolList {
  readonly #gallery = byId('gallery');
  readonly #search = byId<HTMLInputElement>('search');
  readonly #exhibits = new Map<Element, Exhibit>();
  /** In view and not yet painted. A file can have thousands. */
  readonly #waiting = new Set<Element>();
  readonly #watcher = new IntersectionObserver((entries) => this.#noteInView(entries));
  #timer = 0;

  constructor(readonly choose: (exhibit: Exhibit) => void) {
    this.#search.oninput = () => this.#filter();
    this.#gallery.onkeydown = (event) => this.#move(event);
  }

  show(exhibits: readonly Exhibit[]): void {
    this.#watcher.disconnect();
    this.#waiting.clear();
    this.#exhibits.clear();
    this.#gallery.replaceChildren();
    for (const exhibit of exhibits) {
      const tile = make('button', { title: exhibit.name, onclick: () => this.choose(exhibit) });
      tile.append(make('canvas', { width: 4, height: 3 }), make('span', {}, exhibit.name), make('small', {}, '\u00a0'));
      this.#exhibits.set(tile, exhibit);
      this.#watcher.observe(this.#gallery.appendChild(tile));
    }
    Object.assign(this.#search, { value: '', hidden: exhibits.length <= FEW });
    this.#filter();
  }

  mark(chosen: Exhibit): void {
    for (const [tile, exhibit] of this.#exhibits) tile.ariaCurrent = String(exhibit === chosen);
    this.#setTabStop();
  }

  get #tiles(): HTMLElement[] {
    return [...this.#gallery.querySelectorAll<HTMLElement>('button:not([hidden])')];
  }

  #setTabStop(): void {
    const tiles = this.#tiles;
    const stop = tiles.find((tile) => tile.ariaCurrent === 'true') ?? tiles[0];
    for (const tile of tiles) tile.tabIndex = tile === stop ? 0 : -1;
  }

  #filter(): void {
    const wanted = this.#search.value.trim().toLowerCase();
    for (const [tile, { name }] of this.#exhibits) tile.toggleAttribute('hidden', !name.toLowerCase().includes(wanted));
    byId('no-match').hidden = this.#tiles.length > 0;
    this.#setTabStop();
  }

  #move(event: KeyboardEvent): void {
    const tiles = this.#tiles;
    const columns = getComputedStyle(this.#gallery).gridTemplateColumns.split(' ').length;
    const step = STEPS[event.key] ?? { ArrowUp: -columns, ArrowDown: columns }[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = tiles[Math.max(0, Math.min(tiles.length - 1, tiles.indexOf(event.target as HTMLElement) + step))];
    next.focus();
    if (next !== event.target) next.click();
  }

  #noteInView(entries: readonly IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting && this.#exhibits.has(target)) this.#waiting.add(target);
      else this.#waiting.delete(target);
    }
    this.#paintSoon();
  }

  /** One at a time, which lets the page respond in between. */
  #paintSoon(): void {
    if (this.#timer) return;
    this.#timer = window.setTimeout(() => {
      const [tile] = this.#waiting;
      this.#timer = 0;
      if (!tile) return;
      this.#waiting.delete(tile);
      this.#watcher.unobserve(tile);
      this.#paint(tile, this.#exhibits.get(tile)!);
      this.#paintSoon();
    });
  }

  #paint(tile: Element, exhibit: Exhibit): void {
    const note = tile.querySelector('small')!;
    try {
      paintCanvas(tile.querySelector('canvas')!, thumbnailOf(exhibit));
      note.textContent = exhibit.note;
    } catch {
      // Choosing it gives the reason.
      note.textContent = 'cannot be shown';
    }
  }
}
