import { affine, type Affine } from '../../geom/affine.js';
import { box, type Box } from '../../geom/box.js';
import { plainTint, type Tint } from '../../geom/tint.js';

// The reader throws a SyntaxError for a bad file and a RangeError past a limit, and nothing else.

/** The data ends before what it describes does. */
export class CutShort extends SyntaxError {}

const TWIPS = 20;
const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;

let utf8: TextDecoder | undefined;

/** Files before version 6 are in their author's code page, which they do not name. */
export function decodeString(bytes: Uint8Array): string {
  try {
    return (utf8 ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Reads the basic types of a SWF. Whole bytes are little-endian, and reading one drops the rest of a begun byte. */
export class BitReader {
  #byte = 0;
  #bitsLeft = 0;

  constructor(
    readonly data: Uint8Array,
    /** The next byte that has not been begun. */
    public at = 0,
  ) {}

  /** How many bytes have not been begun. */
  get left(): number {
    return this.data.length - this.at;
  }

  align(): void {
    this.#bitsLeft = 0;
  }

  u8(): number {
    this.#bitsLeft = 0;
    if (this.at >= this.data.length) throw new CutShort('a record is cut short');
    return this.data[this.at++];
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  s16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    return this.u16() + this.u16() * 0x10000;
  }

  /** One to five bytes, seven bits in each. */
  encodedU32(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.u8();
      value |= (byte & 127) << shift;
      if (byte < 128) break;
    }
    return value >>> 0;
  }

  /** 8.8 bits, signed. */
  fixed8(): number {
    return this.s16() / 256;
  }

  /** 16.16 bits, signed. */
  fixed(): number {
    return (this.u32() | 0) / 65536;
  }

  float(): number {
    const { buffer, byteOffset } = this.bytes(4);
    return new DataView(buffer).getFloat32(byteOffset, true);
  }

  /** A view, not a copy. By default, all that is left. */
  bytes(count = this.left): Uint8Array {
    this.#bitsLeft = 0;
    if (!(count >= 0 && count <= this.left)) throw new CutShort('a record is cut short');
    return this.data.subarray(this.at, (this.at += count));
  }

  /** Up to a zero byte, or the end. */
  string(): string {
    const end = this.data.indexOf(0, this.at);
    if (end < 0) return decodeString(this.bytes());
    return decodeString(this.bytes(end + 1 - this.at).subarray(0, -1));
  }

  /** Up to 32 bits, unsigned. */
  ub(count: number): number {
    let value = 0;
    while (count > 0) {
      if (this.#bitsLeft === 0) {
        this.#byte = this.u8();
        this.#bitsLeft = 8;
      }
      const taken = count < this.#bitsLeft ? count : this.#bitsLeft;
      this.#bitsLeft -= taken;
      value = (value << taken) | ((this.#byte >> this.#bitsLeft) & ((1 << taken) - 1));
      count -= taken;
    }
    return value >>> 0;
  }

  sb(count: number): number {
    return (this.ub(count) << (32 - count)) >> (32 - count);
  }

  flag(): boolean {
    return this.ub(1) === 1;
  }

  /** As 0xFFRRGGBB. */
  rgb(): number {
    return (0xff000000 | (this.u8() << 16) | (this.u8() << 8) | this.u8()) >>> 0;
  }

  /** As 0xAARRGGBB. */
  rgba(): number {
    return ((this.rgb() & 0xffffff) | (this.u8() << 24)) >>> 0;
  }

  /** In pixels. */
  rect(): Box {
    this.align();
    const bits = this.ub(5);
    const [left, right, top, bottom] = [this.sb(bits), this.sb(bits), this.sb(bits), this.sb(bits)];
    this.align();
    return box(left / TWIPS, top / TWIPS, right / TWIPS, bottom / TWIPS);
  }

  /** `tx` and `ty` are in pixels. */
  matrix(): Affine {
    this.align();
    const matrix = affine();
    if (this.flag()) {
      const bits = this.ub(5);
      matrix.a = this.sb(bits) / 65536;
      matrix.d = this.sb(bits) / 65536;
    }
    if (this.flag()) {
      const bits = this.ub(5);
      matrix.b = this.sb(bits) / 65536;
      matrix.c = this.sb(bits) / 65536;
    }
    const bits = this.ub(5);
    matrix.tx = this.sb(bits) / TWIPS;
    matrix.ty = this.sb(bits) / TWIPS;
    this.align();
    return matrix;
  }

  /** A colour transform. */
  tint(withAlpha: boolean): Tint {
    this.align();
    const tint = plainTint();
    const [adds, multiplies, bits] = [this.flag(), this.flag(), this.ub(4)];
    const channels = withAlpha ? CHANNELS : CHANNELS.slice(0, 3);
    if (multiplies) for (const channel of channels) tint[`${channel}Multiplier`] = this.sb(bits) / 256;
    if (adds) for (const channel of channels) tint[`${channel}Offset`] = this.sb(bits);
    this.align();
    return tint;
  }
}
