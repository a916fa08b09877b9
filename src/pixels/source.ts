import type { PixelBuffer } from './buffer.js';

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
  #watchers: Set<SourceWatcher> | null = null;

  constructor(buffer: PixelBuffer) {
    this.buffer = buffer;
  }

  /** Differs from the last reading whenever the pixels may. */
  get version(): number {
    this.#seen = true;
    return this.#version;
  }

  /** Call on every edit. Only the first after a reading of `version` does any work, so `setPixel` can afford it. */
  changed(): void {
    if (!this.#seen) return;
    this.#seen = false;
    this.#version++;
    if (this.#watchers) for (const watcher of this.#watchers) watcher.sourceChanged();
  }

  /** Tells the watcher of the next change, and again after each reading of `version`. */
  watch(watcher: SourceWatcher): void {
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
