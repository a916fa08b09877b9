import { describeValue, oneOf } from '../errors.js';
import { AmfReader } from './amf-reader.js';
import { AmfWriter } from './amf-writer.js';
import { asBytes, isByteArray, isBytes, providingByteArrays, type Bytes } from './as-bytes.js';
import { decodeCharset, encodeCharset } from './charsets.js';
import { compress, uncompress } from './compression.js';
import { EOFError } from './errors.js';
import { indexedBase, type Indexed } from './indexed.js';

/** The values of `ByteArray.endian`: whether a number's most or least significant byte comes first. */
export const Endian = { BIG_ENDIAN: 'bigEndian', LITTLE_ENDIAN: 'littleEndian' } as const;

const MAX_LENGTH = 1_073_741_824;
const IndexedBytes: new () => Indexed = /* @__PURE__ */ providingByteArrays(
  (bytes) => new ByteArray(bytes),
  /* @__PURE__ */ indexedBase(),
);

function checkedBytes(bytes: unknown): Uint8Array {
  if (isBytes(bytes)) return asBytes(bytes);
  throw new TypeError(`Expected a ByteArray, an ArrayBuffer or a typed array; got ${describeValue(bytes)}`);
}

function checkedText(text: unknown): string {
  if (text === null || text === undefined) throw new TypeError(`Expected text to write; got ${text}`);
  return String(text);
}

/** Flash's strings end at a zero, which is how fields of a fixed width are padded. */
const beforeZero = (text: string): string => text.split('\0', 1)[0];

/**
 * Bytes that are read and written at a moving `position`, and by index. It grows as it is written, up to 1 GB. A read
 * past the end throws an `EOFError` and moves nothing. Whatever takes bytes takes a `ByteArray`.
 *
 * @example
 * const bytes = new ByteArray();
 * bytes.writeUTF('level 1');
 * bytes.writeShort(300);
 * bytes.compress();
 * bytes.uncompress();
 * console.log(bytes.readUTF(), bytes.readShort(), bytes[1]); // level 1 300 7
 */
export class ByteArray extends IndexedBytes {
  /** Longer than the array, to leave room to grow. What lies past the end is always zero. */
  #store: Uint8Array = new Uint8Array(0);
  #view: DataView = new DataView(this.#store.buffer);
  #contents: Uint8Array | null = null;
  #length = 0;
  #position = 0;
  #isLittle = false;

  /** Empty, or with a copy of `bytes` to read from the start. */
  constructor(bytes?: Bytes) {
    super();
    if (bytes !== undefined) this.#adopt(checkedBytes(bytes).slice());
  }

  /** A longer length adds zeros. A shorter one cuts the end off, and brings `position` back to it. */
  get length(): number {
    return this.#length;
  }
  set length(value: number) {
    const length = value >>> 0;
    if (length < this.#length) {
      this.#store.fill(0, length, this.#length);
      this.#length = length;
      this.#contents = null;
      this.#position = Math.min(this.#position, length);
    } else this.#growTo(length);
  }

  /** Where the next read or write begins. It may lie past the end. */
  get position(): number {
    return this.#position;
  }
  set position(position: number) {
    this.#position = position >>> 0;
  }

