// LZMA, from its specification. The output is its own dictionary, so no more memory is taken than the movie's length,
// which the maintained libraries cannot promise.
import { CutShort } from './bit-reader.js';

const DAMAGED = 'its LZMA data is damaged';
const CUT_SHORT = 'its compressed data is cut short';
/** States from this one on follow a match. */
const AFTER_MATCH = 7;
const END_MARK = 0xffffffff;

/** Chances of a zero bit, out of 2,048. */
const model = (size: number): Uint16Array => new Uint16Array(size).fill(1024);

class RangeDecoder {
  readonly #bytes: Uint8Array;
  #at = 0;
  #range = 0xffffffff;
  #code = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    for (let i = 0; i < 5; i++) this.#shiftIn();
  }

  /** With no model, both values are as likely. */
  bit(chances?: Uint16Array, index = 0): number {
    if (this.#range < 2 ** 24) {
      this.#range *= 256;
      this.#shiftIn();
    }
    const bound = chances ? (this.#range >>> 11) * chances[index] : this.#range >>> 1;
    const bit = +(this.#code >= bound);
    if (chances) chances[index] += bit ? -(chances[index] >> 5) : (2048 - chances[index]) >> 5;
    this.#range = bit && chances ? this.#range - bound : bound;
    this.#code -= bit * bound;
    return bit;
  }

  /** A number of `bits` bits, highest first, whose model starts at `base`. */
  tree(chances: Uint16Array | undefined, base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(chances, base + node);
    return node - 2 ** bits;
  }

  /** The same, lowest first. */
  reversedTree(chances: Uint16Array, base: number, bits: number): number {
    let value = 0;
    for (let rest = this.tree(chances, base, bits); bits-- > 0; rest >>= 1) value = 2 * value + (rest & 1);
    return value;
  }

  /** A match's length, less two. The model has two choices, a low and a middle tree for each phase, and a high tree. */
  length(chances: Uint16Array, phase: number): number {
    if (!this.bit(chances, 0)) return this.tree(chances, 2 + 16 * phase, 3);
    return this.bit(chances, 1) ? 16 + this.tree(chances, 258, 8) : 8 + this.tree(chances, 10 + 16 * phase, 3);
  }

  #shiftIn(): void {
    if (this.#at === this.#bytes.length) throw new CutShort(CUT_SHORT);
    this.#code = ((this.#code << 8) | this.#bytes[this.#at++]) >>> 0;
  }
}

/** `packed` is five bytes of settings and then the stream. Gives at most `length` bytes. */
export function unlzma(packed: Uint8Array, length: number): Uint8Array {
  const input = new RangeDecoder(packed.subarray(5));
  const [settings] = packed;
  if (settings >= 9 * 5 * 5) throw new SyntaxError(DAMAGED);
  const [contextBits, placeBits, phaseBits] = [settings % 9, Math.floor(settings / 9) % 5, Math.floor(settings / 45)];
  const literals = model(0x300 << (contextBits + placeBits));
  const [isMatch, isRepeat, isLong, slots, near, low, lengths, repeatLengths] = Array.from({ length: 8 }, () =>
    model(514),
  );
  const out = new Uint8Array(length);
  /** Less one, the latest first. */
  const distances = [0, 0, 0, 0];
  let state = 0;
  let end = 0;

  function readLiteral(): number {
    const context = ((end & ((1 << placeBits) - 1)) << contextBits) + (end && out[end - 1] >> (8 - contextBits));
    let guess = out[end - distances[0] - 1];
    let guided = state >= AFTER_MATCH;
    let node = 1;
    for (; node < 256; guess <<= 1) {
      const guessed = (guess >> 7) & 1;
      const bit = input.bit(literals, 0x300 * context + (guided ? (1 + guessed) << 8 : 0) + node);
      guided &&= bit === guessed;
      node = 2 * node + bit;
    }
    return node - 256;
  }

  function readDistance(count: number): number {
    const slot = input.tree(slots, 64 * Math.min(count - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const least = (2 + (slot & 1)) * 2 ** bits;
    if (slot < 14) return least + input.reversedTree(near, least - slot, bits);
    return least + 16 * input.tree(undefined, 0, bits - 4) + input.reversedTree(low, 0, 4);
  }

  while (end < length) {
    const phase = end & ((1 << phaseBits) - 1);
    if (!input.bit(isMatch, 16 * state + phase)) {
      out[end] = readLiteral();
      end++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let count: number;
    if (input.bit(isRepeat, 4 * state)) {
      let which = 0;
      while (which < 3 && input.bit(isRepeat, 4 * state + 1 + which)) which++;
      const single = which === 0 && !input.bit(isLong, 16 * state + phase);
      distances.unshift(distances.splice(which, 1)[0]);
      count = single ? 1 : 2 + input.length(repeatLengths, phase);
      state = state >= AFTER_MATCH ? 11 : single ? 9 : 8;
    } else {
      count = 2 + input.length(lengths, phase);
      distances.pop();
      distances.unshift(readDistance(count));
      state = state >= AFTER_MATCH ? 10 : 7;
    }
    const [distance] = distances;
    if (distance === END_MARK) break;
    if (distance >= end) throw new SyntaxError(DAMAGED);
    for (; count > 0 && end < length; count--, end++) out[end] = out[end - distance - 1];
  }
  return out.subarray(0, end);
}
