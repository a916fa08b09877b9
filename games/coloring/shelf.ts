import { PNGEncoderOptions, type BitmapData } from 'clipstage';
import type { ColoringApp } from './app.js';
import { resized, type Page } from './pages.js';

const THUMBNAIL_SIDE = 176;

export function pngUrl(picture: BitmapData): string {
  return URL.createObjectURL(new Blob([picture.encode(picture.rect, new PNGEncoderOptions())], { type: 'image/png' }));
}

/** A button for each page, with a small picture of the work so far. */
export class Shelf {
  readonly #buttons = new Map<Page, HTMLButtonElement>();

  constructor(
    readonly element: HTMLElement,
    readonly app: ColoringApp,
  ) {}

  refresh(): void {
    const { album, page: open } = this.app;
    for (const [page, button] of this.#buttons) {
      if (album.pages.includes(page)) continue;
      button.remove();
      this.#buttons.delete(page);
    }
    for (const page of album.pages) {
      const button = this.#buttons.get(page) ?? this.#add(page);
      if (page === open && button.ariaCurrent !== 'true')
        button.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      button.ariaCurrent = String(page === open);
    }
  }

  showWork(page: Page, picture: BitmapData): void {
    const image = this.#buttons.get(page)?.querySelector('img');
    if (!image) return;
    URL.revokeObjectURL(image.src);
    image.src = pngUrl(resized(picture, THUMBNAIL_SIDE));
  }

  /** Makes the pictures of work done in earlier visits or other tabs, one at a time. A page that fails says so when it is opened. */
  async showSavedWork(pages: readonly Page[]): Promise<void> {
    for (const page of pages) {
      if (page === this.app.page) continue;
      const coloring = await this.app.album.load(page).catch(() => null);
      if (coloring) this.showWork(page, coloring.picture);
    }
  }

  #add(page: Page): HTMLButtonElement {
    const button = Object.assign(document.createElement('button'), { title: page.title });
    const image = button.appendChild(Object.assign(new Image(), { alt: page.title, draggable: false }));
    if (page.url) image.src = page.url.href;
    button.addEventListener('click', () => void this.app.open(page));
    this.#buttons.set(page, button);
    return this.element.appendChild(button);
  }
}
