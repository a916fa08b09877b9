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

/** Adds channel by channel and stops at 255, which a colour stored above its alpha could pass. */
function addClamped(a: number, b: number): number {
  const even = (a & 0xff00ff) + (b & 0xff00ff);
  const odd = ((a >>> 8) & 0xff00ff) + ((b >>> 8) & 0xff00ff);
  const clamp = (sums: number): number => (sums | (((sums >>> 8) & 0x10001) * 255)) & 0xff00ff;
  return clamp(even) | (clamp(odd) << 8);
}

/** Fades the source by the alpha of `mask`, if any, and then lays it over the target or replaces that. */
export function blendRows(
  { from, to, width, height }: Transfer,
  mask: Block | null,
  over: boolean,
  fill: number,
): void {
  for (let y = 0; y < height; y++) {
    const i = from.start + y * from.stride;
    const j = to.start + y * to.stride;
    for (let x = 0; x < width; x++) {
      let pixel = from.data[i + x];
      const fade = mask ? mask.data[mask.start + y * mask.stride + x] >>> 24 : 255;
      if (fade < 255) pixel = scale(pixel, fade);
      if (over && pixel >>> 24 < 255) pixel = addClamped(pixel, scale(to.data[j + x], 256 - (pixel >>> 24)));
      to.data[j + x] = pixel | fill;
    }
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
