// A flood fill over tiles of 8×8 pixels, each a 64-bit word with a byte for every row. One step spreads a whole tile.
// A tile has three words: the pixels that are open, those reached from a neighbour, and those filled.
// The tiles lie in rows `stride` bytes apart, inside a border of closed ones.

const TILE_BYTES = 24;
const REACHED = 8;
const FILLED = 16;
const LEFT_COLUMN: u64 = 0x0101010101010101;
const RIGHT_COLUMN: u64 = 0x8080808080808080;

/** Marks the pixels equal to `old` as open, in `rows` rows of which the first is row `y` of the bitmap. */
export function findTiles(pixels: i32, width: i32, y: i32, rows: i32, tiles: i32, stride: i32, old: i32): void {
  const olds = i32x4.splat(old);
  for (const last = y + rows; y < last; y++, pixels += 4 * width) {
    let tile = tiles + (y >> 3) * stride + (y & 7);
    const end = pixels + 4 * width;
    let at = pixels;
    do {
      const equal = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), olds), i32x4.eq(v128.load(at, 16), olds));
      store<u8>(tile, i16x8.bitmask(equal));
      tile += TILE_BYTES;
    } while ((at += 32) < end);
    tile -= TILE_BYTES;
    store<u8>(tile, (<i32>load<u8>(tile)) & (255 >> (-width & 7)));
  }
}

/** Hands pixels to a tile, and stacks it unless it is waiting already. Has no branch, as none could be predicted. */
// @inline
function reach(tile: i32, bits: u64, top: i32): i32 {
  const before = load<u64>(tile, REACHED);
  const after = before | (bits & load<u64>(tile));
  store<u64>(tile, after, REACHED);
  store<i32>(top, tile);
  return top + ((i32(after != 0) - i32(before != 0)) << 2);
}

/** Returns the new top of the stack. */
export function reachPixel(x: i32, y: i32, tiles: i32, stride: i32, top: i32): i32 {
  return reach(tiles + (y >> 3) * stride + (x >> 3) * TILE_BYTES, (<u64>1) << (8 * (y & 7) + (x & 7)), top);
}

// @inline
function spread(bits: u64, open: u64): u64 {
  return (bits | (bits << 8) | (bits >> 8) | ((bits & ~RIGHT_COLUMN) << 1) | ((bits & ~LEFT_COLUMN) >> 1)) & open;
}

export function floodTiles(stride: i32, bottom: i32, top: i32): void {
  while (top > bottom) {
    const tile = load<i32>((top -= 4));
    const open = load<u64>(tile);
    let bits = ~open ? load<u64>(tile, REACHED) : open;
    for (let before: u64 = 0; bits != before; bits = spread(before, open)) {
      before = spread(spread(spread(bits, open), open), open);
    }
    store<u64>(tile, open ^ bits);
    store<u64>(tile, 0, REACHED);
    store<u64>(tile, load<u64>(tile, FILLED) | bits, FILLED);
    top = reach(tile - stride, bits << 56, top);
    top = reach(tile + stride, bits >> 56, top);
    top = reach(tile - TILE_BYTES, (bits & LEFT_COLUMN) << 7, top);
    top = reach(tile + TILE_BYTES, (bits & RIGHT_COLUMN) >> 7, top);
  }
}

/** Paints the filled pixels, and returns 0 if there were none. */
export function paintTiles(pixels: i32, width: i32, y: i32, rows: i32, tiles: i32, stride: i32, paint: i32): i32 {
  const paints = i32x4.splat(paint);
  const firstFour = i32x4(1, 2, 4, 8);
  const lastFour = i32x4.shl(firstFour, 4);
  let any = 0;
  for (const last = y + rows; y < last; y++, pixels += 4 * width) {
    let tile = tiles + (y >> 3) * stride + (y & 7);
    const end = pixels + 4 * width;
    let at = pixels;
    do {
      const filled: i32 = load<u8>(tile, FILLED);
      const bits = i32x4.splat(filled);
      any |= filled;
      v128.store(at, v128.bitselect(paints, v128.load(at), i32x4.eq(v128.and(bits, firstFour), firstFour)));
      v128.store(at, v128.bitselect(paints, v128.load(at, 16), i32x4.eq(v128.and(bits, lastFour), lastFour)), 16);
      tile += TILE_BYTES;
    } while ((at += 32) < end);
  }
  return any;
}
