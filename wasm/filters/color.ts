import { divide255, skipOpaque, spreadAlpha } from '../shared/pixel';

/** One channel times `factor`, rounded: adding 2²³ times the channel's unit leaves the result in the lowest bits. */
// @inline
function scaleChannel(pixels: v128, mask: i32, factor: v128, magic: f32): v128 {
  const channel = f32x4.convert_i32x4_s(v128.and(pixels, i32x4.splat(mask)));
  return f32x4.add(f32x4.mul(channel, factor), f32x4.splat(magic));
}

export function straighten(image: i32, count: i32): void {
  const end = image + count * 4;
  image = skipOpaque(image, end);
  if (image >= end) return;
  do {
    const stored = v128.load(image);
    const pixels = i8x16.min_u(stored, spreadAlpha(stored));
    const alpha = f32x4.convert_i32x4_s(i32x4.max_s(i32x4.shr_u(pixels, 24), i32x4.splat(1)));
    // A little over 255, so that halves round up.
    const factor = f32x4.div(f32x4.splat(255.001), alpha);
    const red = v128.and(scaleChannel(pixels, 0xff, factor, 8388608), i32x4.splat(0xff));
    const green = i32x4.shl(scaleChannel(pixels, 0xff00, factor, 2147483648), 8);
    const blue = i32x4.shl(scaleChannel(pixels, 0xff0000, factor, 549755813888), 16);
    const kept = v128.and(pixels, i32x4.splat(0xff000000));
    v128.store(image, v128.or(v128.or(red, green), v128.or(blue, kept)));
  } while ((image += 16) < end);
}

export function premultiply(image: i32, count: i32): void {
  const end = image + count * 4;
  image = skipOpaque(image, end);
  if (image >= end) return;
  do {
    const pixels = v128.load(image);
    const alpha = i32x4.shr_u(pixels, 24);
    const factor = v128.or(alpha, i32x4.shl(alpha, 16));
    const redBlue = divide255(i16x8.mul(v128.and(pixels, i16x8.splat(255)), factor));
    const greenAlpha = divide255(i16x8.mul(v128.or(i16x8.shr_u(pixels, 8), i32x4.splat(0xff0000)), factor));
    v128.store(image, v128.or(redBlue, i16x8.shl(greenAlpha, 8)));
  } while ((image += 16) < end);
}

export function makeOpaque(image: i32, count: i32): void {
  const end = image + count * 4;
  do v128.store(image, v128.or(v128.load(image), i32x4.splat(0xff000000)));
  while ((image += 16) < end);
}

// @inline
function matrixRow(redBlue: v128, greenAlpha: v128, first: v128, second: v128, start: v128, shift: i32): v128 {
  const sum = i32x4.add(i32x4.dot_i16x8_s(redBlue, first), i32x4.dot_i16x8_s(greenAlpha, second));
  return i32x4.shr_s(i32x4.add(sum, start), shift);
}

export function colorMatrix(image: i32, count: i32, table: i32): void {
  const red0 = v128.load32_splat(table);
  const red1 = v128.load32_splat(table, 4);
  const red2 = v128.load32_splat(table, 8);
  const redShift = load<i32>(table, 12);
  const green0 = v128.load32_splat(table, 16);
  const green1 = v128.load32_splat(table, 20);
  const green2 = v128.load32_splat(table, 24);
  const greenShift = load<i32>(table, 28);
  const blue0 = v128.load32_splat(table, 32);
  const blue1 = v128.load32_splat(table, 36);
  const blue2 = v128.load32_splat(table, 40);
  const blueShift = load<i32>(table, 44);
  const alpha0 = v128.load32_splat(table, 48);
  const alpha1 = v128.load32_splat(table, 52);
  const alpha2 = v128.load32_splat(table, 56);
  const alphaShift = load<i32>(table, 60);
  const end = image + count * 4;
  do {
    const pixels = v128.load(image);
    const redBlue = v128.and(pixels, i16x8.splat(255));
    const greenAlpha = i16x8.shr_u(pixels, 8);
    const red = matrixRow(redBlue, greenAlpha, red0, red1, red2, redShift);
    const green = matrixRow(redBlue, greenAlpha, green0, green1, green2, greenShift);
    const blue = matrixRow(redBlue, greenAlpha, blue0, blue1, blue2, blueShift);
    const alpha = matrixRow(redBlue, greenAlpha, alpha0, alpha1, alpha2, alphaShift);
    const planes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(red, green), i16x8.narrow_i32x4_s(blue, alpha));
    v128.store(image, i8x16.swizzle(planes, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)));
  } while ((image += 16) < end);
}
