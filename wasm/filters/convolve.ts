import { zipHigh8, zipLow8 } from '../shared/pixel';

// @inline
function toPixels(first: v128, second: v128, third: v128, fourth: v128, shift: i32): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_s(i32x4.shr_s(first, shift), i32x4.shr_s(second, shift)),
    i16x8.narrow_i32x4_s(i32x4.shr_s(third, shift), i32x4.shr_s(fourth, shift)),
  );
}

/** Turns each pixel into a vector that pairs its channels with those of the pixel `next` bytes on, ready for `dot`. */
function widenRow(from: i32, rowSize: i32, next: i32, to: i32): void {
  const zero = i32x4.splat(0);
  const end = from + rowSize;
  do {
    const low = zipLow8(v128.load(from), v128.load(from + next));
    const high = zipHigh8(v128.load(from), v128.load(from + next));
    v128.store(to, zipLow8(low, zero));
    v128.store(to, zipHigh8(low, zero), 16);
    v128.store(to, zipLow8(high, zero), 32);
    v128.store(to, zipHigh8(high, zero), 48);
    to += 64;
  } while ((from += 16) < end);
}

/** Eight pixels at a time. `own` holds the pixels whose bits in `keep` are not to change. */
function convolveRow(ring: i32, to: i32, width: i32, tapsEnd: i32, start: i32, shift: i32, own: i32, keep: i32): void {
  const end = to + width * 4;
  do {
    let sum0 = i32x4.splat(start);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let sum4 = sum0;
    let sum5 = sum0;
    let sum6 = sum0;
    let sum7 = sum0;
    let tap = 0;
    do {
      const at = ring + load<i32>(tap);
      const weights = v128.load32_splat(tap, 4);
      sum0 = i32x4.add(sum0, i32x4.dot_i16x8_s(v128.load(at), weights));
      sum1 = i32x4.add(sum1, i32x4.dot_i16x8_s(v128.load(at, 16), weights));
      sum2 = i32x4.add(sum2, i32x4.dot_i16x8_s(v128.load(at, 32), weights));
      sum3 = i32x4.add(sum3, i32x4.dot_i16x8_s(v128.load(at, 48), weights));
      sum4 = i32x4.add(sum4, i32x4.dot_i16x8_s(v128.load(at, 64), weights));
      sum5 = i32x4.add(sum5, i32x4.dot_i16x8_s(v128.load(at, 80), weights));
      sum6 = i32x4.add(sum6, i32x4.dot_i16x8_s(v128.load(at, 96), weights));
      sum7 = i32x4.add(sum7, i32x4.dot_i16x8_s(v128.load(at, 112), weights));
    } while ((tap += 8) < tapsEnd);
    const first = v128.bitselect(v128.load(own), toPixels(sum0, sum1, sum2, sum3, shift), i32x4.splat(keep));
    const second = v128.bitselect(v128.load(own, 16), toPixels(sum4, sum5, sum6, sum7, shift), i32x4.splat(keep));
    v128.store(to, first);
    v128.store(to, second, 16);
    ring += 128;
    own += 32;
  } while ((to += 32) < end);
}

/** src/pixels/passes/convolve.ts describes the taps, which lie at address 0. Their offsets are overwritten. */
export function convolve(
  image: i32,
  rowSize: i32,
  result: i32,
  width: i32,
  height: i32,
  tapsEnd: i32,
  next: i32,
  start: i32,
  shift: i32,
  centre: i32,
  keep: i32,
  ring: i32,
  ringRows: i32,
): void {
  // Room for what `widenRow` writes past the end of a row.
  const slotSize = 4 * rowSize + 64;
  for (let tap = 0; tap < tapsEnd; tap += 8) store<i32>(tap, 4 * load<i32>(tap) + 64 * (load<i32>(tap) / rowSize));
  for (let row = 0; row < height + ringRows - 1; row++) {
    widenRow(image + row * rowSize, rowSize, next, ring + (row % ringRows) * slotSize);
    const y = row - ringRows + 1;
    if (y < 0) continue;
    convolveRow(ring, result + y * width * 4, width, tapsEnd, start, shift, image + y * rowSize + centre, keep);
    for (let tap = 0; tap < tapsEnd; tap += 8) store<i32>(tap, (load<i32>(tap) + slotSize) % (ringRows * slotSize));
  }
}
