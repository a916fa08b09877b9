import { Event, type Stage, type StorageProblem } from 'clipstage';
import { Album } from './album.js';
import type { Coloring } from './coloring.js';
import { Easel } from './easel.js';
import type { Page } from './pages.js';
import { Palette, RECENT_COLORS } from './palette.js';

function storageNotice({ code }: StorageProblem): string {
  const causes: Partial<Record<typeof code, string>> = {
    full: "This browser's storage is full",
    newer: 'This page was colored in a newer version of the app',
  };
  const cause = causes[code] ?? 'This browser is blocking storage';
  return `${cause}, so new work is not being kept. You can go on coloring; use Save to keep a picture.`;
}

/** The coloring book, without the page's own controls. */
export class ColoringApp {
  /** Called when anything that the controls show has changed. */
  onChange?: () => void;
  readonly album = new Album();
  readonly easel = new Easel();
  readonly palette = new Palette();
  page: Page | null = null;
  coloring: Coloring | null = null;
  /** Why the last picture did not open, and why work is not being saved. */
  readonly notices = { picture: '', storage: '' };
  /** Counts requests for a page, so that a slow one cannot replace a later one. */
  #requests = 0;

  constructor(stage: Stage) {
    const { easel, palette, album } = this;
    stage.addChild(easel).followGestures(stage);
    stage.addChild(palette);
    const layOut = (): void => {
      const { stageWidth, stageHeight } = stage;
      easel.layOut(palette.layOut(stageWidth, stageHeight), stageWidth, stageHeight);
    };
    stage.addEventListener(Event.RESIZE, layOut);
    layOut();
    palette.show(album.settings.color, album.settings.recent);
    palette.onPick = (color) => this.#change(() => (album.settings.color = color));
    easel.onTap = (x, y) => this.#fill(x, y);
    easel.onZoom = () => this.onChange?.();
  }

  /** Opens the page that was open last, or failing that the first. */
  async start(): Promise<void> {
    const { pages, settings } = this.album;
    await this.open(pages.find(({ id }) => id === settings.page) ?? pages[0]);
    const { picture } = this.notices;
    if (!picture) return;
    await this.open(pages[0]);
    this.#change(() => (this.notices.picture = picture));
  }

  /** If it fails, the open page stays as it is, and `notices.picture` says why. */
  async open(wanted: Page | File): Promise<void> {
    const request = ++this.#requests;
    try {
      const page = 'id' in wanted ? wanted : await this.album.add(wanted);
      const coloring = await this.album.load(page);
      if (request !== this.#requests) return;
      Object.assign(this, { page, coloring });
      this.easel.show(coloring.picture);
      this.#change(() => (this.notices.picture = ''));
    } catch (error) {
      if (request === this.#requests) this.#change(() => (this.notices.picture = (error as Error).message));
    }
  }

  async remove(page: Page): Promise<void> {
    if (page === this.page) await this.open(this.album.pages[0]);
    this.#change(() => this.album.remove(page));
  }

  /** Shows what other tabs have done, and returns the pages that they changed. */
  async reload(): Promise<Page[]> {
    const changed = this.album.reload();
    const { pages } = this.album;
    if (this.page && !pages.includes(this.page)) await this.open(pages[0]);
    else if (this.page && changed.includes(this.page)) this.coloring?.replay();
    this.#show();
    return changed;
  }

  undo(): void {
    this.#change(() => this.coloring?.undo());
  }

  redo(): void {
    this.#change(() => this.coloring?.redo());
  }

  clear(): void {
    this.#change(() => this.coloring?.clear());
  }

  #fill(x: number, y: number): void {
    const { settings } = this.album;
    const { color, recent } = settings;
    if (!this.coloring?.fill(x, y, color)) return;
    this.#change(() => {
      settings.recent = [color, ...recent.filter((other) => other !== color)].slice(0, RECENT_COLORS);
      this.notices.picture = '';
    });
  }

  /** Makes a change, saves it and shows it. */
  #change(change: () => unknown): void {
    change();
    if (this.page) this.album.settings.page = this.page.id;
    const problem = this.page && this.album.save(this.page);
    this.notices.storage = problem ? storageNotice(problem) : '';
    this.#show();
  }

  #show(): void {
    this.palette.show(this.album.settings.color, this.album.settings.recent);
    this.onChange?.();
  }
}
