import type { Instruction } from './ir.js';
import type { Register } from './register.js';

/** The same blocks without the instructions that neither `results` nor any store depend on. */
export function prune(blocks: readonly Instruction[][], results: readonly Register[]): Instruction[][] {
  const writers = new Map<Register, Instruction[]>();
  const parents = new Map<Instruction, Instruction>();
  const pending: Instruction[] = [];
  const index = (code: readonly Instruction[], parent?: Instruction): void => {
    for (const instruction of code) {
      if (parent) parents.set(instruction, parent);
      if (instruction.kind === 'store') pending.push(instruction);
      for (const to of instruction.to) (writers.get(to) ?? writers.set(to, []).get(to)!).push(instruction);
      if ('blocks' in instruction) for (const block of instruction.blocks) index(block, instruction);
    }
  };
  for (const block of blocks) index(block);

  const needed = new Set<Instruction>();
  const need = (register: Register): void => {
    pending.push(...(writers.get(register) ?? []));
    writers.delete(register);
  };
  results.forEach(need);
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (needed.has(next)) continue;
    needed.add(next);
    next.args.forEach(need);
    if (parents.has(next)) pending.push(parents.get(next)!);
  }

  const keep = (code: readonly Instruction[]): Instruction[] =>
    code
      .filter((instruction) => needed.has(instruction))
      .map((step) => ('blocks' in step ? { ...step, blocks: [keep(step.blocks[0]), keep(step.blocks[1])] } : step));
  return blocks.map(keep);
}
