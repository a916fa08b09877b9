import type { Expression, Loop } from './syntax.js';

type Constants = ReadonlyMap<Expression, number | undefined>;

/** The variable that a loop begins by setting, and the value. */
export function counterOf({ start }: Loop): { name: string; initial: Expression } | null {
  if (start?.kind === 'declare') {
    const [{ name, initial }] = start.declarations;
    return initial && { name, initial };
  }
  const first = start?.kind === 'expression' ? start.expression : null;
  if (first?.kind !== 'assign' || first.operator || first.target.kind !== 'name') return null;
  return { name: first.target.name, initial: first.value };
}

/** The rounds of a loop whose body neither leaves it nor touches its counter; null if its head does not say. */
export function plainRounds(loop: Loop, constants: Constants): number | null {
  const { test, step } = loop;
  if (!test || constants.get(test)) return Infinity;
  const counter = counterOf(loop);
  const isCounter = (node: Expression): boolean => node.kind === 'name' && node.name === counter?.name;
  if (test.kind !== 'chain' || test.rest.length > 1 || !isCounter(test.first)) return null;
  if (step?.kind !== 'assign' || !isCounter(step.target) || !/[-+]/.test(step.operator)) return null;
  const [{ operator, operand }] = test.rest;
  const [from, to, by] = [counter!.initial, operand, step.value].map((node) => constants.get(node) ?? NaN);
  if (!/[<>]/.test(operator) || Number.isNaN(from + to + by)) return null;

  const direction = operator[0] === '<' ? 1 : -1;
  const gap = (to - from) * direction;
  const stride = (step.operator === '+' ? by : -by) * direction;
  const inclusive = operator.length === 2;
  if (gap < 0 || (gap === 0 && !inclusive)) return 0;
  if (stride <= 0) return Infinity;
  return inclusive ? Math.floor(gap / stride) + 1 : Math.ceil(gap / stride);
}
