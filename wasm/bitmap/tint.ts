// A colour transform, eight pixels at a time. Each channel gets a vector of its own, whose 16-bit lanes hold the two
// groups of four pixels in turn. Three short loops beat one long one, whose chain of steps stalls the processor.
// Constants are made before the loops, because inside one V8 builds them anew on every round.

/** The low half of each lane of `low` with the high half of `high`. */
// @inline
function halves(low: v128, high: v128): v128 {
  return v128.shuffle<u16>(low, high, 0, 9, 2, 11, 4, 13, 6, 15);
}

// @inline
function lowHalves(first: v128, second: v128): v128 {
  return halves(first, i32x4.shl(second, 16));
}

// @inline
function highHalves(first: v128, second: v128): v128 {
  return halves(i32x4.shr_u(first, 16), second);
}

/** ⌊65280 / alpha⌋ in the low half of each lane. An alpha of 0 gives infinity, whose low half is 0. */
// @inline
function factors(pixels: v128, whole: v128, twoTo23: v128): v128 {
  return f32x4.add(f32x4.floor(f32x4.div(whole, f32x4.convert_i32x4_s(i32x4.shr_u(pixels, 24)))), twoTo23);
}

/** Only a value above `most` can overflow, and it is to become 255. */
// @inline
function divided(values: v128, factor: v128, most: v128, half: v128): v128 {
  return i16x8.shr_u(v128.or(i16x8.add(i16x8.mul(values, factor), half), i16x8.gt_s(values, most)), 8);
}

/** values · (256 · high + low) / 256 + offset, from 0 to 255. */
// @inline
function tinted(values: v128, high: v128, low: v128, offset: v128, bytes: v128): v128 {
  const product = i16x8.add(i16x8.mul(values, high), i16x8.shr_u(i16x8.mul(values, low), 8));
  return i16x8.min_s(i16x8.max_s(i16x8.add_sat_s(product, offset), i16x8.splat(0)), bytes);
}

/** round(values · alpha / 255) in the high byte. */
// @inline
function multiplied(values: v128, alpha: v128, half: v128): v128 {
  const raised = i16x8.add(i16x8.mul(values, alpha), half);
  return i16x8.add(raised, i16x8.shr_u(raised, 8));
}

/** Sorts each eight pixels into four vectors at `planes`: red, green and blue divided by alpha, and alpha. */
export function splitChannels(size: i32, pixels: i32, planes: i32): void {
  const end = pixels + size;
  const bytes = i16x8.splat(255);
  const half = i16x8.splat(127);
  const whole = f32x4.splat(65280);
  const twoTo23 = f32x4.splat(8388608);
  do {
    const first = v128.load(pixels);
    const second = v128.load(pixels, 16);
    const factor = lowHalves(factors(first, whole, twoTo23), factors(second, whole, twoTo23));
    const redGreen = lowHalves(first, second);
    const blueAlpha = highHalves(first, second);
    const alpha = i16x8.shr_u(blueAlpha, 8);
    const most = v128.or(alpha, i16x8.shr_u(i16x8.eq(alpha, i16x8.splat(0)), 8));
    v128.store(planes, divided(v128.and(redGreen, bytes), factor, most, half));
    v128.store(planes, divided(i16x8.shr_u(redGreen, 8), factor, most, half), 16);
    v128.store(planes, divided(v128.and(blueAlpha, bytes), factor, most, half), 32);
    v128.store(planes, alpha, 48);
    planes += 64;
  } while ((pixels += 32) < end);
}

/** `plane` is the first vector of one channel, and `multiplier` is in 8.8 fixed point. */
export function tintChannel(size: i32, plane: i32, multiplier: i32, offset: i32): void {
  const end = plane + 2 * size;
  const high = i16x8.splat(<i16>(multiplier >> 8));
  const low = i16x8.splat(<i16>(multiplier & 255));
  const offsets = i16x8.splat(<i16>offset);
  const bytes = i16x8.splat(255);
  do v128.store(plane, tinted(v128.load(plane), high, low, offsets, bytes));
  while ((plane += 64) < end);
}

/** Undoes `splitChannels`. */
export function joinChannels(size: i32, pixels: i32, planes: i32): void {
  const end = pixels + size;
  const highBytes = i16x8.splat(-256);
  const half = i16x8.splat(128);
  do {
    const alpha = v128.load(planes, 48);
    const red = i16x8.shr_u(multiplied(v128.load(planes), alpha, half), 8);
    const green = v128.and(multiplied(v128.load(planes, 16), alpha, half), highBytes);
    const blue = i16x8.shr_u(multiplied(v128.load(planes, 32), alpha, half), 8);
    const redGreen = v128.or(red, green);
    const blueAlpha = v128.or(blue, i16x8.shl(alpha, 8));
    v128.store(pixels, lowHalves(redGreen, blueAlpha));
    v128.store(pixels, highHalves(redGreen, blueAlpha), 16);
    planes += 64;
  } while ((pixels += 32) < end);
}
