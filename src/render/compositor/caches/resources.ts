import { frameOf, type Box } from '../../../geom/box.js';
import type { Backend } from '../../backend.js';
import type { Image } from '../../item.js';

/** Memory of a backend's, which lives as long as something shows it. */
export abstract class Shared {
  users = 0;
  freed = false;
  /** Whether to keep it a while after its last user, for art that comes back: a loop of frames, a zoom that returns. */
  lingers = false;
  /** Whether to linger through the longest loop of a timeline. */
  recurs = false;
  /** What it was drawn from, kept so that the next redraw finds them. */
  parts: readonly Shared[] = [];
  onFree: (() => void) | null = null;
  abstract readonly bytes: number;
  abstract release(backend: Backend): void;
}

export class Resource extends Shared {
  readonly image: Image;
  readonly frame: Readonly<Box>;

  constructor(image: Image) {
    super();
    this.image = image;
    this.frame = frameOf(image);
  }

  get bytes(): number {
    return 4 * this.image.width * this.image.height;
  }

  release(backend: Backend): void {
    backend.free(this.image);
  }
}

/** Unused memory is kept for this many drawn frames. */
export const LINGER_FRAMES = 120;
const RECURRING_FRAMES = 3600;
const MOST_LINGERING_BYTES = 32 * 2 ** 20;

/** Counts the users of resources. One that loses its last is freed at the next sweep, unless it has found another. */
export class Resources {
  readonly #backend: Backend;
  readonly #idle: Shared[] = [];
  /** Oldest first, each with the frame on which it lost its last user. */
  readonly #lingering = new Map<Shared, number>();
  readonly #recurring = new Map<Shared, number>();
  #lingeringBytes = 0;
  #frame = 0;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Takes charge of a new resource, which has no user yet. */
  add<T extends Shared>(resource: T): T {
    this.#idle.push(resource);
    return resource;
  }

  /** Makes a new resource findable under `key` until it is freed. */
  addTo<Key, T extends Shared>(index: Map<Key, T>, key: Key, resource: T): T {
    const earlier = resource.onFree;
    index.set(key, resource);
    resource.onFree = (): void => {
      if (index.get(key) === resource) index.delete(key);
      earlier?.();
    };
    return this.add(resource);
  }

  /** Lets go of `old` and holds `next`. */
  swap<T extends Shared | null>(old: Shared | null, next: T): T {
    if (next && next.users++ === 0 && next.lingers) this.#stopLingering(next);
    if (old && --old.users === 0) this.#idle.push(old);
    return next;
  }

  /** The same for several. */
  swapAll<T extends readonly Shared[]>(old: readonly Shared[], next: T): T {
    for (let i = 0; i < next.length; i++) this.swap(null, next[i]);
    for (let i = 0; i < old.length; i++) this.swap(old[i], null);
    return next;
  }

  /** Frees the resource now if nothing uses it, so that its successor can take its place in memory. */
  freeIfUnused(resource: Shared): void {
    if (resource.users > 0 || resource.freed) return;
    if (resource.lingers) this.#stopLingering(resource);
    resource.freed = true;
    resource.onFree?.();
    resource.release(this.#backend);
    this.dropParts(resource);
  }

  dropParts(resource: Shared): void {
    resource.parts = this.swapAll(resource.parts, []);
  }

  sweep(): void {
    for (let resource = this.#idle.pop(); resource; resource = this.#idle.pop()) {
      if (!resource.lingers) {
        this.freeIfUnused(resource);
      } else if (resource.users === 0 && !resource.freed && !this.#queueOf(resource).has(resource)) {
        this.#queueOf(resource).set(resource, this.#frame);
        this.#lingeringBytes += resource.bytes;
      }
    }
  }

  /** Sweeps, and frees what has lingered long enough, or with `all` whatever lingers. */
  endFrame(all: boolean): void {
    this.sweep();
    this.#frame++;
    this.#expire(this.#lingering, all ? 0 : LINGER_FRAMES);
    this.#expire(this.#recurring, all ? 0 : RECURRING_FRAMES);
  }

  #queueOf({ recurs }: Shared): Map<Shared, number> {
    return recurs ? this.#recurring : this.#lingering;
  }

  #expire(queue: Map<Shared, number>, frames: number): void {
    if (queue.size === 0) return;
    for (const [resource, since] of queue) {
      if (this.#frame - since < frames && this.#lingeringBytes <= MOST_LINGERING_BYTES) break;
      this.freeIfUnused(resource);
      this.sweep();
    }
  }

  #stopLingering(resource: Shared): void {
    if (this.#queueOf(resource).delete(resource)) this.#lingeringBytes -= resource.bytes;
  }
}
