// Samples to and from a ByteArray. Only its type is imported, so a game with sound need not download the class.
import { isByteArray } from '../platform/bytes/as-bytes.js';
import type { ByteArray } from '../platform/bytes/byte-array.js';
import { ArgumentError, describeValue, oneOf } from '../platform/errors.js';
import { FLASH_RATE, type Pcm } from './pcm.js';

function checkByteArray(bytes: ByteArray, needed = 0): void {
  if (!isByteArray(bytes)) throw new TypeError(`Expected a ByteArray; got ${describeValue(bytes)}`);
  if (needed >= 0 && needed <= bytes.bytesAvailable) return;
  throw new ArgumentError(
    `The sound takes ${needed} bytes, and ${bytes.bytesAvailable} follow the ByteArray's position`,
  );
}

/** The next `count` bytes, without a copy. */
export function takeBytes(bytes: ByteArray, count: number): Uint8Array {
  checkByteArray(bytes, count);
  return bytes.toUint8Array().subarray(bytes.position, (bytes.position += count));
}

/** The next `frames` frames, as one array for each channel. */
export function readSamples(bytes: ByteArray, frames: number, format: string, isStereo: boolean): Float32Array[] {
  const isFloat = oneOf('format', format, ['float', 'short']) === 'float';
  const count = Math.floor(frames);
  checkByteArray(bytes, count * (isStereo ? 2 : 1) * (isFloat ? 4 : 2));
  const channels = Array.from({ length: isStereo ? 2 : 1 }, () => new Float32Array(count));
  for (let i = 0; i < count; i++) {
    for (const channel of channels) channel[i] = isFloat ? bytes.readFloat() : bytes.readShort() / 2 ** 15;
  }
  return channels;
}

/** Writes up to `most` stereo frames at Flash's rate, from frame `first` on, and returns how many. */
export function writeFrames(target: ByteArray, pcm: Pcm | null, first: number, most: number): number {
  checkByteArray(target);
  if (!pcm) return 0;
  const [left, right = left] = pcm.channels;
  const step = pcm.sampleRate / FLASH_RATE;
  const count = Math.max(0, Math.min(Math.floor(most) || 0, Math.round(left.length / step) - first));
  for (let frame = first; frame < first + count; frame++) {
    const before = Math.floor(frame * step);
    const after = Math.min(before + 1, left.length - 1);
    const share = frame * step - before;
    target.writeFloat(left[before] + (left[after] - left[before]) * share);
    target.writeFloat(right[before] + (right[after] - right[before]) * share);
  }
  return count;
}
