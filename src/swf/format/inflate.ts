import { Inflate } from 'fflate';
import { adler32 } from '../../platform/bytes/compression.js';
import { CutShort } from './bit-reader.js';

/** Deflate shrinks data by at most this much. */
const MAX_RATIO = 1032;
/** So one step gives at most 17 MB, however the data lies about its length. */
const SLICE = 2 ** 14;
/** fflate's code for "unexpected EOF". */
const ENDS_EARLY = 0;

const DAMAGED = 'its compressed data is damaged';

/** Raw deflate data, which is refused as soon as it gives more than `limit` bytes. */
export function inflate(packed: Uint8Array, limit: number): Uint8Array {
  const whole = new Uint8Array(Math.min(limit, packed.length * MAX_RATIO));
  let end = 0;
  const inflater = new Inflate((piece) => {
    if (end + piece.length > whole.length) throw new SyntaxError('it unpacks to more than its header says');
    whole.set(piece, end);
    end += piece.length;
  });
  try {
    for (let at = 0; at < packed.length; at += SLICE) {
      inflater.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    }
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    const endsEarly = (error as { code?: number }).code === ENDS_EARLY;
    throw endsEarly ? new CutShort('its compressed data is cut short') : new SyntaxError(DAMAGED);
  }
  return whole.subarray(0, end);
}

/** The same for zlib data, whose checksum is checked. */
export function unzlib(packed: Uint8Array, limit: number): Uint8Array {
  if (packed.length < 7) throw new CutShort('its compressed data is cut short');
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  if ((packed[0] & 15) !== 8 || view.getUint16(0) % 31) throw new SyntaxError(DAMAGED);
  const whole = inflate(packed.subarray(2), limit);
  // fflate does not say where the stream ended, and other data may follow it.
  const sum = adler32(whole);
  for (let at = packed.length - 4; at > 2; at--) if (view.getInt32(at) === sum) return whole;
  throw new SyntaxError('its checksum is wrong, so it is damaged or cut short');
}
