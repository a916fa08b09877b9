import type { Device } from '../device.js';
import type { Region } from '../textures.js';

/** The most that one call may use. */
export const MOST_RAMPS = 128;
const ROWS = 2 * MOST_RAMPS;

/** The ramps of recent shade passes, one to a row of a small texture. */
export class Ramps {
  readonly #device: Device;
  readonly #rows = new Map<Uint32Array, number>();
  #sheet: Region | null = null;

  constructor(device: Device) {
    this.#device = device;
  }

  /** Returns the texture, in which the next `count` ramps will all find a row. */
  makeRoom(count: number): Region {
    if (this.#rows.size + count > ROWS) this.#rows.clear();
    return (this.#sheet ??= this.#device.pool.borrow(256, ROWS, true));
  }

  rowOf(ramp: Uint32Array): number {
    let y = this.#rows.get(ramp);
    if (y === undefined) {
      this.#rows.set(ramp, (y = this.#rows.size));
      this.#device.write({ ...this.#sheet!, y }, { width: 256, height: 1, data: ramp });
    }
    return y;
  }

  endFrame(empty: boolean): void {
    if (!empty) return;
    this.#sheet?.release();
    this.#sheet = null;
    this.#rows.clear();
  }
}
