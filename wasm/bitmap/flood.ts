// A flood fill over tiles of 8×8 pixels, each a 64-bit word with a byte for every row. One step spreads a whole tile.
// A tile has three words: the pixels that are open, those reached from a neighbour, and those filled.
// The tiles lie in rows `stride` bytes apart, inside a border of closed ones.

const TILE_BYTES = 24;
const REACHED = 8;
const FILLED = 16;
const QUEUE_SLACK = 16384;
const LEFT_COLUMN: u64 = 0x0101010101010101;
const RIGHT_COLUMN: u64 = 0x8080808080808080;

// @inline
function eightEqual(at: i32, olds: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), olds), i32x4.eq(v128.load(at, 16), olds));
}

/** Marks the pixels equal to `old` as open, in `rows` rows of which the first is row `y` of the bitmap. */
export function findTiles(pixels: i32, width: i32, y: i32, rows: i32, tiles: i32, stride: i32, old: i32): void {
  const olds = i32x4.splat(old);
  for (const last = y + rows; y < last; y++, pixels += 4 * width) {
    const first = tiles + (y >> 3) * stride + (y & 7);
    const end = pixels + 4 * width;
    let tile = first;
    let at = pixels;
    do {
      const equal = i8x16.bitmask(i8x16.narrow_i16x8_s(eightEqual(at, olds), eightEqual(at + 32, olds)));
      store<u8>(tile, equal);
      store<u8>(tile, equal >> 8, TILE_BYTES);
      tile += 2 * TILE_BYTES;
    } while ((at += 64) < end);
    // Closes what was read past the end of the row. The second tile may begin the next row, which is found later.
    tile = first + (width >> 3) * TILE_BYTES;
    store<u8>(tile, (<i32>load<u8>(tile)) & ((1 << (width & 7)) - 1));
    store<u8>(tile, 0, TILE_BYTES);
  }
}

/** Hands pixels to a tile, and queues it unless it is waiting already. Has no branch, as none could be predicted. */
// @inline
function reach(tile: i32, bits: u64, end: i32): i32 {
  const before = load<u64>(tile, REACHED);
  const after = before | (bits & load<u64>(tile));
  store<u64>(tile, after, REACHED);
  store<i32>(end, tile);
  return end + ((i32(after != 0) - i32(before != 0)) << 2);
}

/** Returns the new end of the queue. */
export function reachPixel(x: i32, y: i32, tiles: i32, stride: i32, end: i32): i32 {
  return reach(tiles + (y >> 3) * stride + (x >> 3) * TILE_BYTES, (<u64>1) << (8 * (y & 7) + (x & 7)), end);
}

/** Spreads `bits` through `open` towards the high end, `step` places at a time. The reach doubles twice, to seven. */
// @inline
function spreadUp(bits: u64, open: u64, step: u64): u64 {
  bits |= open & (bits << step);
  open &= open << step;
  bits |= open & (bits << (2 * step));
  return bits | (open & (open << (2 * step)) & (bits << (4 * step)));
}

// @inline
function spreadDown(bits: u64, open: u64, step: u64): u64 {
  bits |= open & (bits >> step);
  open &= open >> step;
  bits |= open & (bits >> (2 * step));
  return bits | (open & (open >> (2 * step)) & (bits >> (4 * step)));
}

/** Rightwards, an addition's carry does the spreading. */
// @inline
function spreadInRows(bits: u64, open: u64): u64 {
  const inner = open & ~RIGHT_COLUMN;
  return spreadDown(bits, inner, 1) | (((inner + (bits & inner)) ^ inner) & open);
}

// @inline
function spreadInTile(bits: u64, open: u64): u64 {
  bits = spreadInRows(bits, open);
  do bits = spreadInRows(spreadUp(bits, open, 8) | spreadDown(bits, open, 8), open);
  while (((bits << 8) | (bits >> 8)) & (open ^ bits));
  return bits;
}

/** Marks `bits` as filled and hands their edges to the four neighbours. */
// @inline
function settle(tile: i32, bits: u64, stillOpen: u64, stride: i32, end: i32): i32 {
  store<u64>(tile, stillOpen);
  store<u64>(tile, load<u64>(tile, FILLED) | bits, FILLED);
  end = reach(tile - stride, bits << 56, end);
  end = reach(tile + stride, bits >> 56, end);
  end = reach(tile - TILE_BYTES, (bits & LEFT_COLUMN) << 7, end);
  return reach(tile + TILE_BYTES, (bits & RIGHT_COLUMN) >> 7, end);
}

/**
 * Floods outwards from the tiles queued up to `end`. Taking the oldest first lets the processor work on several at
 * once. The queue needs room for every tile, and `QUEUE_SLACK` bytes more. Drawings repeat few patterns of open pixels,
 * so a hash table of 4 KiB at `joined` remembers those that are in one piece, and fill whole from any side.
 */
export function floodTiles(stride: i32, queue: i32, end: i32, joined: i32): void {
  memory.fill(joined, 255, 4096);
  while (end > queue) {
    let next = queue;
    do {
      const tile = load<i32>(next);
      const open = load<u64>(tile);
      const reached = load<u64>(tile, REACHED);
      store<u64>(tile, 0, REACHED);
      const slot = joined + ((<i32>((open * 0x9e3779b97f4a7c15) >> 55)) << 3);
      if (load<u64>(slot) == open) {
        end = settle(tile, open, 0, stride, end);
      } else {
        const bits = spreadInTile(reached, open);
        if (bits == open && spreadInTile(reached & -reached, open) == open) store<u64>(slot, open);
        end = settle(tile, bits, open ^ bits, stride, end);
      }
      next += 4;
    } while (next < end && next < queue + QUEUE_SLACK);
    memory.copy(queue, next, end - next);
    end -= next - queue;
  }
}

/**
 * Paints the filled pixels, and returns 0 if there were none. `flips` holds, for each byte of a tile, eight pixels with
 * the bits that must change.
 */
export function paintTiles(pixels: i32, width: i32, y: i32, rows: i32, tiles: i32, stride: i32, flips: i32): i32 {
  let any = 0;
  for (const last = y + rows; y < last; y++, pixels += 4 * width) {
    let tile = tiles + (y >> 3) * stride + (y & 7);
    const end = pixels + 4 * width;
    let at = pixels;
    do {
      const filled: i32 = load<u8>(tile, FILLED);
      const flip = flips + (filled << 5);
      any |= filled;
      v128.store(at, v128.xor(v128.load(at), v128.load(flip)));
      v128.store(at, v128.xor(v128.load(at, 16), v128.load(flip, 16)), 16);
      tile += TILE_BYTES;
    } while ((at += 32) < end);
  }
  return any;
}

/** Writes the table that `paintTiles` reads. */
export function listFlips(flips: i32, change: i32): void {
  for (let i = 0; i < 2048; i++) store<i32>(flips + 4 * i, change & -((i >> (3 + (i & 7))) & 1));
}
