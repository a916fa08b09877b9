/** What other code knows of `ByteArray`, so that a game which makes none does not download the class. */
export interface HoldsBytes {
  toUint8Array(): Uint8Array;
}

/** Bytes in any form: an `ArrayBuffer`, a typed array, a `DataView` or a `ByteArray`. */
export type Bytes = ArrayBuffer | ArrayBufferView | HoldsBytes;

export const isByteArray = (value: unknown): value is HoldsBytes =>
  typeof (value as Partial<HoldsBytes> | null | undefined)?.toUint8Array === 'function';

/** The tag is read because `instanceof` fails on a buffer of another realm, as under Jest and jsdom. */
export const isBytes = (value: unknown): value is Bytes =>
  ArrayBuffer.isView(value) || isByteArray(value) || Object.prototype.toString.call(value) === '[object ArrayBuffer]';

/** A view of the same memory, not a copy. Of a `ByteArray` it shows everything, whatever the position. */
export function asBytes(bytes: Bytes): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return isByteArray(bytes) ? bytes.toUint8Array() : new Uint8Array(bytes);
}

let makeByteArray: ((bytes: Uint8Array) => HoldsBytes) | undefined;

/** `ByteArray` makes itself known here if the game has it. Returns `result`, so that the call lives as long as that. */
export function providingByteArrays<Result>(make: (bytes: Uint8Array) => HoldsBytes, result: Result): Result {
  makeByteArray = make;
  return result;
}

/** A `ByteArray` with a copy of `bytes`; in a game that has no such class, `bytes` themselves. */
export const toByteArray = (bytes: Uint8Array): HoldsBytes | Uint8Array => makeByteArray?.(bytes) ?? bytes;
