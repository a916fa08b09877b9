/** Mixes 16-bit channels. `share` is out of 256. */
// @inline
function mix(a: v128, b: v128, share: i32): v128 {
  const step = i16x8.mul(i16x8.sub(b, a), i16x8.splat(<i16>share));
  return i16x8.shr_u(i16x8.add(i16x8.add(i16x8.shl(a, 8), step), i16x8.splat(128)), 8);
}

/** src/pixels/passes/displace.ts describes the arguments. */
export function displaceRow(
  image: i32,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  steering: i32,
  columns: i32,
  count: i32,
  bitX: i32,
  bitY: i32,
  result: i32,
  misses: i32,
): i32 {
  for (let i = 0; i < count; i++) {
    const steer = load<i32>(steering + load<i32>(columns + 4 * i));
    const shiftX = load<i32>(((steer >> bitX) & 255) << 2);
    const shiftY = load<i32>(((steer >> bitY) & 255) << 2, 1024);
    const u = x + i + (shiftX >> 8);
    const v = y + (shiftY >> 8);
    if (<u32>u < <u32>(width - 1) && <u32>v < <u32>(height - 1)) {
      const at = image + 4 * (v * width + u);
      const upper = v128.load8x8_u(at);
      const lower = v128.load8x8_u(at + 4 * width);
      const rows = mix(v128.shuffle<u64>(upper, lower, 0, 2), v128.shuffle<u64>(upper, lower, 1, 3), shiftX & 255);
      const pixel = mix(rows, v128.shuffle<u64>(rows, rows, 1, 1), shiftY & 255);
      v128.store32_lane(result + 4 * i, i8x16.narrow_i16x8_u(pixel, pixel), 0);
    } else {
      store<i32>(misses, i);
      store<i32>(misses, shiftX, 4);
      store<i32>(misses, shiftY, 8);
      misses += 12;
    }
  }
  return misses;
}
