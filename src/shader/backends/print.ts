import type { Instruction, Memory, Routine } from '../ir/ir.js';
import { OPERATIONS } from '../ir/operations.js';
import type { Register } from '../ir/register.js';
import { partition } from './partition.js';

/** What differs between JavaScript and GLSL. Nothing but numbers and these fixed pieces ever reaches the text. */
export interface Dialect {
  readonly template: 'script' | 'glsl';
  /** The most instructions to put in one function. */
  readonly partSize: number;
  constant(value: number, int: boolean): string;
  declare(names: readonly string[], int: boolean): string;
  load(memory: Memory, address: string): string;
  store(memory: Memory, address: string, value: string, count: number): string;
  /** A statement that takes the sample, and the expression for each channel of it. */
  sample(input: number, linear: boolean, x: string, y: string): { statement: string; channels: readonly string[] };
  readonly coordinate: readonly string[];
  /** A last chance to change the expression for a register. */
  adjust?(expression: string, register: Register): string;
}

export interface PrintedRoutine {
  /** Begins with the declarations for the body too. */
  readonly prologue: string;
  readonly body: string;
  /** The bodies of `part1()`, `part2()`…, which share values through `sharedCount` places in `floats` and `ints`. */
  readonly parts: readonly string[];
  readonly sharedCount: number;
  readonly results: readonly string[];
  /** Null if the routine has no loop. */
  readonly overrun: string | null;
}

interface Usage {
  reads: number;
  /** The block of the last read. */
  readIn: readonly Instruction[] | null;
  /** The first part that touches it. The routine itself is 0. */
  readonly part: number;
  /** Its place in the shared arrays, if several parts touch it. */
  slot?: number;
  /** Its expression, if that is written where it is read. */
  inlined?: string;
}

/** Drivers refuse deep expressions, so one that grows past this length gets a variable. */
const LONGEST_EXPRESSION = 160;

class Printer {
  readonly #usages = new Map<Register, Usage>();
  readonly #partOf: Map<Instruction, number>;
  readonly #parts: string[] = [];
  #sharedCount = 0;

  constructor(
    readonly routine: Routine,
    readonly dialect: Dialect,
  ) {
    this.#partOf = partition(routine.body, dialect.partSize);
  }

  print(): PrintedRoutine {
    const { results, overrun } = this.routine;
    for (const code of [this.routine.prologue, this.routine.body]) this.#survey(code, 0);
    for (const register of [...results, overrun]) if (register.id >= 0) this.#touch(register, 0).reads += 2;
    const [prologue, body] = [this.#block(this.routine.prologue), this.#block(this.routine.body)];
    const declarations = this.#declarations();
    return {
      prologue: declarations[0] + prologue,
      body,
      parts: this.#parts.map((text, i) => declarations[i + 1] + text),
      sharedCount: this.#sharedCount,
      results: results.map((result) => this.#text(result)),
      overrun: overrun.constant === 0 ? null : this.#text(overrun),
    };
  }

  #survey(code: readonly Instruction[], outerPart: number): void {
    for (const instruction of code) {
      const part = this.#partOf.get(instruction) ?? outerPart;
      const template = instruction.kind === 'compute' && OPERATIONS[instruction.operation][this.dialect.template];
      for (const register of instruction.to) this.#touch(register, part);
      if ('blocks' in instruction) for (const block of instruction.blocks) this.#survey(block, part);
      instruction.args.forEach((arg, i) => {
        if (arg.id < 0) return;
        const usage = this.#touch(arg, part);
        usage.reads += template ? template.split(`$${i}`).length - 1 : 1;
        usage.readIn = code;
      });
    }
  }

  #touch(register: Register, part: number): Usage {
    const usage = this.#usages.get(register) ?? { reads: 0, readIn: null, part };
    this.#usages.set(register, usage);
    if (usage.part !== part) usage.slot ??= this.#sharedCount++;
    return usage;
  }

  #text(register: Register): string {
    if (register.id < 0) return this.dialect.constant(register.constant!, register.int);
    const { inlined, slot } = this.#usages.get(register)!;
    return inlined ?? (slot === undefined ? `r${register.id}` : `${register.int ? 'ints' : 'floats'}[${slot}]`);
  }

  /** By part. */
  #declarations(): string[] {
    const names = Array.from({ length: this.#parts.length + 1 }, (): string[][] => [[], []]);
    for (const [register, { reads, part, slot, inlined }] of this.#usages) {
      if (reads && slot === undefined && !inlined) names[part][+register.int].push(this.#text(register));
    }
    return names.map((lists) =>
      lists.map((list, i) => (list.length ? this.dialect.declare(list, i === 1) : '')).join(''),
    );
  }

  #block(code: readonly Instruction[]): string {
    let text = '';
    for (const instruction of code) {
      const [part, statement] = [this.#partOf.get(instruction), this.#statement(instruction, code)];
      if (!part) text += statement;
      else {
        if (this.#parts[part - 1] === undefined) text += `part${part}();\n`;
        this.#parts[part - 1] = (this.#parts[part - 1] ?? '') + statement;
      }
    }
    return text;
  }

  #adjusted(expression: string, register: Register): string {
    return this.dialect.adjust?.(expression, register) ?? expression;
  }

  #assign(to: readonly Register[], values: readonly string[]): string {
    return `${to.map((register, i) => (this.#usages.get(register)!.reads ? `${this.#text(register)}=${values[i]};` : '')).join('')}\n`;
  }

  #statement(instruction: Instruction, code: readonly Instruction[]): string {
    const { dialect } = this;
    const { to } = instruction;
    const args = instruction.args.map((arg) => this.#text(arg));
    switch (instruction.kind) {
      case 'compute': {
        const template = this.#adjusted(OPERATIONS[instruction.operation][dialect.template], to[0]);
        const value = template.replace(/\$(\d)/g, (_, i: string) => args[+i]);
        // A value that is read once, in its own block, needs no variable.
        const usage = this.#usages.get(to[0])!;
        const once = usage.reads === 1 && usage.readIn === code && usage.slot === undefined;
        if (!once || value.length > LONGEST_EXPRESSION) return this.#assign(to, [value]);
        usage.inlined = value;
        return '';
      }
      case 'move':
      case 'read':
        return this.#assign(to, args);
      case 'coordinate':
        return this.#assign(
          to,
          dialect.coordinate.map((value, i) => this.#adjusted(value, to[i])),
        );
      case 'sample': {
        const taken = dialect.sample(instruction.input, instruction.linear, args[0], args[1]);
        return (
          taken.statement +
          this.#assign(
            to,
            taken.channels.map((value, i) => this.#adjusted(value, to[i])),
          )
        );
      }
      case 'load':
        return this.#assign(to, [dialect.load(instruction.memory, args[0])]);
      case 'store':
        return `${dialect.store(instruction.memory, args[0], args[1], instruction.count)}\n`;
      case 'if':
      case 'loop': {
        const [first, second] = instruction.blocks.map((block) => this.#block(block));
        if (instruction.kind === 'if') return `if(${args[0]}!=0){\n${first}}else{\n${second}}\n`;
        return `for(;;){\n${first}if(${args[0]}==0)break;\n${second}}\n`;
      }
    }
  }
}

export function print(routine: Routine, dialect: Dialect): PrintedRoutine {
  return new Printer(routine, dialect).print();
}
