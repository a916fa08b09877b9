import { KernelFault } from '../errors.js';
import { MAX_LOOP_ROUNDS, MAX_OPERATIONS, MAX_STORED_NUMBERS } from '../limits.js';
import type { Instruction, Memory, Routine } from './ir.js';
import { fold, yieldsInt, type OperationName } from './operations.js';
import { optimize } from './optimize.js';
import { int, type Register } from './register.js';

/** Collects a routine. Front ends write it naively, with variables and copies, and `finish` tidies it. */
export class Builder {
  readonly #code: Instruction[] = [];
  #block = this.#code;
  #registers = 0;
  #work = 0;
  #locals = 0;
  readonly #rounds = this.variable(true);

  /** A register that holds 0 until `move` writes it. */
  variable(isInt: boolean): Register {
    this.spend();
    return { id: this.#registers++, int: isInt };
  }

  /** Counts work against the limit. */
  spend(): void {
    // An operation takes a register and an instruction.
    if (++this.#work > 2 * MAX_OPERATIONS) {
      throw new KernelFault(`the kernel is larger than the limit of ${MAX_OPERATIONS} operations`);
    }
  }

  compute(operation: OperationName, ...args: Register[]): Register {
    const known = fold(operation, args);
    if (known) return known;
    const to = this.variable(yieldsInt(operation, args));
    this.#add({ kind: 'compute', operation, to: [to], args });
    return to;
  }

  move(to: Register, value: Register): void {
    this.#add({ kind: 'move', to: [to], args: [value] });
  }

  /** The present value of a variable, safe from later writes. */
  read(variable: Register): Register {
    const to = this.variable(variable.int);
    this.#add({ kind: 'read', to: [to], args: [variable] });
    return to;
  }

  coordinate(): Register[] {
    const to = [this.variable(false), this.variable(false)];
    this.#add({ kind: 'coordinate', to, args: [] });
    return to;
  }

  sample(input: number, linear: boolean, at: readonly Register[]): Register[] {
    const to = [0, 1, 2, 3].map(() => this.variable(false));
    this.#add({ kind: 'sample', input, linear, to, args: at });
    return to;
  }

  /** Sets aside local memory, and returns its address. */
  reserve(count: number): number {
    if ((this.#locals += count) > MAX_STORED_NUMBERS) {
      throw new KernelFault(`the arrays hold more than the limit of ${MAX_STORED_NUMBERS} numbers`);
    }
    return this.#locals - count;
  }

  load(memory: Memory, address: Register, asInt: boolean): Register {
    const to = this.variable(false);
    this.#add({ kind: 'load', memory, to: [to], args: [address] });
    return asInt ? this.compute('toInt', to) : to;
  }

  store(memory: Memory, address: Register, value: Register, count = 1): void {
    const stored = value.int ? this.compute('toFloat', value) : value;
    this.#add({ kind: 'store', memory, count, to: [], args: [address, stored] });
  }

  branch(condition: Register, then: () => void, otherwise?: () => void): void {
    this.#add({ kind: 'if', to: [], args: [condition], blocks: [this.#collect(then), this.#collect(otherwise)] });
  }

  /** Repeats `body` while `test` gives 1. Every loop draws on one allowance of rounds, so none can go on for ever. */
  loop(test: () => Register, body: () => void): void {
    const args: Register[] = [];
    const head = this.#collect(() => {
      const wanted = test();
      this.move(this.#rounds, this.compute('intAdd', this.#rounds, wanted));
      args.push(this.compute('and', wanted, this.compute('lessOrEqual', this.#rounds, int(MAX_LOOP_ROUNDS))));
    });
    this.#add({ kind: 'loop', to: [], args, blocks: [head, this.#collect(body)] });
  }

  finish(results: readonly Register[]): Routine {
    const overrun = this.compute('less', int(MAX_LOOP_ROUNDS), this.#rounds);
    return { ...optimize(this.#code, results, overrun), localCount: this.#locals };
  }

  #add(instruction: Instruction): void {
    this.spend();
    this.#block.push(instruction);
  }

  #collect(write?: () => void): Instruction[] {
    const outer = this.#block;
    const block = (this.#block = []);
    write?.();
    this.#block = outer;
    return block;
  }
}
