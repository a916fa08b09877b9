// Helpers over four pixels at a time, each 0xAABBGGRR.

/** Each pixel's alpha in all four of its bytes. */
// @inline
export function spreadAlpha(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15));
}

// @inline
export function allOpaque(pixels: v128): bool {
  return (i8x16.bitmask(i8x16.eq(pixels, i8x16.splat(-1))) & 0x8888) == 0x8888;
}

/** min(255, round(value / 255)) in each 16-bit lane. */
// @inline
export function divide255(value: v128): v128 {
  const raised = i16x8.add_sat_u(value, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add_sat_u(raised, i16x8.shr_u(raised, 8)), 8);
}

/** The first eight bytes of two vectors, alternately. */
// @inline
export function zipLow8(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

// @inline
export function zipHigh8(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

// @inline
export function zipLow16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

// @inline
export function zipHigh16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Two signed 16-bit numbers in every lane, as `dot_i16x8_s` wants its weights. */
// @inline
export function splatPair(first: i32, second: i32): v128 {
  return i32x4.splat((first & 0xffff) | (second << 16));
}

/** Passes over opaque pixels, 16 at a time. The loops that follow are faster for having no such test. */
export function skipOpaque(image: i32, end: i32): i32 {
  for (; image + 64 <= end; image += 64) {
    const first = v128.and(v128.load(image), v128.load(image, 16));
    if (!allOpaque(v128.and(first, v128.and(v128.load(image, 32), v128.load(image, 48))))) break;
  }
  return image;
}
