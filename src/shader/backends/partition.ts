import type { Instruction } from '../ir/ir.js';

/**
 * Groups the instructions of a long routine into parts of at most `most`, each of which can become a function.
 * Returns the number of the part for each; those of a short routine, and branches too long for a part, have none.
 */
export function partition(body: readonly Instruction[], most: number): Map<Instruction, number> {
  const sizes = new Map<Instruction, number>();
  const measure = (code: readonly Instruction[]): number =>
    code.reduce((sum, step) => {
      const size = 'blocks' in step ? 1 + measure(step.blocks[0]) + measure(step.blocks[1]) : step.to.length || 1;
      sizes.set(step, size);
      return sum + size;
    }, 0);

  const parts = new Map<Instruction, number>();
  let part = 0;
  const split = (code: readonly Instruction[]): void => {
    let room = 0;
    for (const step of code) {
      const size = sizes.get(step)!;
      if (size > most && 'blocks' in step) {
        step.blocks.forEach(split);
        room = 0;
        continue;
      }
      if (size > room) [part, room] = [part + 1, most];
      room -= size;
      parts.set(step, part);
    }
  };
  if (measure(body) > 2 * most) split(body);
  return parts;
}
