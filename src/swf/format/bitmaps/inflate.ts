import { Inflate } from 'fflate';

/** The most bytes that one byte of deflate's output stands for. */
const DEFLATE_RATIO = 1032;
/** So that data which holds far more than is wanted is left after a few megabytes of it. */
const SLICE = 2 ** 14;

/** The first `length` bytes of zlib data. */
export function inflateExactly(packed: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(packed.length * DEFLATE_RATIO < length ? 0 : length);
  let filled = 0;
  const inflater = new Inflate((piece) => {
    bytes.set(piece.subarray(0, length - filled), filled);
    filled += piece.length;
  });
  try {
    for (let at = 2; at < packed.length && filled < bytes.length; at += SLICE)
      inflater.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  } catch (cause) {
    throw new SyntaxError('its compressed pixels are damaged', { cause });
  }
  if (filled < length) throw new SyntaxError('it has fewer pixels than its size needs');
  return bytes;
}
