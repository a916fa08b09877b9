import { walk, type Instruction, type Memory, type Register, type Routine } from '../ir/ir.js';
import { OPERATIONS } from '../ir/operations.js';

/** What differs between JavaScript and GLSL. Nothing but numbers and these fixed pieces ever reaches the text. */
export interface Dialect {
  readonly template: 'script' | 'glsl';
  constant(value: number, int: boolean): string;
  declare(names: readonly string[], int: boolean): string;
  load(memory: Memory, address: string): string;
  store(memory: Memory, address: string, value: string, count: number): string;
  /** A statement that takes the sample, and the expression for each channel of it. */
  sample(input: number, linear: boolean, x: string, y: string): { statement: string; channels: readonly string[] };
  readonly coordinate: readonly string[];
}

export interface PrintedRoutine {
  /** Each begins with its declarations. */
  readonly prologue: string;
  readonly body: string;
  readonly results: readonly string[];
  /** Null if the routine has no loop. */
  readonly overrun: string | null;
}

/** Drivers refuse deep expressions, so one that grows past this length gets a variable. */
const LONGEST_EXPRESSION = 160;

export function print(routine: Routine, dialect: Dialect): PrintedRoutine {
  const uses = new Uint32Array(routine.registerCount);
  /** The block that holds a register's last use. */
  const usedIn = new Map<Register, readonly Instruction[]>();
  const countUses = (code: readonly Instruction[]): void => {
    for (const instruction of code) {
      const template = instruction.kind === 'compute' ? OPERATIONS[instruction.operation][dialect.template] : null;
      instruction.args.forEach((arg, i) => {
        if (arg.id < 0) return;
        uses[arg.id] += template ? template.split(`$${i}`).length - 1 : 1;
        usedIn.set(arg, code);
      });
      if ('blocks' in instruction) instruction.blocks.forEach(countUses);
    }
  };
  [routine.prologue, routine.body].forEach(countUses);
  for (const { id } of [...routine.results, routine.overrun]) if (id >= 0) uses[id] += 2;

  // A value that is used once, in its own block, is written where it is used. Engines optimize only short functions.
  const inlined = new Map<Register, string>();
  const text = (register: Register): string =>
    register.id < 0 ? dialect.constant(register.constant!, register.int) : (inlined.get(register) ?? `r${register.id}`);

  const block = (code: readonly Instruction[]): string => code.map((step) => statement(step, code)).join('');
  const assign = (to: readonly Register[], values: readonly string[]): string =>
    to.map(({ id }, i) => (uses[id] ? `r${id}=${values[i]};` : '')).join('') + '\n';
  const statement = (instruction: Instruction, code: readonly Instruction[]): string => {
    const { to, args } = instruction;
    switch (instruction.kind) {
      case 'compute': {
        const template = OPERATIONS[instruction.operation][dialect.template];
        const value = template.replace(/\$(\d)/g, (_, i: string) => text(args[+i]));
        const once = uses[to[0].id] === 1 && usedIn.get(to[0]) === code && value.length < LONGEST_EXPRESSION;
        if (!once) return assign(to, [value]);
        inlined.set(to[0], value);
        return '';
      }
      case 'move':
      case 'read':
        return assign(to, [text(args[0])]);
      case 'coordinate':
        return assign(to, dialect.coordinate);
      case 'sample': {
        const taken = dialect.sample(instruction.input, instruction.linear, text(args[0]), text(args[1]));
        return taken.statement + assign(to, taken.channels);
      }
      case 'load':
        return assign(to, [dialect.load(instruction.memory, text(args[0]))]);
      case 'store':
        return `${dialect.store(instruction.memory, text(args[0]), text(args[1]), instruction.count)}\n`;
      case 'if':
        return `if(${text(args[0])}!=0){\n${block(instruction.blocks[0])}}else{\n${block(instruction.blocks[1])}}\n`;
      case 'loop':
        return `for(;;){\n${block(instruction.blocks[0])}if(${text(args[0])}==0)break;\n${block(instruction.blocks[1])}}\n`;
    }
  };

  const section = (code: readonly Instruction[]): string => {
    const statements = block(code);
    const written = new Set<Register>();
    walk(code, ({ to }) =>
      to.forEach((register) => uses[register.id] && !inlined.has(register) && written.add(register)),
    );
    const declarations = [false, true].map((int) => {
      const names = [...written].filter((register) => register.int === int).map(text);
      return names.length ? dialect.declare(names, int) : '';
    });
    return declarations.join('') + statements;
  };
  return {
    prologue: section(routine.prologue),
    body: section(routine.body),
    results: routine.results.map(text),
    overrun: routine.overrun.constant === 0 ? null : text(routine.overrun),
  };
}
