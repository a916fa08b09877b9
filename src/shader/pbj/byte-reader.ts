import { decodeText } from '../../platform/decode-text.js';
import { ShaderBytecodeError } from '../errors.js';

/** Any bytes make some text: an XML declaration that names an unknown encoding is no fault here. */
export function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Reads the fields of a .pbj: integers are little-endian, and floats big-endian. */
export class ByteReader {
  offset = 0;
  /** Where the record being read began. */
  recordStart = 0;
  readonly #view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  /** Steps over `count` bytes, and returns where they began. */
  skip(count: number): number {
    if (this.offset + count > this.bytes.length) {
      this.truncated(`inside the record that begins at offset ${this.recordStart}`);
    }
    return (this.offset += count) - count;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  uint16(): number {
    return this.#view.getUint16(this.skip(2), true);
  }

  int16(): number {
    return this.#view.getInt16(this.skip(2), true);
  }

  int32(): number {
    return this.#view.getInt32(this.skip(4), true);
  }

  float(): number {
    return this.#view.getFloat32(this.skip(4));
  }

  text(length: number): string {
    return textOf(this.bytes.subarray(this.skip(length), this.offset));
  }

  /** Text that ends in a zero byte. */
  terminatedText(): string {
    const end = this.bytes.indexOf(0, this.offset);
    const text = this.text((end < 0 ? Infinity : end) - this.offset);
    this.offset++;
    return text;
  }

  /** Blames the record being read. */
  fail(reason: string): never {
    throw new ShaderBytecodeError(reason, this.recordStart);
  }

  truncated(where: string): never {
    throw new ShaderBytecodeError(`the file is truncated: it ends ${where}`, this.bytes.length, true);
  }
}
