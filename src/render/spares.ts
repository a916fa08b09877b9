import { LINGER_FRAMES } from './compositor/caches/resources.js';

interface Sized {
  readonly width: number;
  readonly height: number;
}

export interface SpareKind<T> {
  readonly maxSide: number;
  readonly bytesPerPixel: number;
  /** How many times the pixels asked for a spare may have. */
  readonly mostWaste: number;
  create(width: number, height: number): T;
  destroy(thing: T): void;
}

/** Past this, spares that the frame did not use go at once. */
const MOST_SPARE_BYTES = 96 * 2 ** 20;

/** Lends out textures, canvases and the like, so that sizes which vary from frame to frame make no new ones. */
export class Spares<T extends Sized> {
  bytes = 0;
  readonly #kind: SpareKind<T>;
  /** Each with the frame on which it came back; −1 while it is lent. */
  readonly #all: { thing: T; since: number }[] = [];
  #frame = 0;

  constructor(kind: SpareKind<T>) {
    this.#kind = kind;
  }

  /** At least the size asked for. One that will be kept for long should be `snug`. */
  borrow(width: number, height: number, snug = false): T {
    const { maxSide, mostWaste, bytesPerPixel } = this.#kind;
    const all = this.#all;
    const newWidth = Math.min(maxSide, roundUp(width, snug));
    const newHeight = Math.min(maxSide, roundUp(height, snug));
    let least = (snug ? 1 : mostWaste) * newWidth * newHeight + 1;
    let best = -1;
    for (let i = 0; i < all.length; i++) {
      const { thing, since } = all[i];
      if (since < 0 || thing.width < width || thing.height < height || thing.width * thing.height >= least) continue;
      least = thing.width * thing.height;
      best = i;
    }
    if (best < 0) {
      best = all.push({ thing: this.#kind.create(newWidth, newHeight), since: -1 }) - 1;
      this.bytes += bytesPerPixel * newWidth * newHeight;
    }
    all[best].since = -1;
    return all[best].thing;
  }

  giveBack(thing: T): void {
    const all = this.#all;
    for (let i = 0; i < all.length; i++) if (all[i].thing === thing) all[i].since = this.#frame;
  }

  /** Destroys the spares that have not been used of late, or `every` one. */
  endFrame(every: boolean): void {
    const all = this.#all;
    let spareBytes = 0;
    for (let i = all.length - 1; i >= 0; i--) {
      const { thing, since } = all[i];
      if (since < 0 || (since === this.#frame && !every)) continue;
      const bytes = this.#kind.bytesPerPixel * thing.width * thing.height;
      if (
        !every &&
        this.#frame - since < LINGER_FRAMES &&
        (spareBytes === 0 || spareBytes + bytes <= MOST_SPARE_BYTES)
      ) {
        spareBytes += bytes;
        continue;
      }
      this.#kind.destroy(thing);
      this.bytes -= bytes;
      all.splice(i, 1);
    }
    this.#frame++;
  }

  destroy(): void {
    for (const { thing } of this.#all.splice(0)) this.#kind.destroy(thing);
    this.bytes = 0;
  }
}

/** To a multiple of 64, or of up to a quarter of the size. */
function roundUp(size: number, snug: boolean): number {
  const step = snug ? 64 : Math.max(64, 1 << (29 - Math.clz32(size | 4)));
  return Math.ceil(size / step) * step;
}
