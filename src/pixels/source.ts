import { frameOf, type Box } from '../geom/box.js';
import type { PixelBuffer } from './buffer.js';
import { EditMap } from './edit-map.js';

export interface SourceWatcher {
  sourceChanged(): void;
}

let nextId = 1;

/** Pixels that can change while they are on show: what a `BitmapData` is to renderers, fills and filters. */
export class PixelSource {
  readonly id = nextId++;
  /** Null once disposed; whatever shows it then draws nothing. */
  buffer: PixelBuffer | null;
  #version = 0;
  #seen = true;
  /** The last version that may differ anywhere. */
  #rewritten = 0;
  /** Kept once the pixels are on show. */
  #edits: EditMap | null = null;
  #watchers: Set<SourceWatcher> | null = null;

  constructor(buffer: PixelBuffer) {
    this.buffer = buffer;
  }

  /** Differs from the last reading whenever the pixels may. */
  get version(): number {
    this.#seen = true;
    return this.#version;
  }

  /** Call on every edit, with the pixels that it may have changed if those are not all. */
  changed(area?: Readonly<Box>): void {
    this.noteEdit(area);
    this.announce();
  }

  /** Records an edit that is to be announced later. */
  noteEdit(area?: Readonly<Box>): void {
    const version = this.#seen ? this.#version + 1 : this.#version;
    if (area && this.#edits) this.#edits.mark(area, version);
    else this.#rewritten = version;
  }

  /** Boxes that hold every pixel which has changed since `version` was read. */
  editedSince(version: number): Box[] {
    return this.#rewritten > version || !this.#edits ? [frameOf(this.buffer!)] : this.#edits.since(version);
  }

  /** Only the first call after a reading of `version` does any work, so `setPixel` can afford it. */
  announce(): void {
    if (!this.#seen) return;
    this.#seen = false;
    this.#version++;
    if (this.#watchers) for (const watcher of this.#watchers) watcher.sourceChanged();
  }

  /** Tells the watcher of the next change, and again after each reading of `version`. */
  watch(watcher: SourceWatcher): void {
    const { buffer } = this;
    if (buffer && !this.#edits?.fits(buffer.width, buffer.height))
      this.#edits = new EditMap(buffer.width, buffer.height);
    this.#seen = true;
    (this.#watchers ??= new Set()).add(watcher);
  }

  unwatch(watcher: SourceWatcher): void {
    this.#watchers?.delete(watcher);
  }
}

/** The key under which a `BitmapData` keeps its source, so that lower folders can take one without importing it. */
export const PIXELS: unique symbol = Symbol('pixels');

export interface HasPixels {
  readonly [PIXELS]: PixelSource;
}
