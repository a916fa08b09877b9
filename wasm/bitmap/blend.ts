// The two steps of copyPixels with alpha, four pixels at a time. `fill` is OPAQUE for an opaque target, otherwise 0.

/** Each pixel's alpha in both of its 16-bit lanes. */
// @inline
function alphaPairs(pixels: v128): v128 {
  return i16x8.shr_u(v128.shuffle<u16>(pixels, pixels, 1, 1, 3, 3, 5, 5, 7, 7), 8);
}

/** ⌊channel · weight / 256⌋. `bytes` is 255 in every 16-bit lane. */
// @inline
function scale(pixels: v128, weights: v128, bytes: v128): v128 {
  const odd = v128.andnot(i16x8.mul(i16x8.shr_u(pixels, 8), weights), bytes);
  return v128.or(odd, i16x8.shr_u(i16x8.mul(v128.and(pixels, bytes), weights), 8));
}

/** Fades the pixels by the alpha of `mask`. */
export function fade(size: i32, pixels: i32, mask: i32, fill: i32): void {
  const bytes = i16x8.splat(255);
  const fills = i32x4.splat(fill);
  const end = pixels + size;
  do {
    const alpha = alphaPairs(v128.load(mask));
    const weights = i16x8.sub(alpha, i16x8.eq(alpha, bytes));
    v128.store(pixels, v128.or(scale(v128.load(pixels), weights, bytes), fills));
    mask += 16;
  } while ((pixels += 16) < end);
}

// @inline
function over(above: v128, below: v128, whole: v128, bytes: v128): v128 {
  return i8x16.add_sat_u(above, scale(below, i16x8.sub(whole, alphaPairs(above)), bytes));
}

/** Lays the pixels over those at `under`. */
export function layOver(size: i32, pixels: i32, under: i32, fill: i32): void {
  const bytes = i16x8.splat(255);
  const whole = i16x8.splat(256);
  const fills = i32x4.splat(fill);
  const end = pixels + size;
  do {
    v128.store(pixels, v128.or(over(v128.load(pixels), v128.load(under), whole, bytes), fills));
    v128.store(pixels, v128.or(over(v128.load(pixels, 16), v128.load(under, 16), whole, bytes), fills), 16);
    under += 32;
  } while ((pixels += 32) < end);
}

/** channel · weight / 255 in each 16-bit lane, rounded, in its upper byte. */
// @inline
function scaledUp(channels: v128, weights: v128): v128 {
  const product = i16x8.add(i16x8.mul(channels, weights), i16x8.splat(128));
  return i16x8.add(product, i16x8.shr_u(product, 8));
}

/** As `over`, but with `rounded` as the renderer blends. */
// @inline
function overEitherWay(above: v128, below: v128, rounded: i32, bytes: v128): v128 {
  if (!rounded) return over(above, below, i16x8.splat(256), bytes);
  const weights = i16x8.sub(bytes, alphaPairs(above));
  const odd = v128.andnot(scaledUp(i16x8.shr_u(below, 8), weights), bytes);
  return i8x16.add_sat_u(above, v128.or(odd, i16x8.shr_u(scaledUp(v128.and(below, bytes), weights), 8)));
}

/** Lays packed rows of `size` bytes over rows that lie `stride` bytes apart, in place. */
export function blit(size: i32, rows: i32, pixels: i32, under: i32, stride: i32, fill: i32, rounded: i32): void {
  const bytes = i16x8.splat(255);
  const fills = i32x4.splat(fill);
  for (; rows > 0; rows--, pixels += size, under += stride) {
    let at = 0;
    for (; at + 16 <= size; at += 16) {
      const result = overEitherWay(v128.load(pixels + at), v128.load(under + at), rounded, bytes);
      v128.store(under + at, v128.or(result, fills));
    }
    for (; at < size; at += 4) {
      const result = overEitherWay(v128.load32_zero(pixels + at), v128.load32_zero(under + at), rounded, bytes);
      store<i32>(under + at, i32x4.extract_lane(result, 0) | fill);
    }
  }
}
