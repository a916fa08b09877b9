import { KernelFault } from '../errors.js';
import { MAX_OPERATIONS } from '../limits.js';
import { walk, zeroLike, type Instruction, type Routine } from './ir.js';
import { fold } from './operations.js';
import { prune } from './prune.js';
import type { Register } from './register.js';

type Nested = Extract<Instruction, { kind: 'if' | 'loop' }>;
type Changes = Map<Register, Register>;

const keyOf = ({ id, int, constant }: Register): string =>
  id >= 0 ? `r${id}` : `${int ? 'i' : 'f'}${Object.is(constant, -0) ? '-0' : constant}`;
const moveOf = (to: Register, value: Register): Instruction => ({ kind: 'move', to: [to], args: [value] });

/**
 * Rewrites code so that each value has a register of its own, and moves remain only where paths join. On the way it
 * folds constants, shares repeated work, and lifts what depends only on uniforms into the prologue.
 */
class Rewriter {
  readonly prologue: Instruction[] = [];
  count = 0;
  /** The new register that holds each old one's present value. */
  readonly #values: Changes = new Map();
  /** For each variable that the present block has written, what it held before. */
  #undo: Changes = new Map();
  /** Results that are at hand, by what computes them, and the keys that the present block added. */
  readonly #known = new Map<string, readonly Register[]>();
  #added: string[] = [];
  readonly #uniform = new Set<Register>();
  #work = 0;

  constructor(readonly uniformsChange: boolean) {}

  current(register: Register): Register {
    return register.id < 0 ? register : (this.#values.get(register) ?? zeroLike(register));
  }

  rewrite(code: readonly Instruction[], out: Instruction[]): void {
    for (const instruction of code) {
      if (instruction.kind === 'if') this.#branch(instruction, out);
      else if (instruction.kind === 'loop') this.#loop(instruction, out);
      else if (instruction.kind === 'move') this.#assign(instruction.to[0], this.current(instruction.args[0]));
      else {
        const args = instruction.args.map((arg) => this.current(arg));
        this.#simple({ ...instruction, args }, out).forEach((value, i) => this.#values.set(instruction.to[i], value));
      }
    }
  }

  /** Takes an instruction whose operands are new registers, and returns its results. */
  #simple(instruction: Exclude<Instruction, Nested>, out: Instruction[]): readonly Register[] {
    const { args } = instruction;
    if (instruction.kind === 'read') return args;
    const folded = instruction.kind === 'compute' && fold(instruction.operation, args);
    if (folded) return [folded];

    const name = this.#repeatableName(instruction);
    const key = name && `${name} ${args.map(keyOf).join()}`;
    const earlier = key && this.#known.get(key);
    if (earlier) return earlier;

    const to = instruction.to.map((register) => this.#fresh(register));
    const lifted =
      key &&
      (instruction.kind === 'compute' || instruction.kind === 'load') &&
      args.every((arg) => arg.id < 0 || this.#uniform.has(arg));
    (lifted ? this.prologue : out).push({ ...instruction, to });
    if (key) this.#known.set(key, to);
    if (lifted) this.#uniform.add(to[0]);
    else if (key) this.#added.push(key);
    return to;
  }

  /** Null if the same operands may not give the same result twice. */
  #repeatableName(instruction: Instruction): string | null {
    if (instruction.kind === 'compute') return instruction.operation;
    if (instruction.kind === 'sample') return `sample${instruction.input}${instruction.linear}`;
    if (instruction.kind === 'load') return instruction.memory === 'uniform' && !this.uniformsChange ? 'load' : null;
    return instruction.kind === 'coordinate' ? 'coordinate' : null;
  }

  #branch({ args, blocks }: Nested, out: Instruction[]): void {
    const condition = this.current(args[0]);
    if (condition.id < 0) return this.rewrite(blocks[condition.constant ? 0 : 1], out);
    const arms: [Instruction[], Instruction[]] = [[], []];
    const changes = arms.map((arm, i) => this.#scoped(() => this.rewrite(blocks[i], arm)));
    // Arms that only copy become selections, which can be folded and lifted.
    const onlyCopies = arms[0].length + arms[1].length === 0;
    for (const variable of new Set([...changes[0].keys(), ...changes[1].keys()])) {
      const ends = changes.map((changed) => changed.get(variable) ?? this.current(variable));
      let joined = ends[0];
      if (keyOf(ends[0]) !== keyOf(ends[1])) {
        if (onlyCopies) {
          [joined] = this.#simple(
            { kind: 'compute', operation: 'select', to: [variable], args: [condition, ...ends] },
            out,
          );
        } else {
          joined = this.#fresh(variable);
          arms.forEach((arm, i) => arm.push(moveOf(joined, ends[i])));
        }
      }
      this.#assign(variable, joined);
    }
    out.push({ kind: 'if', to: [], args: [condition], blocks: arms });
  }

