import { divide255, spreadAlpha } from '../shared/pixel';

export function extractAlpha(image: i32, rowSize: i32, plane: i32, width: i32, height: i32): void {
  for (; height > 0; height--, image += rowSize, plane += width) {
    for (let from = image, to = plane, end = plane + width; to < end; from += 64, to += 16) {
      const low = i16x8.narrow_i32x4_s(i32x4.shr_u(v128.load(from), 24), i32x4.shr_u(v128.load(from, 16), 24));
      const high = i16x8.narrow_i32x4_s(i32x4.shr_u(v128.load(from, 32), 24), i32x4.shr_u(v128.load(from, 48), 24));
      v128.store(to, i8x16.narrow_i16x8_u(low, high));
    }
  }
}

/** Four neighbouring bilinear samples of a plane. */
// @inline
function sample(at: i32, rowSize: i32, upper: v128, lower: v128): v128 {
  const pairs = i8x16(0, -1, 1, -1, 1, -1, 2, -1, 2, -1, 3, -1, 3, -1, 4, -1);
  return i32x4.add(
    i32x4.dot_i16x8_s(i8x16.swizzle(v128.load(at), pairs), upper),
    i32x4.dot_i16x8_s(i8x16.swizzle(v128.load(at + rowSize), pairs), lower),
  );
}

/** Writes a row's indices into the ramp, times four. */
function indexRow(to: i32, width: i32, behind: i32, ahead: i32, rowSize: i32, table: i32, gain: f32): void {
  const behindUpper = v128.load32_splat(table);
  const behindLower = v128.load32_splat(table, 4);
  const aheadUpper = v128.load32_splat(table, 8);
  const aheadLower = v128.load32_splat(table, 12);
  const start = v128.load32_splat(table, 16);
  // Between 2¹⁷ and 2¹⁸ a float's bits count 64ths, which spares a slow conversion.
  const magic = f32x4.splat(196608);
  const base = f32x4.add(magic, f32x4.splat(<f32>load<i32>(table, 20) + 0.5));
  const end = to + width * 4;
  do {
    let level = i32x4.add(start, sample(behind, rowSize, behindUpper, behindLower));
    if (ahead) {
      level = i32x4.add(level, sample(ahead, rowSize, aheadUpper, aheadLower));
      ahead += 4;
    }
    const sum = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(level), f32x4.splat(gain)), base);
    const index = i32x4.shr_s(i32x4.sub(sum, magic), 6);
    v128.store(to, i32x4.shl(i32x4.min_s(i32x4.max_s(index, i32x4.splat(0)), i32x4.splat(255)), 2));
    behind += 4;
  } while ((to += 16) < end);
}

function joinRow(image: i32, to: i32, width: i32, indices: i32, table: i32): void {
  const paintMask = v128.load8_splat(table, 24);
  const paintFlip = v128.load8_splat(table, 25);
  const sourceMask = v128.load8_splat(table, 26);
  const sourceFlip = v128.load8_splat(table, 27);
  const low = i16x8.splat(255);
  const end = to + width * 4;
  do {
    let paint = v128.load32_zero(table + load<i32>(indices), 32);
    paint = v128.load32_lane(table + load<i32>(indices, 4), paint, 1, 32);
    paint = v128.load32_lane(table + load<i32>(indices, 8), paint, 2, 32);
    paint = v128.load32_lane(table + load<i32>(indices, 12), paint, 3, 32);
    const source = v128.load(image);
    const paintShare = i16x8.shr_u(v128.xor(v128.and(spreadAlpha(source), paintMask), paintFlip), 8);
    const sourceShare = i16x8.shr_u(v128.xor(v128.and(spreadAlpha(paint), sourceMask), sourceFlip), 8);
    const redBlue = i16x8.add_sat_u(
      i16x8.mul(v128.and(paint, low), paintShare),
      i16x8.mul(v128.and(source, low), sourceShare),
    );
    const greenAlpha = i16x8.add_sat_u(
      i16x8.mul(i16x8.shr_u(paint, 8), paintShare),
      i16x8.mul(i16x8.shr_u(source, 8), sourceShare),
    );
    v128.store(to, v128.or(divide255(redBlue), i16x8.shl(divide255(greenAlpha), 8)));
    image += 16;
    indices += 16;
  } while ((to += 16) < end);
}

export function shade(
  image: i32,
  result: i32,
  width: i32,
  height: i32,
  behind: i32,
  ahead: i32,
  rowSize: i32,
  table: i32,
  gain: f32,
  spare: i32,
): void {
  for (let y = 0; y < height; y++) {
    indexRow(spare, width, behind + y * rowSize, ahead ? ahead + y * rowSize : 0, rowSize, table, gain);
    joinRow(image + y * width * 4, result + y * width * 4, width, spare, table);
  }
}
