import type { Device } from './device.js';
import type { Region } from './textures.js';

const ROWS = 64;

/** The ramps of recent shade passes, one to a row of a small texture. */
export class Ramps {
  readonly #device: Device;
  readonly #rows = new Map<Uint32Array, Region>();
  #sheet: Region | null = null;
  #used = false;

  constructor(device: Device) {
    this.#device = device;
  }

  find(ramp: Uint32Array): Region {
    this.#used = true;
    let row = this.#rows.get(ramp);
    if (row) return row;
    if (this.#rows.size === ROWS) this.#rows.clear();
    this.#sheet ??= this.#device.pool.borrow(256, ROWS);
    row = { ...this.#sheet, y: this.#rows.size, height: 1 };
    this.#device.write(row, { width: 256, height: 1, data: ramp });
    this.#rows.set(ramp, row);
    return row;
  }

  endFrame(): void {
    if (!this.#used && this.#sheet) {
      this.#sheet.release();
      this.#sheet = null;
      this.#rows.clear();
    }
    this.#used = false;
  }
}
