import { KernelFault } from '../errors.js';
import { float, int, type Register } from '../ir/register.js';
import * as math from '../ir/math.js';
import type { OperationName } from '../ir/operations.js';
import { INT_BANK, type RegisterFile } from './registers.js';

// prettier-ignore
const NAMES = [
  'nop', 'add', 'subtract', 'multiply', 'reciprocal', 'divide', 'atan2', 'pow',
  'mod', 'min', 'max', 'step', 'sin', 'cos', 'tan', 'asin',
  'acos', 'atan', 'exp', 'exp2', 'log', 'log2', 'sqrt', 'inverseSqrt',
  'abs', 'sign', 'floor', 'ceil', 'fract', 'move', 'floatToInt', 'intToFloat',
  'matrixTimesMatrix', 'vectorTimesMatrix', 'matrixTimesVector', 'normalize', 'length', 'distance', 'dot', 'cross',
  'equal', 'notEqual', 'less', 'lessOrEqual', 'not', 'and', 'or', 'xor',
  'sampleNearest', 'sampleLinear', 'load', 'select', 'if', 'else', 'endIf', 'floatToBool',
  'boolToFloat', 'intToBool', 'boolToInt', 'vectorEqual', 'vectorNotEqual', 'any', 'all',
] as const;

export type Opcode = (typeof NAMES)[number];
type Special = 'nop' | 'sampleNearest' | 'sampleLinear' | 'load' | 'select' | 'if' | 'else' | 'endIf';

export function opcodeOf(byte: number): Opcode | undefined {
  return NAMES[byte];
}

/** Translates `target = target (opcode) source`. `side` is that of the matrix in `source`, or 0. */
export function translate(
  file: RegisterFile,
  opcode: Exclude<Opcode, Special>,
  target: Register[],
  source: Register[],
  side: number,
): void {
  const b = file.builder;
  const floats = (values: Register[]): Register[] => values.map((value) => math.toFloat(b, value));
  const ints = (values: Register[]): Register[] => values.map((value) => file.convert(value, int(0)));
  const write = (values: Register[]): void => file.write(target, values);
  // Comparisons leave their answer in the first integer register.
  const answer = (values: Register[]): void => file.write(file.masked(INT_BANK, 15).slice(0, values.length), values);
  const other = target.map((to, i) => file.convert(source[Math.min(i, source.length - 1)], to));
  const pairs = (combine: (x: Register, y: Register) => Register, cast = (v: Register[]) => v): Register[] => {
    const right = cast(other);
    return cast(target).map((x, i) => combine(x, right[i]));
  };
  const plain = (name: OperationName) => (x: Register, y: Register) => b.compute(name, x, y);
  const expect = (condition: boolean, what: string): void => {
    if (!condition) throw new KernelFault(`the instruction "${opcode}" needs ${what}`);
  };

  switch (opcode) {
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'divide':
      return write(pairs((x, y) => math.arithmetic(b, opcode, x, y)));
    case 'atan2':
    case 'pow':
      return write(pairs(plain(opcode), floats));
    case 'min':
    case 'max':
      return write(pairs(plain(opcode)));
    case 'and':
    case 'or':
    case 'xor':
      return write(pairs(plain(opcode), ints));
    case 'mod':
      return write(pairs((x, y) => math.mod(b, x, y)));
    case 'step':
      return write(pairs((edge, x) => math.step(b, edge, x)));
    case 'reciprocal':
      return write(floats(source).map((x) => b.compute('divide', float(1), x)));
    case 'move':
    case 'floatToInt':
    case 'intToFloat':
    case 'intToBool':
    case 'boolToInt':
      return write(source);
    case 'floatToBool':
      return write(source.map((x) => math.isTrue(b, x)));
    // Two faults of Flash Player's, which the kernels that shipped were tuned against.
    case 'boolToFloat':
      return write([float(0)]);
    case 'not':
      return write(ints(source).map((x) => b.compute('xor', x, int(-1))));
    case 'matrixTimesMatrix':
      expect(side > 0 && target.length === source.length, 'two matrices of one size');
      return write(math.matrixProduct(b, floats(target), floats(source), side));
    case 'vectorTimesMatrix':
    case 'matrixTimesVector': {
      expect(side === target.length, 'a vector and a matrix of one size');
      const [left, right] = opcode === 'vectorTimesMatrix' ? [target, source] : [source, target];
      return write(math.matrixProduct(b, floats(left), floats(right), side));
    }
    case 'normalize':
      return write(math.normalize(b, floats(source)));
    case 'length':
      return write([math.length(b, floats(source))]);
    case 'distance':
    case 'dot':
      return write([math[opcode](b, floats(target), floats(other))]);
    case 'cross':
      expect(target.length >= 3, 'three channels');
      return write(math.cross(b, floats(target), floats(other)));
    case 'equal':
    case 'notEqual':
    case 'less':
    case 'lessOrEqual':
      return answer(pairs(plain(opcode)));
    case 'vectorEqual':
      return answer([math.allEqual(b, target, other)]);
    case 'vectorNotEqual':
      return answer([b.compute('xor', math.allEqual(b, target, other), int(1))]);
    case 'any':
    case 'all': {
      const flags = source.map((x) => math.isTrue(b, x));
      return write([math.join(b, opcode === 'any' ? 'or' : 'and', flags)]);
    }
    default:
      expect(!target[0].int && !source[0].int, 'float registers');
      if (opcode === 'sign' || opcode === 'fract' || opcode === 'inverseSqrt') {
        return write(source.map((x) => math[opcode](b, x)));
      }
      return write(source.map((x) => b.compute(opcode, x)));
  }
}
