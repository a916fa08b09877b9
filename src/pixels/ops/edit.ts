import type { Tint } from '../../geom/tint.js';
import { premultiply, swapRedBlue, unmultiply } from '../buffer.js';
import { inBatches, MASK, openBitmapKernels, SOURCE, TARGET } from './batches.js';
import { copyRows, mapRows, type Block, type Transfer } from './region.js';
import { blendRows, thresholdRows, tintRows, type ThresholdTest } from './row-kernels.js';

// In every function here `fill` is OPAQUE for an opaque target, and otherwise 0.

/** Flash's straight 0xAARRGGBB as a stored pixel. */
export function toStored(color: number, fill: number): number {
  return premultiply(swapRedBlue(color | fill));
}

export function toColor(stored: number): number {
  return swapRedBlue(unmultiply(stored));
}

/** Each row takes three copies on its way through WebAssembly, which cost more than blending a shorter one. */
const NARROWEST_WORTH_COPYING = 40;

export function blend(rows: Transfer, mask: Block | null, over: boolean, fill: number): void {
  if (!mask && !over) return copyRows(rows);
  const wasm = mask || rows.width >= NARROWEST_WORTH_COPYING ? openBitmapKernels(rows.width) : null;
  if (!wasm) return blendRows(rows, mask, over, fill);
  inBatches(wasm, rows, [rows.from, over ? rows.to : null, mask], (size) => {
    if (mask) wasm.kernels.fade(size, TARGET, MASK, over ? 0 : fill);
    if (over) wasm.kernels.layOver(size, TARGET, SOURCE, fill);
  });
}

export function tint(rows: Transfer, by: Readonly<Tint>, fill: number): void {
  const multipliers = [by.redMultiplier, by.greenMultiplier, by.blueMultiplier, fill ? 1 : by.alphaMultiplier];
  const offsets = [by.redOffset, by.greenOffset, by.blueOffset, fill ? 0 : by.alphaOffset];
  const terms = [...multipliers.map((m) => m * 256), ...offsets].map((n) => Math.max(-32768, Math.min(32767, n)) | 0);
  const wasm = openBitmapKernels(rows.width);
  if (!wasm) return tintRows(rows, terms);
  const { splitChannels, tintChannel, joinChannels } = wasm.kernels;
  inBatches(wasm, rows, [rows.to], (size) => {
    splitChannels(size, TARGET, SOURCE);
    for (let n = 0; n < 4; n++) {
      if (terms[n] !== 256 || terms[n + 4]) tintChannel(size, SOURCE + 16 * n, terms[n], terms[n + 4]);
    }
    joinChannels(size, TARGET, SOURCE);
  });
}

export function threshold(rows: Transfer, test: ThresholdTest): number {
  const wasm = openBitmapKernels(rows.width);
  if (!wasm) return thresholdRows(rows, test);
  const { from, to } = rows;
  const { outcomes, mask, limit, paint, copySource, fill } = test;
  // Where the pixels that do not match are the source's, the old ones are not needed.
  const sourceOnly = copySource || (from.data.buffer === to.data.buffer && from.start === to.start);
  let matches = 0;
  inBatches(wasm, rows, sourceOnly ? [from] : [to, from], (size) => {
    matches += wasm.kernels.threshold(
      size,
      TARGET,
      sourceOnly ? TARGET : SOURCE,
      outcomes,
      mask,
      limit & mask,
      paint,
      fill,
    );
  });
  return matches;
}

function mapColors(rows: Transfer, fill: number, map: (source: number, old: number) => number): void {
  mapRows(rows, (source, old) => toStored(map(toColor(source), toColor(old)), fill));
}

/** Where the channels 1 (red), 2, 4 and 8 (alpha) lie in 0xAARRGGBB. */
const CHANNEL_SHIFTS: Partial<Record<number, number>> = { 1: 16, 2: 8, 4: 0, 8: 24 };

/** An unknown source channel reads as 0, and an unknown destination takes nothing. */
export function copyChannel(rows: Transfer, sourceChannel: number, destChannel: number, fill: number): void {
  const from = CHANNEL_SHIFTS[sourceChannel];
  const to = CHANNEL_SHIFTS[destChannel];
  if (to === undefined) return;
  const read = from === undefined ? 0 : 255;
  mapColors(rows, fill, (source, old) => (old & ~(255 << to)) | (((source >>> (from ?? 0)) & read) << to));
}

/** `weights` are the source's share of 256, in the order B, G, R, A. */
export function merge(rows: Transfer, weights: readonly number[], fill: number): void {
  const shares = weights.map((weight) => Math.max(0, Math.min(256, weight | 0)));
  mapColors(rows, fill, (source, old) => {
    let color = 0;
    for (let n = 0, shift = 0; n < 4; n++, shift += 8) {
      color |= ((((source >>> shift) & 255) * shares[n] + ((old >>> shift) & 255) * (256 - shares[n])) >> 8) << shift;
    }
    return color;
  });
}

/** `tables` are in the order B, G, R, A. */
export function paletteMap(rows: Transfer, tables: readonly (ArrayLike<number> | null)[], fill: number): void {
  const [blue, green, red, alpha] = tables.map((table, n) =>
    new Int32Array(256).map((_, value) => (table ? table[value] : value << (8 * n))),
  );
  mapColors(rows, fill, (c) => (blue[c & 255] + green[(c >>> 8) & 255] + red[(c >>> 16) & 255] + alpha[c >>> 24]) | 0);
}

/**
 * Writes the first pixel and `count` more, with `paint` or else from the source, and returns the seed that goes on
 * from there. The seed is a place in a cycle through all the other pixels, so none comes twice.
 */
export function dissolve(rows: Transfer, seed: number, count: number, paint: number | null, fill: number): number {
  const { from, to, width, height } = rows;
  const total = width * height;
  if (!total) return seed;
  const write = (index: number): void => {
    const x = index % width;
    const y = (index - x) / width;
    to.data[to.start + y * to.stride + x] = paint ?? from.data[from.start + y * from.stride + x] | fill;
  };
  write(0);
  const bits = 32 - Math.clz32(total);
  const mask = (1 << bits) - 1;
  const half = (bits + 1) >> 1;
  for (let left = Math.min(count, total - 1); left > 0;) {
    seed = (seed + 1) & mask;
    // Odd multipliers and shifted exclusive ors can be undone, so this is a permutation of 0…mask.
    let index = seed;
    for (let round = 0; round < 3; round++)
      index = (Math.imul(index ^ (index >> half), 0x2c1b3c6d) + 0x297a2d39) & mask;
    if (index > 0 && index < total) {
      write(index);
      left--;
    }
  }
  return seed;
}
