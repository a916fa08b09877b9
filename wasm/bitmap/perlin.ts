// Perlin noise two pixels at a time, in doubles and in the order of operations of src/pixels/ops/perlin-noise.ts.

/**
 * Adds one octave of one row to `sums`. `columns` holds three arrays of `room` bytes: each pixel's part, its eased
 * part, and its lattice lines (two bytes) with its cell's end (the second word).
 */
export function addOctave(
  sums: i32,
  width: i32,
  gradients: i32,
  shuffle: i32,
  columns: i32,
  room: i32,
  above: i32,
  below: i32,
  t: f64,
  upper: f64,
  lower: f64,
  fractal: i32,
): void {
  const signs = i64x2.splat(fractal ? -1 : i64.MAX_VALUE);
  const firstLane = i64x2.replace_lane(signs, 1, 0);
  const upperTerms = f64x2.replace_lane(f64x2.splat(upper), 1, t * upper);
  const lowerTerms = f64x2.replace_lane(f64x2.splat(lower), 1, (t - 1) * lower);
  for (let at = 0; at < 8 * width;) {
    const cell = columns + 2 * room + at;
    const left = side(gradients, shuffle, load<u8>(cell), above, below, upperTerms, lowerTerms);
    const right = side(gradients, shuffle, load<u8>(cell, 1), above, below, upperTerms, lowerTerms);
    const slope = f64x2.splat(f64x2.extract_lane(left, 0));
    const level = f64x2.splat(f64x2.extract_lane(left, 1));
    const rightSlope = f64x2.splat(f64x2.extract_lane(right, 0));
    const slopeChange = f64x2.sub(rightSlope, slope);
    const levelChange = f64x2.sub(f64x2.sub(f64x2.splat(f64x2.extract_lane(right, 1)), rightSlope), level);
    const end = 8 * load<i32>(cell, 4);
    for (; at + 8 < end; at += 16) add(sums + at, columns + at, room, level, slope, levelChange, slopeChange, signs);
    if (at < end) add(sums + at, columns + at, room, level, slope, levelChange, slopeChange, firstLane);
    at = end;
  }
}

/** The slope and the level on one side of a cell. */
// @inline
function side(gradients: i32, shuffle: i32, line: i32, above: i32, below: i32, upper: v128, lower: v128): v128 {
  const column: i32 = load<u8>(shuffle + line);
  const top = v128.load(gradients + 16 * <i32>load<u8>(shuffle + ((column + above) & 255)));
  const bottom = v128.load(gradients + 16 * <i32>load<u8>(shuffle + ((column + below) & 255)));
  return f64x2.add(f64x2.mul(top, upper), f64x2.mul(bottom, lower));
}

// @inline
function add(sum: i32, at: i32, room: i32, level: v128, slope: v128, dLevel: v128, dSlope: v128, keep: v128): void {
  const part = v128.load(at);
  const change = f64x2.mul(v128.load(at + room), f64x2.add(dLevel, f64x2.mul(dSlope, part)));
  const value = f64x2.add(f64x2.add(level, f64x2.mul(slope, part)), change);
  v128.store(sum, f64x2.add(v128.load(sum), v128.and(value, keep)));
}

/** Moves a row of sums into their channels, and clears them. */
export function storeSums(sums: i32, width: i32, row: i32, spread: i32, gain: f64, bias: f64): void {
  const gains = f64x2.splat(gain);
  const biases = f64x2.splat(bias);
  // Adding 1.5 · 2⁵² leaves a whole number in the low word.
  const toWord = f64x2.splat(6755399441055744);
  const spreads = i32x4.splat(spread);
  const zero = i32x4.splat(0);
  const most = i32x4.splat(255);
  for (const end = row + 4 * width; row < end; row += 16, sums += 32) {
    const first = f64x2.add(f64x2.floor(f64x2.add(f64x2.mul(v128.load(sums), gains), biases)), toWord);
    const second = f64x2.add(f64x2.floor(f64x2.add(f64x2.mul(v128.load(sums, 16), gains), biases)), toWord);
    const values = i32x4.min_s(i32x4.max_s(v128.shuffle<u32>(first, second, 0, 2, 4, 6), zero), most);
    v128.store(row, v128.or(v128.load(row), i32x4.mul(values, spreads)));
    v128.store(sums, zero);
    v128.store(sums, zero, 16);
  }
}
