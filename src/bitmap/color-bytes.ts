import { asBytes, isByteArray, isBytes, type Bytes } from '../platform/bytes/as-bytes.js';
import type { ByteArray } from '../platform/bytes/byte-array.js';
import { describeValue } from '../platform/errors.js';

/** What a bitmap writes to: a `ByteArray`. */
export type ByteStream = Pick<ByteArray, 'writeUnsignedInt' | 'writeBytes'>;

/** How many colours there are, and a function that gives them in turn. */
export function colorsIn(bytes: Bytes): [count: number, colorAt: (n: number) => number] {
  if (!isBytes(bytes))
    throw new TypeError(`BitmapData expected a Uint8Array or a ByteArray; got ${describeValue(bytes)}`);
  if (isByteArray(bytes)) {
    const stream = bytes as ByteArray;
    return [stream.bytesAvailable >> 2, () => stream.readInt()];
  }
  const { buffer, byteOffset, byteLength } = asBytes(bytes);
  const view = new DataView(buffer, byteOffset, byteLength);
  return [byteLength >> 2, (n) => view.getInt32(4 * n)];
}
