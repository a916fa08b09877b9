import type { Builder } from '../ir/builder.js';
import { toFloat } from '../ir/math.js';
import type { Register } from '../ir/register.js';

/** The bit of a register's number that selects the integer bank. */
export const INT_BANK = 0x8000;

/** The bytecode's four-channel registers, as variables of the IR. */
export class RegisterFile {
  readonly #variables = new Map<number, Register>();

  constructor(readonly builder: Builder) {}

  channel(register: number, channel: number): Register {
    const key = register * 4 + channel;
    if (!this.#variables.has(key)) this.#variables.set(key, this.builder.variable(register >= INT_BANK));
    return this.#variables.get(key)!;
  }

  /** The channels whose bits are set, from red at 8 to alpha at 1. */
  masked(register: number, mask: number): Register[] {
    return [0, 1, 2, 3].filter((i) => mask & (8 >> i)).map((i) => this.channel(register, i));
  }

  /** `count` channels, chosen by pairs of bits from the top. */
  swizzled(register: number, swizzle: number, count: number): Register[] {
    return Array.from({ length: count }, (_, i) => this.channel(register, (swizzle >> (6 - 2 * i)) & 3));
  }

  /** A 2×2 matrix fills one register, and a larger one takes a register for each column. */
  matrix(register: number, side: number): Register[] {
    if (side === 2) return this.masked(register, 15);
    const bank = register & INT_BANK;
    const column = (i: number): number => bank | ((register + Math.floor(i / side)) % INT_BANK);
    return Array.from({ length: side * side }, (_, i) => this.channel(column(i), i % side));
  }

  /** The value as the kind of number that `like` holds. Flash rounds here, where the language would truncate. */
  convert(value: Register, like: Register): Register {
    const b = this.builder;
    if (!like.int) return toFloat(b, value);
    return value.int ? value : b.compute('toInt', b.compute('roundEven', value));
  }

  /** The last of `values` repeats if there are too few. */
  write(targets: readonly Register[], values: readonly Register[]): void {
    const b = this.builder;
    const copies = targets.map((to, i) => b.read(this.convert(values[Math.min(i, values.length - 1)], to)));
    targets.forEach((to, i) => b.move(to, copies[i]));
  }
}
