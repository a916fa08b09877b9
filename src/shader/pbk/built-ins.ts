import type { Builder } from '../ir/builder.js';
import { float, int, type Register } from '../ir/register.js';
import * as math from '../ir/math.js';
import type { OperationName } from '../ir/operations.js';
import type { Base } from '../value-type.js';
import { compare, not, scalar, unify, vector, type Value } from './values.js';

/** Returns null if the arguments do not suit. */
type BuiltIn = (b: Builder, args: readonly Value[]) => Value | null;
type OnNumbers = (b: Builder, ...numbers: Register[]) => Register;
type OnVectors = (b: Builder, u: readonly Register[], v: readonly Register[]) => Register | Register[] | null;

/** Applies `apply` to each component in turn. With `atLeast` as `int`, ints stay ints. */
function each(count: number, apply: OnNumbers, atLeast: Base = 'float', result?: Base): BuiltIn {
  return (b, args) => {
    const values = args.length === count && unify(b, args, atLeast);
    if (!values) return null;
    const { type, items } = values[0];
    if (result && type.side) return null;
    return {
      type: { ...type, base: result ?? type.base },
      items: items.map((_, i) => apply(b, ...values.map((value) => value.items[i]))),
    };
  };
}

function plain(operation: OperationName, count = 1, atLeast?: Base): BuiltIn {
  return each(count, (b, ...numbers) => b.compute(operation, ...numbers), atLeast);
}

function geometric(count: number, apply: OnVectors): BuiltIn {
  return (b, args) => {
    const values = args.length === count && unify(b, args, 'float');
    const result = values && !values[0].type.side && apply(b, values[0].items, values[count - 1].items);
    return result ? vector('float', [result].flat()) : null;
  };
}

function comparison(operator: string): BuiltIn {
  return each(2, (b, x, y) => compare(b, operator, x, y), /[<>]/.test(operator) ? 'int' : 'bool', 'bool');
}

function logical(apply: (b: Builder, flags: readonly Register[]) => Register[]): BuiltIn {
  return (b, args) =>
    args.length === 1 && args[0].type.base === 'bool' ? vector('bool', apply(b, args[0].items)) : null;
}

const clamp: OnNumbers = (b, x, low, high) => b.compute('min', b.compute('max', x, low), high);

const mix: OnNumbers = (b, x, y, amount) =>
  b.compute('add', b.compute('multiply', x, b.compute('subtract', float(1), amount)), b.compute('multiply', y, amount));

const smoothStep: OnNumbers = (b, low, high, x) => {
  const ratio = b.compute('divide', b.compute('subtract', x, low), b.compute('subtract', high, low));
  const t = clamp(b, ratio, float(0), float(1));
  const slope = b.compute('subtract', float(3), b.compute('multiply', float(2), t));
  return b.compute('multiply', b.compute('multiply', t, t), slope);
};

const abs: OnNumbers = (b, x) =>
  x.int ? b.compute('max', x, b.compute('intSubtract', int(0), x)) : b.compute('abs', x);

function makeBuiltIns(): Map<string, BuiltIn> {
  const simple = ['sin', 'cos', 'tan', 'asin', 'acos', 'exp', 'exp2', 'log', 'log2', 'sqrt', 'floor', 'ceil'] as const;
  const table: Record<string, BuiltIn> = {
    ...Object.fromEntries(simple.map((name) => [name, plain(name)])),
    atan: (b, args) => (args.length === 2 ? plain('atan2', 2) : plain('atan'))(b, args),
    radians: each(1, (b, x) => b.compute('multiply', x, float(Math.PI / 180))),
    degrees: each(1, (b, x) => b.compute('multiply', x, float(180 / Math.PI))),
    pow: plain('pow', 2),
    inverseSqrt: each(1, math.inverseSqrt),
    abs: each(1, abs, 'int'),
    sign: each(1, math.sign),
    fract: each(1, math.fract),
    mod: each(2, math.mod),
    min: plain('min', 2, 'int'),
    max: plain('max', 2, 'int'),
    clamp: each(3, clamp, 'int'),
    step: each(2, math.step),
    mix: each(3, mix),
    smoothStep: each(3, smoothStep),
    matrixCompMult: plain('multiply', 2),
    length: geometric(1, math.length),
    normalize: geometric(1, math.normalize),
    distance: geometric(2, math.distance),
    dot: geometric(2, math.dot),
    cross: geometric(2, (b, u, v) => (u.length === 3 ? math.cross(b, u, v) : null)),
    lessThan: comparison('<'),
    lessThanEqual: comparison('<='),
    greaterThan: comparison('>'),
    greaterThanEqual: comparison('>='),
    equal: comparison('=='),
    notEqual: comparison('!='),
    any: logical((b, flags) => [math.join(b, 'or', flags)]),
    all: logical((b, flags) => [math.join(b, 'and', flags)]),
    not: logical((b, flags) => flags.map((flag) => not(b, flag))),
    // A kernel's pixels are square and one unit wide, whatever the screen's are.
    pixelSize: () => vector('float', [float(1), float(1)]),
    pixelAspectRatio: () => scalar('float', float(1)),
    outCoord: (b, args) => (args.length ? null : vector('float', b.coordinate())),
  };
  return new Map(Object.entries(table));
}

/** The language's functions of numbers. Sampling, which takes an image, is apart. */
export const BUILT_INS = /* @__PURE__ */ makeBuiltIns();
