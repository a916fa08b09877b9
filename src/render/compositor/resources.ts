import { frameOf, type Box } from '../../geom/box.js';
import type { Backend, Image } from '../backend.js';

/** An image that lives as long as something shows it. */
export class Resource {
  readonly image: Image;
  readonly frame: Readonly<Box>;
  users = 0;
  freed = false;
  /** What it was drawn from, kept so that the next redraw finds them. */
  parts: readonly Resource[] = [];
  onFree: (() => void) | null = null;

  constructor(image: Image) {
    this.image = image;
    this.frame = frameOf(image);
  }

  get bytes(): number {
    return 4 * this.image.width * this.image.height;
  }
}

/** Counts the users of resources. One that loses its last is freed at the next sweep, unless it has found another. */
export class Resources {
  readonly #backend: Backend;
  readonly #idle: Resource[] = [];

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Takes charge of a new resource, which has no user yet. */
  add<T extends Resource>(resource: T): T {
    this.#idle.push(resource);
    return resource;
  }

  /** Makes a new resource findable under `key` until it is freed. */
  addTo<T extends Resource>(index: Map<number, T>, key: number, resource: T): T {
    const earlier = resource.onFree;
    index.set(key, resource);
    resource.onFree = (): void => {
      if (index.get(key) === resource) index.delete(key);
      earlier?.();
    };
    return this.add(resource);
  }

  /** Lets go of `old` and holds `next`. */
  swap<T extends Resource | null>(old: Resource | null, next: T): T {
    if (next) next.users++;
    if (old && --old.users === 0) this.#idle.push(old);
    return next;
  }

  /** Frees the resource now if nothing uses it, so that its successor can take its place in memory. */
  freeIfUnused(resource: Resource): void {
    if (resource.users > 0 || resource.freed) return;
    resource.freed = true;
    resource.onFree?.();
    this.#backend.free(resource.image);
    this.dropParts(resource);
  }

  dropParts(resource: Resource): void {
    for (const part of resource.parts) this.swap(part, null);
    resource.parts = [];
  }

  sweep(): void {
    for (let resource = this.#idle.pop(); resource; resource = this.#idle.pop()) this.freeIfUnused(resource);
  }
}
