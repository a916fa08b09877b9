import { deflateSync, Inflate, zlibSync } from 'fflate';
import { describeValue } from '../errors.js';
import { IOError } from './errors.js';

/** The formats of `ByteArray.compress` and `uncompress`. */
export const CompressionAlgorithm = { DEFLATE: 'deflate', ZLIB: 'zlib' } as const;

const MAX_MEGABYTES = 256;
/** Deflate shrinks data by at most 1,032 to 1, so a slice of this size gives at most 4 MB. */
const SLICE = 4096;

function isZlib(algorithm: string): boolean {
  if (algorithm === 'zlib' || algorithm === 'deflate') return algorithm === 'zlib';
  const message = `The compression algorithm must be zlib or deflate; got ${describeValue(algorithm)}`;
  throw algorithm === null ? new TypeError(message) : new IOError(message);
}

export function compress(bytes: Uint8Array, algorithm: string): Uint8Array {
  const pack = isZlib(algorithm) ? zlibSync : deflateSync;
  return bytes.length ? pack(bytes, { level: 9 }) : bytes;
}

function inflate(bytes: Uint8Array, take: (piece: Uint8Array) => void): void {
  const inflater = new Inflate(take);
  for (let at = 0; at < bytes.length; at += SLICE) {
    inflater.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  }
}

/** Measures first and keeps nothing, so that data past the limit is refused before the memory is spent. */
function inflateWithinLimit(bytes: Uint8Array): Uint8Array {
  let size = 0;
  inflate(bytes, (piece) => {
    size += piece.length;
    if (size > MAX_MEGABYTES * 2 ** 20) throw new Error(`it holds more than the limit of ${MAX_MEGABYTES} MB`);
  });
  const whole = new Uint8Array(size);
  let at = 0;
  inflate(bytes, (piece) => {
    whole.set(piece, at);
    at += piece.length;
  });
  return whole;
}

/** The checksum that ends zlib data. */
export function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length;) {
    // The sums of this many bytes fit in 31 bits.
    for (const end = Math.min(i + 2048, bytes.length); i < end; i++) high += low += bytes[i];
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}

function unzlib(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 8 || (bytes[0] & 15) !== 8 || view.getUint16(0) % 31) throw new Error('it has no zlib header');
  const whole = inflateWithinLimit(bytes.subarray(2));
  // fflate neither checks the sum nor says where the stream ended, and other data may follow it.
  const sum = adler32(whole);
  for (let at = bytes.length - 4; at > 2; at--) if (view.getInt32(at) === sum) return whole;
  throw new Error('its checksum is wrong, so it is damaged or cut short');
}

export function uncompress(bytes: Uint8Array, algorithm: string): Uint8Array {
  const unpack = isZlib(algorithm) ? unzlib : inflateWithinLimit;
  try {
    return bytes.length ? unpack(bytes) : bytes;
  } catch (cause) {
    throw new IOError(`The data cannot be uncompressed as ${algorithm}: ${(cause as Error).message}`, { cause });
  }
}
