import { float, int, type Register } from './register.js';

/** Each operation three times over, side by side so that they stay alike. `$0`, `$1` and `$2` are the operands. */
interface Operation {
  /** `same` is the type of the last operand. */
  readonly result: 'float' | 'int' | 'same';
  /** Its result is then rounded to 32 bits. */
  readonly evaluate: (a: number, b: number, c: number) => number;
  /** `F` is `Math.fround`. */
  readonly script: string;
  readonly glsl: string;
}

const clampToInt = (value: number): number => Math.max(-2147483648, Math.min(2147483520, value));

export const OPERATIONS = {
  add: { result: 'float', evaluate: (a, b) => a + b, script: 'F($0+$1)', glsl: '($0+$1)' },
  subtract: { result: 'float', evaluate: (a, b) => a - b, script: 'F($0-$1)', glsl: '($0-$1)' },
  multiply: { result: 'float', evaluate: (a, b) => a * b, script: 'F($0*$1)', glsl: '($0*$1)' },
  divide: { result: 'float', evaluate: (a, b) => a / b, script: 'F($0/$1)', glsl: '($0/$1)' },
  pow: { result: 'float', evaluate: (a, b) => a ** b, script: 'F($0**$1)', glsl: 'power($0,$1)' },
  atan2: { result: 'float', evaluate: (a, b) => Math.atan2(a, b), script: 'F(M.atan2($0,$1))', glsl: 'angle($0,$1)' },
  sin: { result: 'float', evaluate: (a) => Math.sin(a), script: 'F(M.sin($0))', glsl: 'wave($0,0.)' },
  cos: { result: 'float', evaluate: (a) => Math.cos(a), script: 'F(M.cos($0))', glsl: 'wave($0,1.)' },
  tan: { result: 'float', evaluate: (a) => Math.tan(a), script: 'F(M.tan($0))', glsl: 'tan($0)' },
  asin: { result: 'float', evaluate: (a) => Math.asin(a), script: 'F(M.asin($0))', glsl: 'arcSine($0)' },
  acos: { result: 'float', evaluate: (a) => Math.acos(a), script: 'F(M.acos($0))', glsl: 'arcCosine($0)' },
  atan: { result: 'float', evaluate: (a) => Math.atan(a), script: 'F(M.atan($0))', glsl: 'atan($0)' },
  exp: { result: 'float', evaluate: (a) => Math.exp(a), script: 'F(M.exp($0))', glsl: 'exp($0)' },
  exp2: { result: 'float', evaluate: (a) => 2 ** a, script: 'F(2**$0)', glsl: 'exp2($0)' },
  log: { result: 'float', evaluate: (a) => Math.log(a), script: 'F(M.log($0))', glsl: '(logarithm($0)*.69314718)' },
  log2: { result: 'float', evaluate: (a) => Math.log2(a), script: 'F(M.log2($0))', glsl: 'logarithm($0)' },
  sqrt: { result: 'float', evaluate: (a) => Math.sqrt(a), script: 'F(M.sqrt($0))', glsl: 'sqrt($0)' },
  abs: { result: 'float', evaluate: (a) => Math.abs(a), script: 'M.abs($0)', glsl: 'abs($0)' },
  floor: { result: 'float', evaluate: (a) => Math.floor(a), script: 'M.floor($0)', glsl: 'floor($0)' },
  ceil: { result: 'float', evaluate: (a) => Math.ceil(a), script: 'M.ceil($0)', glsl: 'ceil($0)' },
  roundEven: {
    result: 'float',
    evaluate: (a) => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a)),
    script: '(M.abs($0%1)===.5?2*M.round($0/2):M.round($0))',
    glsl: 'roundEven($0)',
  },
  toFloat: { result: 'float', evaluate: (a) => a, script: 'F($0)', glsl: 'float($0)' },
  toInt: {
    result: 'int',
    evaluate: clampToInt,
    script: '(M.max(-2147483648,M.min(2147483520,$0))|0)',
    glsl: 'whole($0)',
  },
  intAdd: { result: 'int', evaluate: (a, b) => a + b, script: '($0+$1|0)', glsl: '($0+$1)' },
  intSubtract: { result: 'int', evaluate: (a, b) => a - b, script: '($0-$1|0)', glsl: '($0-$1)' },
  intMultiply: { result: 'int', evaluate: (a, b) => Math.imul(a, b), script: 'M.imul($0,$1)', glsl: '($0*$1)' },
  intDivide: { result: 'int', evaluate: (a, b) => a / b, script: '($0/$1|0)', glsl: 'quotient($0,$1)' },
  and: { result: 'int', evaluate: (a, b) => a & b, script: '($0&$1)', glsl: '($0&$1)' },
  or: { result: 'int', evaluate: (a, b) => a | b, script: '($0|$1)', glsl: '($0|$1)' },
  xor: { result: 'int', evaluate: (a, b) => a ^ b, script: '($0^$1)', glsl: '($0^$1)' },
  less: { result: 'int', evaluate: (a, b) => +(a < b), script: '($0<$1?1:0)', glsl: 'int($0<$1)' },
  lessOrEqual: { result: 'int', evaluate: (a, b) => +(a <= b), script: '($0<=$1?1:0)', glsl: 'int($0<=$1)' },
  equal: { result: 'int', evaluate: (a, b) => +(a === b), script: '($0===$1?1:0)', glsl: 'int($0==$1)' },
  notEqual: { result: 'int', evaluate: (a, b) => +(a !== b), script: '($0!==$1?1:0)', glsl: 'int($0!=$1)' },
  min: { result: 'same', evaluate: (a, b) => (b < a ? b : a), script: '($1<$0?$1:$0)', glsl: '($1<$0?$1:$0)' },
  max: { result: 'same', evaluate: (a, b) => (b > a ? b : a), script: '($1>$0?$1:$0)', glsl: '($1>$0?$1:$0)' },
  select: { result: 'same', evaluate: (a, b, c) => (a ? b : c), script: '($0?$1:$2)', glsl: '($0!=0?$1:$2)' },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;

export function yieldsInt(name: OperationName, args: readonly Register[]): boolean {
  const { result } = OPERATIONS[name];
  return result === 'same' ? args[args.length - 1].int : result === 'int';
}

/** The result, if it is known without running the kernel. */
export function fold(name: OperationName, args: readonly Register[]): Register | null {
  if (name === 'select' && args[0].id < 0) return args[0].constant ? args[1] : args[2];
  if (name === 'multiply' && args[0].constant === 1) return args[1];
  if ((name === 'multiply' || name === 'divide') && args[1].constant === 1) return args[0];
  if (args.some(({ id }) => id >= 0)) return null;
  const [a, b, c] = args.map(({ constant }) => constant!);
  const operation: Operation = OPERATIONS[name];
  return (yieldsInt(name, args) ? int : float)(operation.evaluate(a, b, c));
}
