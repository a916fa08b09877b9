import { splatPair, zipHigh16, zipHigh8, zipLow16, zipLow8 } from '../shared/pixel';

// A box blur is a running sum, which cannot be vectorised along its own axis. So both axes work on strips 16 bytes
// across: 4 pixels or 16 alphas. Rows are transposed into strips, and all the rounds of an axis run on one strip
// while it is in the cache, widened to 16 bits.

const SLOT = 32;

/** Transposes 4×4 pixels. */
function transposePixels(from: i32, fromStep: i32, to: i32, count: i32, fromAdvance: i32, toAdvance: i32): void {
  for (; count > 0; count--, from += fromAdvance, to += toAdvance) {
    const a = v128.load(from);
    const b = v128.load(from + fromStep);
    const c = v128.load(from + 2 * fromStep);
    const d = v128.load(from + 3 * fromStep);
    const abLow = v128.shuffle<u32>(a, b, 0, 4, 1, 5);
    const abHigh = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
    const cdLow = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
    const cdHigh = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
    v128.store(to, v128.shuffle<u64>(abLow, cdLow, 0, 2));
    v128.store(to, v128.shuffle<u64>(abLow, cdLow, 1, 3), 16);
    v128.store(to, v128.shuffle<u64>(abHigh, cdHigh, 0, 2), 32);
    v128.store(to, v128.shuffle<u64>(abHigh, cdHigh, 1, 3), 48);
  }
}

/** Two perfect shuffles of 16 vectors. Four of them transpose 16×16 bytes. */
function shuffleTwice(from: i32, fromStep: i32, to: i32): void {
  for (const end = to + 256; to < end; from += fromStep, to += 64) {
    const a = v128.load(from);
    const b = v128.load(from + 4 * fromStep);
    const c = v128.load(from + 8 * fromStep);
    const d = v128.load(from + 12 * fromStep);
    const acLow = zipLow8(a, c);
    const acHigh = zipHigh8(a, c);
    const bdLow = zipLow8(b, d);
    const bdHigh = zipHigh8(b, d);
    v128.store(to, zipLow8(acLow, bdLow));
    v128.store(to, zipHigh8(acLow, bdLow), 16);
    v128.store(to, zipLow8(acHigh, bdHigh), 32);
    v128.store(to, zipHigh8(acHigh, bdHigh), 48);
  }
}

/** Transposes `count` square tiles, whose rows are `fromStep` apart, into tiles whose rows are adjacent. */
function transpose(
  depth: i32,
  from: i32,
  fromStep: i32,
  to: i32,
  count: i32,
  fromAdvance: i32,
  toAdvance: i32,
  spare: i32,
): void {
  if (depth == 4) return transposePixels(from, fromStep, to, count, fromAdvance, toAdvance);
  for (; count > 0; count--, from += fromAdvance, to += toAdvance) {
    shuffleTwice(from, fromStep, spare);
    shuffleTwice(spare, 16, to);
  }
}

function clearSlots(from: i32, to: i32): void {
  for (; from < to; from += SLOT) {
    v128.store(from, i32x4.splat(0));
    v128.store(from, i32x4.splat(0), 16);
  }
}

/**
 * One round. Each result replaces the slot that has just left the box, so the line moves `reach` + 1 slots back.
 * The slots before `filled` are clear.
 */
function slideBox(tail: i32, filled: i32, count: i32, reach: i32, full: i32, edge: i32, lift: i32): void {
  const span = 2 * reach * SLOT;
  let sum0 = i32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let at = max(0, filled - tail) & (-2 * SLOT); at <= span; at += 2 * SLOT) {
    const weights = at == span ? splatPair(edge, 0) : splatPair(at == 0 ? edge : full, full);
    const a = v128.load(tail + at);
    const b = v128.load(tail + at, 32);
    const c = v128.load(tail + at, 16);
    const d = v128.load(tail + at, 48);
    sum0 = i32x4.add(sum0, i32x4.dot_i16x8_s(zipLow16(a, b), weights));
    sum1 = i32x4.add(sum1, i32x4.dot_i16x8_s(zipHigh16(a, b), weights));
    sum2 = i32x4.add(sum2, i32x4.dot_i16x8_s(zipLow16(c, d), weights));
    sum3 = i32x4.add(sum3, i32x4.dot_i16x8_s(zipHigh16(c, d), weights));
  }

  const weights = splatPair(edge, full - edge);
  const scale = i16x8.splat(<i16>lift);
  let head = tail + span;
  const end = tail + count * SLOT;
  do {
    const outerLow = i16x8.sub(v128.load(head, 32), v128.load(tail));
    const innerLow = i16x8.sub(v128.load(head), v128.load(tail, 32));
    const outerHigh = i16x8.sub(v128.load(head, 48), v128.load(tail, 16));
    const innerHigh = i16x8.sub(v128.load(head, 16), v128.load(tail, 48));
    sum0 = i32x4.add(sum0, i32x4.dot_i16x8_s(zipLow16(outerLow, innerLow), weights));
    sum1 = i32x4.add(sum1, i32x4.dot_i16x8_s(zipHigh16(outerLow, innerLow), weights));
    sum2 = i32x4.add(sum2, i32x4.dot_i16x8_s(zipLow16(outerHigh, innerHigh), weights));
    sum3 = i32x4.add(sum3, i32x4.dot_i16x8_s(zipHigh16(outerHigh, innerHigh), weights));
    v128.store(tail, i16x8.mul(i16x8.narrow_i32x4_s(i32x4.shr_u(sum0, 22), i32x4.shr_u(sum1, 22)), scale));
    v128.store(tail, i16x8.mul(i16x8.narrow_i32x4_s(i32x4.shr_u(sum2, 22), i32x4.shr_u(sum3, 22)), scale), 16);
    head += SLOT;
  } while ((tail += SLOT) < end);
}

