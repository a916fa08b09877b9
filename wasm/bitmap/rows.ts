// Edits of rows of pixels, four at a time.
// Most work on two vectors of 16-bit lanes: the even bytes (red, blue) and the odd ones (green, alpha).
import { divide255, splatPair } from '../shared/pixel';

// @inline
function evenBytes(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(255));
}

// @inline
function oddBytes(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

// @inline
function joinBytes(even: v128, odd: v128): v128 {
  return v128.or(even, i16x8.shl(odd, 8));
}

/** A whole float below 2²³ as an integer in the low bits, without the cost of a checked conversion. */
// @inline
function lowBits(whole: v128): v128 {
  return f32x4.add(whole, f32x4.splat(8388608));
}

// @inline
function premultiplied(even: v128, odd: v128): v128 {
  const alpha = i8x16.swizzle(odd, i8x16(2, -1, 2, -1, 6, -1, 6, -1, 10, -1, 10, -1, 14, -1, 14, -1));
  // 255 in place of alpha gives alpha back.
  const green = v128.or(odd, i32x4.splat(0xff0000));
  return joinBytes(divide255(i16x8.mul(even, alpha)), divide255(i16x8.mul(green, alpha)));
}

export function premultiplyAll(size: i32, target: i32): void {
  const end = target + size;
  do v128.store(target, premultiplied(evenBytes(v128.load(target)), oddBytes(v128.load(target))));
  while ((target += 16) < end);
}

/** Returns the number of matches. */
export function threshold(
  size: i32,
  target: i32,
  source: i32,
  outcomes: i32,
  mask: i32,
  limit: i32,
  paint: i32,
  fill: i32,
): i32 {
  // Every operation is a test that the value lies in a range, which for `!=` wraps around.
  const below = outcomes & 1;
  const equal = (outcomes >> 1) & 1;
  const above = (outcomes >> 2) & 1;
  const first = below && !above ? 0 : limit + 1 - equal;
  const last = above && !below ? -1 : limit - 1 + equal;
  const isEmpty = (outcomes == 1 && limit == 0) || (outcomes == 4 && limit == -1);
  const masks = i32x4.splat(isEmpty ? 0 : mask);
  const firsts = i32x4.splat((isEmpty ? 1 : first) ^ i32.MIN_VALUE);
  const spans = i32x4.splat((isEmpty ? 0 : last - first) ^ i32.MIN_VALUE);
  const paints = i32x4.splat(paint);
  const fills = i32x4.splat(fill);
  let matches = 0;
  for (let at = 0; at < size; at += 16) {
    const colors = i8x16.swizzle(v128.load(source + at), i8x16(2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15));
    const missed = i32x4.gt_s(i32x4.sub(v128.and(colors, masks), firsts), spans);
    v128.store(target + at, v128.bitselect(v128.or(v128.load(target + at), fills), paints, missed));
    matches += popcnt(~i32x4.bitmask(missed) & ((1 << (min(size - at, 16) >> 2)) - 1));
  }
  return matches;
}

/** state · leap mod 2³¹ − 1, for a 64-bit product in each half. */
// @inline
function folded(product: v128): v128 {
  return i64x2.add(v128.and(product, i64x2.splat(0x7fffffff)), i64x2.shr_u(product, 31));
}

// @inline
function leapt(state: v128, leaps: v128): v128 {
  const front = folded(i64x2.extmul_low_i32x4_u(state, leaps));
  const sum = v128.shuffle<u32>(front, folded(i64x2.extmul_high_i32x4_u(state, leaps)), 0, 2, 4, 6);
  return i32x4.min_u(sum, i32x4.sub(sum, i32x4.splat(0x7fffffff)));
}

/** The state's remainder by the range, in the low bits. */
// @inline
function remainder(state: v128, weights: v128, ranges: v128): v128 {
  // A number with the same remainder that is small enough to divide exactly as a float.
  const upper = i32x4.dot_i16x8_s(v128.andnot(state, i32x4.splat(0xffff)), weights);
  const small = f32x4.convert_i32x4_s(i32x4.add(upper, v128.and(state, i32x4.splat(0xffff))));
  return lowBits(f32x4.sub(small, f32x4.mul(f32x4.floor(f32x4.div(small, ranges)), ranges)));
}

// @inline
function addDraw(at: i32, draw: v128, lows: v128, spreads: v128): void {
  v128.store(at, v128.or(v128.load(at), i32x4.mul(i32x4.add(v128.and(draw, i32x4.splat(255)), lows), spreads)));
}

/**
 * Adds one draw to each pixel. `states` holds the generator's state at eight pixels in a row; `leap` moves them on
 * eight. Two vectors of states keep the processor busy while each waits for its multiplication.
 */
export function noise(size: i32, target: i32, states: i32, leap: i32, low: i32, range: i32, spread: i32): void {
  let first = v128.load(states);
  let second = v128.load(states, 16);
  const leaps = i32x4.splat(leap);
  const weights = splatPair(1, 65536 % range);
  const ranges = f32x4.splat(<f32>range);
  const lows = i32x4.splat(low);
  const spreads = i32x4.splat(spread);
  for (let at = target; at < target + size; at += 32) {
    if (range < 256) {
      addDraw(at, remainder(first, weights, ranges), lows, spreads);
      addDraw(at + 16, remainder(second, weights, ranges), lows, spreads);
    } else {
      addDraw(at, first, lows, spreads);
      addDraw(at + 16, second, lows, spreads);
    }
    first = leapt(first, leaps);
    second = leapt(second, leaps);
  }
  v128.store(states, first);
  v128.store(states, second, 16);
}
