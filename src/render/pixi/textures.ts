import { TextureSource } from 'pixi.js';
import type { Image } from '../backend.js';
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

const PAGE_SIDE = 1024;
const LARGEST_ON_PAGE = 384;

function roundUp(size: number, step: number): number {
  return Math.ceil(size / step) * step;
}

/** Makes textures, and lends out whole ones for filters to work in and for images too large to share a page. */
export class TexturePool {
  bytes = 0;
  readonly #maxSide: number;
  readonly #all = new Set<TextureSource>();
  readonly #spare = new Map<number, TextureSource[]>();
  readonly #usedThisFrame = new Set<TextureSource>();

  constructor(maxSide: number) {
    this.#maxSide = maxSide;
  }

  create(width: number, height: number): TextureSource {
    this.bytes += 4 * width * height;
    const texture = new TextureSource({
      width,
      height,
      format: 'rgba8unorm',
      alphaMode: 'premultiplied-alpha',
      scaleMode: 'linear',
      autoGarbageCollect: false,
    });
    this.#all.add(texture);
    return texture;
  }

  destroy(texture: TextureSource): void {
    this.bytes -= 4 * texture.width * texture.height;
    this.#all.delete(texture);
    texture.destroy();
  }

  destroyAll(): void {
    for (const texture of this.#all) this.destroy(texture);
  }

  /** The top left of a texture that holds whatever its last borrower left. */
  borrow(width: number, height: number): Region {
    const [textureWidth, textureHeight] = [width, height].map((size) => Math.min(this.#maxSide, roundUp(size, 64)));
    const key = textureWidth * 65536 + textureHeight;
    const texture = this.#spare.get(key)?.pop() ?? this.create(textureWidth, textureHeight);
    this.#usedThisFrame.add(texture);
    const release = (): void => {
      if (!this.#spare.get(key)?.push(texture)) this.#spare.set(key, [texture]);
    };
    return { texture, x: 0, y: 0, width, height, release };
  }

  /** Destroys the spare textures that this frame had no use for. */
  endFrame(): void {
    if (this.#spare.size === 0 && this.#usedThisFrame.size === 0) return;
    for (const [key, textures] of this.#spare) {
      for (const texture of textures) if (!this.#usedThisFrame.has(texture)) this.destroy(texture);
      const kept = textures.filter((texture) => !texture.destroyed);
      if (kept.length > 0) this.#spare.set(key, kept);
      else this.#spare.delete(key);
    }
    this.#usedThisFrame.clear();
  }
}

interface Shelf {
  readonly top: number;
  readonly height: number;
  readonly columns: Spans;
}

interface Page {
  readonly texture: TextureSource;
  readonly rows: Spans;
  readonly shelves: Set<Shelf>;
}

/** Packs small images on shared pages, so that they are drawn in one call. */
export class Atlas {
  readonly #pool: TexturePool;
  #pages: Page[] = [];
  #emptied = false;

  constructor(pool: TexturePool) {
    this.#pool = pool;
  }

  /** A larger image gets a texture of its own. */
  packs(width: number, height: number): boolean {
    return width <= LARGEST_ON_PAGE && height <= LARGEST_ON_PAGE;
  }

  allocate(width: number, height: number): Region {
    if (!this.packs(width, height)) return this.#pool.borrow(width, height);
    const shelfHeight = roundUp(height, height > 64 ? 16 : 8);
    for (const page of this.#pages) {
      const region = this.#fit(page, width, height, shelfHeight);
      if (region) return region;
    }
    const page = {
      texture: this.#pool.create(PAGE_SIDE, PAGE_SIDE),
      rows: new Spans(PAGE_SIDE),
      shelves: new Set<Shelf>(),
    };
    this.#pages.push(page);
    return this.#fit(page, width, height, shelfHeight)!;
  }

  /** Destroys the pages that are empty. */
  endFrame(): void {
    if (!this.#emptied) return;
    this.#emptied = false;
    for (const page of this.#pages) if (page.shelves.size === 0) this.#pool.destroy(page.texture);
    this.#pages = this.#pages.filter((page) => page.shelves.size > 0);
  }

  #fit(page: Page, width: number, height: number, shelfHeight: number): Region | null {
    for (const shelf of page.shelves) {
      const x = shelf.height === shelfHeight ? shelf.columns.take(width) : -1;
      if (x >= 0) return this.#region(page, shelf, x, width, height);
    }
    const top = page.rows.take(shelfHeight);
    if (top < 0) return null;
    const shelf = { top, height: shelfHeight, columns: new Spans(PAGE_SIDE) };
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
    return { texture: page.texture, x, y: shelf.top, width, height, release };
  }
}
