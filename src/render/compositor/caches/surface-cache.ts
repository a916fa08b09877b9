import type { Box } from '../../../geom/box.js';
import type { Image } from '../../item.js';
import { Resource } from './resources.js';
import type { Supplies } from './supplies.js';
import type { SurfaceWindow } from './surface-window.js';

export const DEFAULT_SURFACE_BUDGET = 256 * 2 ** 20;

/** An object and its children, flattened and filtered. */
export class Surface extends Resource {
  /** Where the image lies from the object's origin, and the part of that which is right. */
  readonly window: Readonly<Box>;
  readonly valid: Readonly<Box>;
  /** Drawn in a hurry, and so to be drawn again once the object is at rest. */
  draft: boolean;

  constructor(image: Image, { window, valid }: SurfaceWindow, draft: boolean) {
    super(image);
    this.window = window;
    this.valid = valid;
    this.draft = draft;
  }
}

/** Something that holds a surface, and can do without it while off screen. */
export interface SurfaceHolder {
  dropIfUnseen(): void;
}

/** Surfaces by what they show, within a budget of memory. */
export class SurfaceCache {
  budget = DEFAULT_SURFACE_BUDGET;
  readonly holders = new Set<SurfaceHolder>();
  readonly #supplies: Supplies;
  readonly #index = new Map<number, Surface>();
  #evictedAt = 0;

  constructor(supplies: Supplies) {
    this.#supplies = supplies;
  }

  get overBudget(): boolean {
    return this.#supplies.stats.surfaceBytes > this.budget;
  }

  find(key: number): Surface | undefined {
    return this.#index.get(key);
  }

  add(key: number, surface: Surface): Surface {
    const { stats, resources } = this.#supplies;
    stats.surfaces++;
    stats.surfaceRedraws++;
    stats.surfaceBytes += surface.bytes;
    surface.onFree = (): void => {
      stats.surfaces--;
      stats.surfaceBytes -= surface.bytes;
    };
    return resources.addTo(this.#index, key, surface);
  }

  /** Whether `bytes` more fit, if need be after dropping the surfaces of objects that are off screen. */
  makeRoom(bytes: number): boolean {
    const { stats, frame } = this.#supplies;
    if (stats.surfaceBytes + bytes > this.budget && this.#evictedAt !== frame) {
      this.#evictedAt = frame;
      for (const holder of this.holders) holder.dropIfUnseen();
    }
    return stats.surfaceBytes + bytes <= this.budget;
  }
}