  #loop(loop: Nested, out: Instruction[]): void {
    const [head, body]: Instruction[][] = [[], []];
    const carriers: Changes = new Map();
    walk([loop], ({ kind, to: [variable] }) => {
      this.#spend();
      if (kind !== 'move' || carriers.has(variable)) return;
      // The carrier is copied as a round begins, so that the moves that end one cannot disturb each other.
      const [carrier, copy] = [this.#fresh(variable), this.#fresh(variable)];
      carriers.set(variable, carrier);
      out.push(moveOf(carrier, this.current(variable)));
      head.push(moveOf(copy, carrier));
      this.#assign(variable, copy);
    });
    // The head runs last as well as first, so what it computes holds after the loop.
    this.rewrite(loop.blocks[0], head);
    const condition = this.current(loop.args[0]);
    this.#scoped(() => {
      this.rewrite(loop.blocks[1], body);
      for (const [variable, carrier] of carriers) body.push(moveOf(carrier, this.current(variable)));
    });
    out.push({ kind: 'loop', to: [], args: [condition], blocks: [head, body] });
  }

  /** Rewrites a block that may not run. Takes back its effects, and returns the values that it left in variables. */
  #scoped(rewrite: () => void): Changes {
    const [undo, added] = [this.#undo, this.#added];
    [this.#undo, this.#added] = [new Map(), []];
    rewrite();
    const changes: Changes = new Map();
    for (const [variable, before] of this.#undo) {
      changes.set(variable, this.current(variable));
      this.#values.set(variable, before);
    }
    for (const key of this.#added) this.#known.delete(key);
    [this.#undo, this.#added] = [undo, added];
    return changes;
  }

  #assign(variable: Register, value: Register): void {
    if (!this.#undo.has(variable)) this.#undo.set(variable, this.current(variable));
    this.#values.set(variable, value);
  }

  #fresh({ int }: Register): Register {
    this.#spend();
    return { id: this.count++, int };
  }

  #spend(): void {
    if (++this.#work > 1.5 * MAX_OPERATIONS) {
      throw new KernelFault('the kernel is too large: it changes too many variables inside nested branches and loops');
    }
  }
}

export function optimize(
  code: readonly Instruction[],
  outputs: readonly Register[],
  overrunFlag: Register,
): Omit<Routine, 'localCount'> {
  let uniformsChange = false;
  walk(code, (step) => (uniformsChange ||= step.kind === 'store' && step.memory === 'uniform'));
  const rewriter = new Rewriter(uniformsChange);
  const rewritten: Instruction[] = [];
  rewriter.rewrite(code, rewritten);

  const results = outputs.map((output) => rewriter.current(output));
  const overrun = rewriter.current(overrunFlag);
  const [prologue, body] = prune([rewriter.prologue, rewritten], [...results, overrun]);
  const sampled = new Set<number>();
  walk(body, (step) => step.kind === 'sample' && sampled.add(step.input));
  return { prologue, body, results, overrun, sampled, registerCount: rewriter.count };
}
