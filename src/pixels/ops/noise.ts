import { premultiply, type PixelBuffer } from '../buffer.js';
import { BATCH, openBitmapKernels, SOURCE, TARGET } from './batches.js';
import { OPAQUE } from './region.js';

const MODULUS = 2147483647;

/** Park and Miller's generator, which Flash uses for both kinds of noise. */
export function nextRandom(state: number): number {
  const product = state * 16807;
  return product - Math.floor(product / MODULUS) * MODULUS;
}

export function firstState(seed: number): number {
  seed |= 0;
  return seed > 0 ? seed : 1 - seed;
}

/** For each value that a pixel draws, in order, what to multiply it by to put it in its channels. */
export function channelSpreads(channels: number, grayScale: boolean): number[] {
  const spreads = [1, 1 << 8, 1 << 16, 1 << 24].filter((_, n) => channels & (1 << n) && (n === 3 || !grayScale));
  return grayScale ? [0x010101, ...spreads] : spreads;
}

export function noise({ data }: PixelBuffer, seed: number, low: number, high: number, spreads: number[]): void {
  const range = Math.max(1, high - low + 1);
  const base = spreads.includes(1 << 24) ? 0 : OPAQUE;
  let state = firstState(seed);
  const workspace = openBitmapKernels(data.length);
  if (workspace) {
    // Each channel of eight neighbouring pixels gets a generator of its own, which leaps over the draws of the others.
    const { kernels, words } = workspace;
    let leap = 1;
    for (let pixel = 0; pixel < 8; pixel++) {
      for (let n = 0; n < spreads.length; n++, leap = nextRandom(leap)) {
        words[SOURCE / 4 + 8 * n + pixel] = state = nextRandom(state);
      }
    }
    for (let start = 0; start < data.length; start += BATCH) {
      const count = Math.min(BATCH, data.length - start);
      words.fill(base, 0, count);
      spreads.forEach((spread, n) => kernels.noise(4 * count, TARGET, SOURCE + 32 * n, leap, low, range, spread));
      if (!base) kernels.premultiplyAll(4 * count, TARGET);
      data.set(words.subarray(0, count), start);
    }
    return;
  }
  for (let i = 0; i < data.length; i++) {
    let pixel = base;
    for (let n = 0; n < spreads.length; n++) {
      state = nextRandom(state);
      pixel |= Math.imul(low + ((state | 0) % range), spreads[n]);
    }
    data[i] = premultiply(pixel);
  }
}