  get bytesAvailable(): number {
    return Math.max(0, this.#length - this.#position);
  }

  /** One of `Endian`; big-endian at first. */
  get endian(): string {
    return this.#isLittle ? Endian.LITTLE_ENDIAN : Endian.BIG_ENDIAN;
  }
  set endian(endian: string) {
    this.#isLittle = oneOf('endian', endian, Object.values(Endian)) === Endian.LITTLE_ENDIAN;
  }

  /** Empties the array and frees its memory. */
  clear(): void {
    this.#adopt(new Uint8Array(0));
  }

  readBoolean(): boolean {
    return this.readByte() !== 0;
  }

  readByte(): number {
    return this.#view.getInt8(this.#take(1));
  }

  readUnsignedByte(): number {
    return this.#view.getUint8(this.#take(1));
  }

  readShort(): number {
    return this.#view.getInt16(this.#take(2), this.#isLittle);
  }

  readUnsignedShort(): number {
    return this.#view.getUint16(this.#take(2), this.#isLittle);
  }

  readInt(): number {
    return this.#view.getInt32(this.#take(4), this.#isLittle);
  }

  readUnsignedInt(): number {
    return this.#view.getUint32(this.#take(4), this.#isLittle);
  }

  readFloat(): number {
    return this.#view.getFloat32(this.#take(4), this.#isLittle);
  }

  readDouble(): number {
    return this.#view.getFloat64(this.#take(8), this.#isLittle);
  }

  /** Copies `length` bytes (0 is all that are left) into `bytes` at `offset`, whose own position stays. */
  readBytes(bytes: ByteArray, offset = 0, length = 0): void {
    if (!isByteArray(bytes)) throw new TypeError(`readBytes reads into a ByteArray; got ${describeValue(bytes)}`);
    const read = this.#read(length >>> 0 || this.bytesAvailable);
    bytes.#growTo((offset >>> 0) + read.length);
    bytes.#store.set(read, offset >>> 0);
  }

  /** UTF-8 text that follows its length in bytes, as `writeUTF` wrote it. */
  readUTF(): string {
    return this.readUTFBytes(this.readUnsignedShort());
  }

  readUTFBytes(length: number): string {
    return beforeZero(new TextDecoder().decode(this.#read(length >>> 0)));
  }

  /** `charSet` is a name such as `iso-8859-1`, `shift_jis` or `utf-16`. */
  readMultiByte(length: number, charSet: string): string {
    return beforeZero(decodeCharset(this.#read(length >>> 0), charSet));
  }

  /** Reads a value in AMF 3. A `Dictionary` becomes a `Map`, a `Vector` an array, and XML its text. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readObject(): any {
    const [position, isLittle] = [this.#position, this.#isLittle];
    this.#isLittle = false;
    try {
      return new AmfReader(this).read();
    } catch (error) {
      this.#position = position;
      throw error;
    } finally {
      this.#isLittle = isLittle;
    }
  }

  writeBoolean(value: boolean): void {
    this.writeByte(value ? 1 : 0);
  }

  writeByte(value: number): void {
    const at = this.#claim(1);
    this.#store[at] = value;
  }

  writeShort(value: number): void {
    const at = this.#claim(2);
    this.#view.setInt16(at, value, this.#isLittle);
  }

  writeInt(value: number): void {
    const at = this.#claim(4);
    this.#view.setInt32(at, value, this.#isLittle);
  }

  writeUnsignedInt(value: number): void {
    this.writeInt(value);
  }

  writeFloat(value: number): void {
    const at = this.#claim(4);
    this.#view.setFloat32(at, value, this.#isLittle);
  }

  writeDouble(value: number): void {
    const at = this.#claim(8);
    this.#view.setFloat64(at, value, this.#isLittle);
  }

  /** Writes `length` of `bytes` from `offset` on (0 is all the rest). */
  writeBytes(bytes: Bytes, offset = 0, length = 0): void {
    const rest = checkedBytes(bytes).subarray(offset >>> 0);
    const count = length >>> 0 || rest.length;
    if (count > rest.length)
      throw new RangeError(`Cannot write ${count} bytes: ${rest.length} follow offset ${offset}`);
    const at = this.#claim(count);
    this.#store.set(rest.subarray(0, count), at);
  }

  /** Writes the text's length in two bytes, then its UTF-8. */
  writeUTF(value: string): void {
    const bytes = encodeCharset(checkedText(value), 'utf-8');
    if (bytes.length > 0xffff) throw new RangeError(`writeUTF takes up to 65535 bytes of text; got ${bytes.length}`);
    this.writeShort(bytes.length);
    this.writeBytes(bytes);
  }

  writeUTFBytes(value: string): void {
    this.writeMultiByte(value, 'utf-8');
  }

  /** A character that `charSet` lacks is written as a question mark. */
  writeMultiByte(value: string, charSet: string): void {
    this.writeBytes(encodeCharset(checkedText(value), charSet));
  }

  /** Writes a value in AMF 3, as Flash does. An object keeps its public fields, but not its class. */
  writeObject(value: unknown): void {
    const written = new ByteArray();
    new AmfWriter(written).write(value);
    this.writeBytes(written);
  }

  /** Compresses the whole array as `zlib` or `deflate`, and leaves `position` at the end. */
  compress(algorithm = 'zlib'): void {
    this.#adopt(compress(this.toUint8Array(), algorithm));
    this.#position = this.#length;
  }

  /** Leaves `position` at 0. Damaged data, or more than 256 MB of it, throws an `IOError` and changes nothing. */
  uncompress(algorithm = 'zlib'): void {
    this.#adopt(uncompress(this.toUint8Array(), algorithm));
  }

  deflate(): void {
    this.compress('deflate');
  }

  inflate(): void {
    this.uncompress('deflate');
  }

  /** The whole array as text: UTF-8, or UTF-16 after a byte-order mark. */
  override toString(): string {
    return decodeCharset(this.toUint8Array(), 'utf-8');
  }

  /** As in Flash, JSON does not hold the bytes. */
  toJSON(): unknown {
    return 'ByteArray';
  }

  /** The whole array without a copy, good until its length changes. In a hot loop it is much faster than `bytes[i]`. */
  toUint8Array(): Uint8Array<ArrayBuffer> {
    return (this.#contents ??= this.#store.subarray(0, this.#length)) as Uint8Array<ArrayBuffer>;
  }

  [Symbol.iterator](): IterableIterator<number> {
    return this.toUint8Array().values();
  }

  #adopt(bytes: Uint8Array): void {
    this.#useStore(bytes);
    this.#length = bytes.length;
    this.#position = 0;
  }

  #useStore(store: Uint8Array): void {
    this.#store = store;
    this.#view = new DataView(store.buffer, store.byteOffset, store.length);
    this.#contents = null;
  }

  #growTo(length: number): void {
    if (length <= this.#length) return;
    if (length > MAX_LENGTH) throw new RangeError(`A ByteArray holds up to 1 GB; ${length} bytes were asked for`);
    if (length > this.#store.length) {
      const store = new Uint8Array(Math.min(MAX_LENGTH, Math.max(64, length, 2 * this.#store.length)));
      store.set(this.#store);
      this.#useStore(store);
    }
    this.#length = length;
    this.#contents = null;
  }

  /** Moves past `count` bytes that are there, and returns where they begin. */
  #take(count: number): number {
    if (count > this.bytesAvailable) {
      throw new EOFError(`End of file: cannot read ${count} bytes at position ${this.#position} of ${this.#length}`);
    }
    return (this.#position += count) - count;
  }

  #read(count: number): Uint8Array {
    return this.#store.subarray(this.#take(count), this.#position);
  }

  /** Makes room for `count` bytes, moves past them, and returns where they begin. It may replace the store. */
  #claim(count: number): number {
    this.#growTo(this.#position + count);
    return (this.#position += count) - count;
  }
}