/** Replaces a strip `length` long with the part `from`…`from` + `count` of its blur. */
function blurStrip(
  strip: i32,
  length: i32,
  from: i32,
  count: i32,
  line: i32,
  rounds: i32,
  reach: i32,
  full: i32,
  edge: i32,
  lift: i32,
): void {
  let origin = line + (rounds * (reach + 1) + 1 - from) * SLOT;
  const scale = i16x8.splat(<i16>lift);
  let at = strip;
  let slot = origin;
  do {
    v128.store(slot, i16x8.mul(v128.load8x8_u(at), scale));
    v128.store(slot, i16x8.mul(v128.load8x8_u(at, 8), scale), 16);
    slot += SLOT;
  } while ((at += 16) < strip + length * 16);

  // Each round covers what the blur has spread to, as far as later rounds will still read it.
  let low = 0;
  let high = length;
  for (let left = rounds - 1; left >= 0; left--) {
    const nextLow = left ? max(low - reach, from - left * reach) : from;
    const nextHigh = left ? min(high + reach, from + count + left * reach) : from + count;
    const tail = origin + (nextLow - reach - 1) * SLOT;
    clearSlots(tail, origin + low * SLOT);
    clearSlots(origin + high * SLOT, origin + (nextHigh + reach) * SLOT);
    slideBox(tail, origin + low * SLOT, nextHigh - nextLow, reach, full, edge, left ? lift : 1);
    origin -= (reach + 1) * SLOT;
    low = nextLow;
    high = nextHigh;
  }

  slot = origin + from * SLOT;
  clearSlots(slot, origin + low * SLOT);
  clearSlots(origin + high * SLOT, slot + count * SLOT);
  for (const end = strip + count * 16; strip < end; strip += 16, slot += SLOT) {
    v128.store(strip, i8x16.narrow_i16x8_u(v128.load(slot), v128.load(slot, 16)));
  }
}

/** Blurs `height` rows into the strips, as their rows from `top` on, which is a multiple of 16. */
export function blurRows(
  image: i32,
  width: i32,
  top: i32,
  height: i32,
  depth: i32,
  strips: i32,
  stripSize: i32,
  from: i32,
  count: i32,
  line: i32,
  rounds: i32,
  reach: i32,
  full: i32,
  edge: i32,
  lift: i32,
): void {
  const side = 16 / depth;
  const strip = line + 256;
  const slots = strip + (max(width, count) + 16) * 16;
  for (let y = 0; y < height; y += side) {
    transpose(depth, image + y * width * depth, width * depth, strip, (width + side - 1) / side, 16, side * 16, line);
    blurStrip(strip, width, from, count, slots, rounds, reach, full, edge, lift);
    transpose(depth, strip, 16, strips + (top + y) * 16, (count + side - 1) / side, side * 16, stripSize, line);
  }
}

/** Blurs the strips in place. */
export function blurColumns(
  width: i32,
  height: i32,
  depth: i32,
  strips: i32,
  stripSize: i32,
  from: i32,
  count: i32,
  line: i32,
  rounds: i32,
  reach: i32,
  full: i32,
  edge: i32,
  lift: i32,
): void {
  for (let x = 0, strip = strips; x < width * depth; x += 16, strip += stripSize) {
    blurStrip(strip, height, from, count, line, rounds, reach, full, edge, lift);
  }
}

/** Lays `count` rows of the strips, from `top` on, out at `image`. */
export function joinStrips(image: i32, rowSize: i32, top: i32, count: i32, strips: i32, stripSize: i32): void {
  strips += top * 16;
  // From the right, so that what spills over a row's end is overwritten. Then four strips at a time: a cache line.
  let x = (rowSize + 15) & -16;
  while (x > (rowSize & -64)) {
    x -= 16;
    const strip = strips + (x >> 4) * stripSize;
    for (let y = 0; y < count; y++) v128.store(image + y * rowSize + x, v128.load(strip + y * 16));
  }
  for (let left = 0; left < x; left += 64, strips += 4 * stripSize) {
    for (let at = strips, to = image + left; at < strips + count * 16; at += 16, to += rowSize) {
      v128.store(to, v128.load(at));
      v128.store(to, v128.load(at + stripSize), 16);
      v128.store(to, v128.load(at + 2 * stripSize), 32);
      v128.store(to, v128.load(at + 3 * stripSize), 48);
    }
  }
}
