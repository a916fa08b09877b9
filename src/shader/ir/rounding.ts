import { walk, type Instruction, type Routine } from './ir.js';
import type { Register } from './register.js';

const STEPWISE = /^(floor|ceil|roundEven)$/;

/** Whether the least change in an operand can make a jump in the result. */
function jumps(instruction: Instruction): boolean {
  if (instruction.kind === 'compute') return instruction.to[0].int || STEPWISE.test(instruction.operation);
  return instruction.kind === 'store' || (instruction.kind === 'sample' && !instruction.linear);
}

/**
 * The registers whose rounding to 32 bits can show in a picture: those that lead to a comparison, a floor or the like.
 * The rest only shade a colour smoothly, so the CPU can leave them as doubles, which is much faster.
 */
export function sensitiveToRounding({ prologue, body }: Routine): Set<Register> {
  const operands = new Map<Register, Register[]>();
  const sensitive = new Set<Register>();
  walk([...prologue, ...body], (instruction) => {
    const { to, args } = instruction;
    for (const register of to) (operands.get(register) ?? operands.set(register, []).get(register)!).push(...args);
    if (jumps(instruction)) for (const arg of args) sensitive.add(arg);
  });
  // A set's iterator also visits what is added on the way.
  for (const register of sensitive) for (const operand of operands.get(register) ?? []) sensitive.add(operand);
  return sensitive;
}
