// The CPU back end for pages that forbid generated code: a routine as a tree of small functions.
import type { Instruction, Routine } from '../ir/ir.js';
import { OPERATIONS } from '../ir/operations.js';
import type { Register } from '../ir/register.js';
import { sample } from './sample.js';
import type { RowRunner, Sources } from './task.js';

type Step = () => void;

const toByte = (value: number, most: number): number => ((value > 0 ? Math.min(value, most) : 0) * 255 + 0.5) | 0;

export function toClosures(routine: Routine, { uniforms, inputs, clamps }: Sources, writesPixels: boolean): RowRunner {
  const memories = { uniform: uniforms, local: new Float32Array(routine.localCount) };
  const coordinate = new Float32Array(2);
  const taken = new Float64Array(4);
  // Constants get slots after the registers.
  const constants: number[] = [];
  const slot = ({ id, constant }: Register): number =>
    id < 0 ? routine.registerCount + constants.push(constant!) - 1 : id;

  const block = (code: readonly Instruction[]): Step => {
    const steps = code.map(stepOf);
    return () => {
      for (let i = 0; i < steps.length; i++) steps[i]();
    };
  };
  const stepOf = (instruction: Instruction): Step => {
    const to = instruction.to.map(slot);
    const [result] = to;
    const [a, b = a, c = a] = instruction.args.map(slot);
    switch (instruction.kind) {
      case 'compute': {
        const evaluate: (a: number, b: number, c: number) => number = OPERATIONS[instruction.operation].evaluate;
        if (instruction.to[0].int) return () => void (values[result] = evaluate(values[a], values[b], values[c]) | 0);
        return () => void (values[result] = Math.fround(evaluate(values[a], values[b], values[c])));
      }
      case 'move':
      case 'read':
        return () => void (values[result] = values[a]);
      case 'coordinate':
        return () => to.forEach((id, i) => (values[id] = coordinate[i]));
      case 'sample':
        return () => {
          sample(inputs[instruction.input]!, clamps, instruction.linear, values[a], values[b], taken);
          for (let i = 0; i < 4; i++) values[to[i]] = Math.fround(taken[i]);
        };
      case 'load':
        return () => void (values[result] = memories[instruction.memory][values[a]]);
      case 'store':
        return () => void memories[instruction.memory].fill(values[b], values[a], values[a] + instruction.count);
      case 'if': {
        const [yes, no] = instruction.blocks.map(block);
        return () => (values[a] ? yes() : no());
      }
      case 'loop': {
        const [head, body] = instruction.blocks.map(block);
        return () => {
          for (head(); values[a]; head()) body();
        };
      }
    }
  };

  const [prologue, body] = [routine.prologue, routine.body].map(block);
  const [overrun, ...results] = [routine.overrun, ...routine.results].map(slot);
  const values = new Float64Array(routine.registerCount + constants.length);
  values.set(constants, routine.registerCount);
  prologue();

  return (out, at, left, right, y, place) => {
    for (let x = left; x < right; x++) {
      coordinate[0] = place.a * (x + 0.5) + (place.c * (y + 0.5) + place.tx);
      coordinate[1] = place.b * (x + 0.5) + (place.d * (y + 0.5) + place.ty);
      body();
      if (values[overrun]) return false;
      if (writesPixels) {
        const alpha = results.length < 4 ? 1 : values[results[3]] > 0 ? Math.min(values[results[3]], 1) : 0;
        let pixel = toByte(alpha, 1) << 24;
        for (let i = 0; i < 3; i++) pixel |= toByte(values[results[i]], alpha) << (8 * i);
        out[at++] = pixel;
      } else {
        for (const result of results) out[at++] = values[result];
      }
    }
    return true;
  };
}
