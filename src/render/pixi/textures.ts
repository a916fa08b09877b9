import { TextureSource } from 'pixi.js';
import type { Image } from '../item.js';
import { Spares } from '../spares.js';
import { Spans } from './spans.js';

/** A rectangle of a texture. Row 0 is the top of the picture. */
export interface Region extends Image {
  readonly texture: TextureSource;
  readonly x: number;
  readonly y: number;
  /** On software WebGL, the same pixels in ordinary memory, if they came from there. */
  data?: Uint32Array;
  release(): void;
}

/** On a dense screen, pages and what goes on them are larger in proportion, up to these. */
const PAGE_SIDE = { least: 1024, most: 2048 };
const LARGEST_ON_PAGE = { least: 384, most: 1024 };

function roundUp(size: number, step: number): number {
  return Math.ceil(size / step) * step;
}

export function createTexture(width: number, height: number, format: 'rgba8unorm' | 'rgba32float'): TextureSource {
  const scaleMode = format === 'rgba8unorm' ? 'linear' : 'nearest';
  return new TextureSource({
    width,
    height,
    format,
    scaleMode,
    alphaMode: 'premultiplied-alpha',
    autoGarbageCollect: false,
  });
}

/** Lends out whole textures: for atlas pages, for filters to work in, and for images too large to share a page. */
export class TexturePool {
  readonly #spares: Spares<TextureSource>;

  constructor(maxSide: number, onDestroy: (texture: TextureSource) => void) {
    this.#spares = new Spares({
      maxSide,
      bytesPerPixel: 4,
      mostWaste: 3,
      create: (width, height) => createTexture(width, height, 'rgba8unorm'),
      destroy(texture): void {
        onDestroy(texture);
        texture.destroy();
      },
    });
  }

  get bytes(): number {
    return this.#spares.bytes;
  }

  /** The top left of a texture that holds whatever its last borrower left. One to be kept for long should be `snug`. */
  borrow(width: number, height: number, snug = false): Region {
    const texture = this.#spares.borrow(width, height, snug);
    return { texture, x: 0, y: 0, width, height, release: () => this.#spares.giveBack(texture) };
  }

  endFrame(empty: boolean): void {
    this.#spares.endFrame(empty);
  }

  destroy(): void {
    this.#spares.destroy();
  }
}

interface Shelf {
  readonly top: number;
  readonly height: number;
  readonly columns: Spans;
}

interface Page {
  readonly sheet: Region;
  readonly rows: Spans;
  readonly shelves: Set<Shelf>;
}

/** Packs small images on shared pages, so that they are drawn in one call. */
export class Atlas {
  readonly #pool: TexturePool;
  #pages: Page[] = [];
  #emptied = false;
  #largest = LARGEST_ON_PAGE.least;

  constructor(pool: TexturePool) {
    this.#pool = pool;
  }

  /** `scale` is device pixels per stage pixel. */
  setScale(scale: number): void {
    this.#largest = Math.min(LARGEST_ON_PAGE.most, LARGEST_ON_PAGE.least * Math.max(1, scale));
  }

  /** A larger image gets a texture of its own. */
  packs(width: number, height: number): boolean {
    return width <= this.#largest && height <= this.#largest;
  }

  allocate(width: number, height: number, snug = false): Region {
    if (!this.packs(width, height)) return this.#pool.borrow(width, height, snug);
    const shelfHeight = roundUp(height, height > 64 ? 16 : 8);
    for (const page of this.#pages) {
      const region = this.#fit(page, width, height, shelfHeight);
      if (region) return region;
    }
    // A small scene needs only one small page, whatever the screen.
    const small =
      this.#largest === LARGEST_ON_PAGE.least ||
      (this.#pages.length === 0 && Math.max(width, height) <= LARGEST_ON_PAGE.least);
    const side = small ? PAGE_SIDE.least : PAGE_SIDE.most;
    const page = { sheet: this.#pool.borrow(side, side, true), rows: new Spans(side), shelves: new Set<Shelf>() };
    this.#pages.push(page);
    return this.#fit(page, width, height, shelfHeight)!;
  }

  /** Gives back the pages that are empty. */
  endFrame(): void {
    if (!this.#emptied) return;
    this.#emptied = false;
    for (const page of this.#pages) if (page.shelves.size === 0) page.sheet.release();
    this.#pages = this.#pages.filter((page) => page.shelves.size > 0);
  }

  #fit(page: Page, width: number, height: number, shelfHeight: number): Region | null {
    for (const shelf of page.shelves) {
      const x = shelf.height === shelfHeight ? shelf.columns.take(width) : -1;
      if (x >= 0) return this.#region(page, shelf, x, width, height);
    }
    const top = page.rows.take(shelfHeight);
    if (top < 0) return null;
    const shelf = { top, height: shelfHeight, columns: new Spans(page.sheet.width) };
    page.shelves.add(shelf);
    return this.#region(page, shelf, shelf.columns.take(width), width, height);
  }

  #region(page: Page, shelf: Shelf, x: number, width: number, height: number): Region {
    const release = (): void => {
      shelf.columns.give(x, width);
      if (!shelf.columns.allFree) return;
      page.shelves.delete(shelf);
      page.rows.give(shelf.top, shelf.height);
      this.#emptied ||= page.shelves.size === 0;
    };
    return { texture: page.sheet.texture, x, y: shelf.top, width, height, release };
  }
}
