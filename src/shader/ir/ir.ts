import type { OperationName } from './operations.js';
import { float, int, type Register } from './register.js';

/** A row of floats that can be indexed while the kernel runs. */
export type Memory = 'uniform' | 'local';

interface Step<Kind extends string> {
  readonly kind: Kind;
  readonly to: readonly Register[];
  readonly args: readonly Register[];
}

export type Instruction =
  | (Step<'compute'> & { readonly operation: OperationName })
  /** The only instruction that may write a register again. */
  | Step<'move'>
  /** Takes the present value of such a register. None is left in a finished routine. */
  | Step<'read'>
  /** `to` is the pixel's x and y. */
  | Step<'coordinate'>
  /** `args` is x and y, and `to` the four channels. */
  | (Step<'sample'> & { readonly input: number; readonly linear: boolean })
  /** `args` is the address. */
  | (Step<'load'> & { readonly memory: Memory })
  /** `args` is the address and the value, which goes to `count` places in a row. */
  | (Step<'store'> & { readonly memory: Memory; readonly count: number })
  /** Runs the first block if its argument is not 0, else the second. */
  | (Step<'if'> & Blocks)
  /** Runs the first block, stops if its argument is then 0, runs the second block, and starts again. */
  | (Step<'loop'> & Blocks);

interface Blocks {
  readonly blocks: readonly [Instruction[], Instruction[]];
}

export interface Routine {
  /** The work that is the same for every pixel. */
  readonly prologue: readonly Instruction[];
  readonly body: readonly Instruction[];
  /** One for each channel. */
  readonly results: readonly Register[];
  /** Not 0 if the loops ran past their limit. */
  readonly overrun: Register;
  readonly localCount: number;
  readonly registerCount: number;
  /** The inputs that it samples. */
  readonly sampled: ReadonlySet<number>;
}

export function zeroLike(register: Register): Register {
  return register.int ? int(0) : float(0);
}

/** Visits the instructions in order, and those inside them. */
export function walk(code: readonly Instruction[], visit: (instruction: Instruction) => void): void {
  for (const instruction of code) {
    visit(instruction);
    if ('blocks' in instruction) for (const block of instruction.blocks) walk(block, visit);
  }
}
