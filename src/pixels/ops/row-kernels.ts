import { clampSums } from '../blend.js';
import { premultiply, swapRedBlue, unmultiply } from '../buffer.js';
import type { Block, Transfer } from './region.js';

// The reference forms of the kernels in wasm/bitmap/. `fill` is OPAQUE for an opaque target, and otherwise 0.

/** ⌊channel · weight / 256⌋ on all four channels. */
function scale(pixel: number, weight: number): number {
  return (
    ((Math.imul(pixel & 0xff00ff, weight) >>> 8) & 0xff00ff) |
    (Math.imul((pixel >>> 8) & 0xff00ff, weight) & 0xff00ff00)
  );
}

/**
 * Lays `count` pixels over the target's. Sums stop at 255, which a colour stored above its alpha could pass. It makes no
 * call for each pixel, because a browser boxes any that needs all 32 bits.
 */
function layOver(target: Int32Array, to: number, source: Int32Array, from: number, count: number, fill: number): void {
  for (let i = 0; i < count; i++) {
    const pixel = source[from + i];
    if (pixel >>> 24 === 255) {
      target[to + i] = pixel;
    } else if (pixel !== 0) {
      const under = target[to + i];
      const weight = 256 - (pixel >>> 24);
      let even = (pixel & 0xff00ff) + ((Math.imul(under & 0xff00ff, weight) >>> 8) & 0xff00ff);
      let odd = ((pixel >>> 8) & 0xff00ff) + ((Math.imul((under >>> 8) & 0xff00ff, weight) >>> 8) & 0xff00ff);
      if ((even | odd) & 0x1000100) {
        even = clampSums(even);
        odd = clampSums(odd);
      }
      target[to + i] = even | (odd << 8) | fill;
    }
  }
}

/** Fades the source by the alpha of `mask`, if any, and then lays it over the target or replaces that. */
export function blendRows(
  { from, to, width, height }: Transfer,
  mask: Block | null,
  over: boolean,
  fill: number,
): void {
  const faded = mask && new Int32Array(width);
  for (let y = 0; y < height; y++) {
    const j = to.start + y * to.stride;
    let i = from.start + y * from.stride;
    if (mask && faded) {
      for (let x = 0; x < width; x++) {
        const fade = mask.data[mask.start + y * mask.stride + x] >>> 24;
        faded[x] = fade < 255 ? scale(from.data[i + x], fade) : from.data[i + x];
      }
      i = 0;
    }
    const source = faded ?? from.data;
    if (over) layOver(to.data, j, source, i, width, fill);
    else for (let x = 0; x < width; x++) to.data[j + x] = source[i + x] | fill;
  }
}

/** `terms` holds four 8.8 multipliers and then four offsets, each in the order R, G, B, A. */
export function tintRows({ to, width, height }: Transfer, terms: readonly number[]): void {
  const channel = (pixel: number, n: number): number =>
    Math.max(0, Math.min(255, ((((pixel >>> (8 * n)) & 255) * terms[n]) >> 8) + terms[n + 4])) << (8 * n);
  for (let y = 0; y < height; y++) {
    for (let j = to.start + y * to.stride, end = j + width; j < end; j++) {
      const pixel = unmultiply(to.data[j]);
      to.data[j] = premultiply(channel(pixel, 0) | channel(pixel, 1) | channel(pixel, 2) | channel(pixel, 3));
    }
  }
}

export interface ThresholdTest {
  /** Which outcomes match: 1 for below the limit, 2 for equal and 4 for above. */
  readonly outcomes: number;
  /** In Flash's channel order, as the limit is, because the order decides which number is greater. */
  readonly mask: number;
  readonly limit: number;
  /** The stored pixel that replaces a match. */
  readonly paint: number;
  readonly copySource: boolean;
  readonly fill: number;
}

/** Returns the number of matches. */
export function thresholdRows({ from, to, width, height }: Transfer, test: ThresholdTest): number {
  const { outcomes, mask, paint, copySource, fill } = test;
  // Flipping the top bit makes a signed comparison order them as unsigned.
  const limit = (test.limit & mask) ^ (1 << 31);
  let matches = 0;
  for (let y = 0; y < height; y++) {
    const i = from.start + y * from.stride;
    const j = to.start + y * to.stride;
    for (let x = 0; x < width; x++) {
      const pixel = from.data[i + x];
      const value = (swapRedBlue(pixel) & mask) ^ (1 << 31);
      if (outcomes & (value < limit ? 1 : value > limit ? 4 : 2)) {
        to.data[j + x] = paint;
        matches++;
      } else if (copySource) to.data[j + x] = pixel | fill;
    }
  }
  return matches;
}
