import { BitmapData, PNGEncoderOptions, SharedObject, type SharedObjectOptions, type StorageProblem } from 'clipstage';
import { Coloring, type History } from './coloring.js';
import { FIRST_COLOR } from './colors.js';
import { outlinesFrom, PAGES, type Page } from './pages.js';

/** Raise it only together with a `migrateHistory` that brings every earlier version up. */
const HISTORY_VERSION = 2;

interface Index {
  /** The page that is open. */
  page: string;
  color: number;
  recent: number[];
  own: Page[];
}

function stored<Data extends object>(
  name: string,
  defaults: Data,
  options?: SharedObjectOptions<Data>,
): SharedObject<Data> {
  return SharedObject.getLocal(name, { localPath: '/coloring', defaults, ...options });
}

/** The fills of version 1 closed no gaps. */
function migrateHistory(old: Record<string, unknown>): Partial<History> {
  const steps = (old.steps ?? []) as ([number, number, number] | 'clear')[];
  return { ...old, steps: steps.map((step) => (step === 'clear' ? step : [...step, 0])) };
}

// Each is stored by itself, so that a picture too large for the storage costs no other work.
const historyOf = (page: Page): SharedObject<History> =>
  stored<History>(`steps-${page.id}`, { steps: [], undone: 0 }, { version: HISTORY_VERSION, migrate: migrateHistory });
const linesOf = (page: Page): SharedObject<{ png?: Uint8Array }> => stored(`lines-${page.id}`, {});

function checksum(bytes: Uint8Array): string {
  return (bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), bytes.length) >>> 0).toString(36);
}

/** The pages and all work on them, kept between visits. */
export class Album {
  readonly #index = stored<Index>('album', { page: PAGES[0].id, color: FIRST_COLOR, recent: [], own: [] });
  /** What has changed and is not stored yet. */
  readonly #unsaved = new Set<SharedObject<object>>();

  get settings(): Index {
    return this.#index.data;
  }

  get pages(): readonly Page[] {
    return [...PAGES, ...this.settings.own];
  }

  hasWork(page: Page): boolean {
    return historyOf(page).data.steps.length > 0;
  }

  async load(page: Page): Promise<Coloring> {
    linesOf(page).reload();
    const { png } = linesOf(page).data;
    if (!page.url && !png) throw new Error(`"${page.title}" was not saved. Add the picture again to go on with it.`);
    return new Coloring(await (page.url ? outlinesFrom(page.url) : BitmapData.load(png!)), historyOf(page).data);
  }

  /** The same picture added twice is the same page. Only its outlines are kept. */
  async add(file: File): Promise<Page> {
    const outlines = await outlinesFrom(file);
    const png = outlines.encode(outlines.rect, new PNGEncoderOptions());
    const page = { id: `own-${checksum(png)}`, title: file.name.replace(/\.\w+$/, '') || 'My picture' };
    linesOf(page).data.png = png;
    this.#unsaved.add(linesOf(page));
    const { own } = this.settings;
    return own.find(({ id }) => id === page.id) ?? own[own.push(page) - 1];
  }

  remove(page: Page): void {
    this.settings.own = this.settings.own.filter(({ id }) => id !== page.id);
    for (const part of [linesOf(page), historyOf(page)]) {
      part.clear();
      this.#unsaved.delete(part);
    }
  }

  /** Takes up the work of other tabs, so that the next save adds to it. Returns the pages whose colors changed. */
  reload(): Page[] {
    const known = this.settings.own;
    this.#index.reload();
    // The app tells pages apart by identity.
    this.settings.own = this.settings.own.map((page) => known.find(({ id }) => id === page.id) ?? page);
    return this.pages.filter((page) => historyOf(page).reload() || (!page.url && !known.includes(page)));
  }

  /** Stores the settings, the page's work, and whatever could not be stored before. Returns what went wrong. */
  save(page: Page): StorageProblem | null {
    for (const part of new Set([this.#index, historyOf(page), ...this.#unsaved])) {
      if (part.flush() === 'flushed') this.#unsaved.delete(part);
      else this.#unsaved.add(part);
    }
    return [...this.#unsaved][0]?.problem ?? null;
  }
}
