// Copying a sprite's rows into WebAssembly and back costs many times what blending them does. So a bitmap that takes
// many small blits moves into a WebAssembly memory of its own, where they are blended in place.
import type { PixelBuffer } from '../buffer.js';
import { bitmapWasm, type BitmapKernels } from '../wasm/bitmap.generated.js';
import { openPrivateWorkspace } from '../wasm/workspace.js';
import { copyRows, type Transfer } from './region.js';

const LARGEST_SPRITE = 128 * 128;
/** A bitmap moves after this many blits. */
const BLITS_BEFORE_MOVING = 200;
/** Each memory reserves gigabytes of addresses, so only so many bitmaps have one at a time. */
const MOST_HOMES = 4;

let homes: WeakRef<ArrayBuffer>[] = [];

/** Blends small sprites onto one bitmap. */
export class Blitter {
  #blits = 0;
  #kernels: BitmapKernels | null = null;
  /** Room for a sprite, and then the bitmap. */
  #memory: Int32Array | null = null;

  /** Counts a blit onto `buffer`, and returns what the bitmap must use from now on: that, or a copy in its new home. */
  prepare(buffer: PixelBuffer): PixelBuffer {
    if (++this.#blits % BLITS_BEFORE_MOVING !== 0 || buffer.data.buffer === this.#memory?.buffer) return buffer;
    homes = homes.filter((home) => home.deref());
    const { width, height } = buffer;
    const home = homes.length < MOST_HOMES && openPrivateWorkspace(bitmapWasm, 4 * (LARGEST_SPRITE + width * height));
    if (!home) return buffer;
    homes.push(new WeakRef(home.words.buffer as ArrayBuffer));
    this.#kernels = home.kernels;
    this.#memory = new Int32Array(home.words.buffer);
    const data = home.words.subarray(LARGEST_SPRITE, LARGEST_SPRITE + width * height);
    data.set(buffer.data);
    return { width, height, data };
  }

  /** False, with nothing done, unless the target has moved and the sprite is small. `draw` is `rounded`, and `copyPixels` not. */
  blit({ from, to, width, height }: Transfer, fill: number, rounded = false): boolean {
    const memory = this.#memory;
    if (!memory || to.data.buffer !== memory.buffer || width * height > LARGEST_SPRITE) return false;
    copyRows({ from, to: { data: memory, start: 0, stride: width }, width, height });
    this.#kernels!.blit(4 * width, height, 0, 4 * (LARGEST_SPRITE + to.start), 4 * to.stride, fill, +rounded);
    return true;
  }
}
