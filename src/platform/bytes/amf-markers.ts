/** The byte that begins each kind of value in AMF 3. */
export const Marker = {
  UNDEFINED: 0,
  NULL: 1,
  FALSE: 2,
  TRUE: 3,
  INTEGER: 4,
  DOUBLE: 5,
  STRING: 6,
  XML_DOCUMENT: 7,
  DATE: 8,
  ARRAY: 9,
  OBJECT: 10,
  XML: 11,
  BYTE_ARRAY: 12,
  INT_VECTOR: 13,
  UINT_VECTOR: 14,
  DOUBLE_VECTOR: 15,
  OBJECT_VECTOR: 16,
  DICTIONARY: 17,
} as const;

export const MAX_NESTING = 500;

/** The part of `ByteArray` that AMF is read from and written to. */
export interface AmfStream {
  position: number;
  readonly bytesAvailable: number;
  readUnsignedByte(): number;
  readInt(): number;
  readUnsignedInt(): number;
  readDouble(): number;
  writeByte(value: number): void;
  writeDouble(value: number): void;
  writeBytes(bytes: Uint8Array): void;
  toUint8Array(): Uint8Array;
}
