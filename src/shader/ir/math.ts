// The functions that source and bytecode share, in terms of the IR's operations.
import type { Builder } from './builder.js';
import { float, int, type Register } from './register.js';

type Vector = readonly Register[];
export type Arithmetic = 'add' | 'subtract' | 'multiply' | 'divide';

const INT_FORMS = { add: 'intAdd', subtract: 'intSubtract', multiply: 'intMultiply', divide: 'intDivide' } as const;

/** On two floats or two integers. */
export function arithmetic(b: Builder, operation: Arithmetic, x: Register, y: Register): Register {
  return b.compute(x.int ? INT_FORMS[operation] : operation, x, y);
}

export function toFloat(b: Builder, x: Register): Register {
  return x.int ? b.compute('toFloat', x) : x;
}

export function mod(b: Builder, x: Register, y: Register): Register {
  const times = x.int ? b.compute('intDivide', x, y) : b.compute('floor', b.compute('divide', x, y));
  return arithmetic(b, 'subtract', x, arithmetic(b, 'multiply', y, times));
}

export function fract(b: Builder, x: Register): Register {
  return b.compute('subtract', x, b.compute('floor', x));
}

export function step(b: Builder, edge: Register, x: Register): Register {
  return b.compute('select', b.compute('less', x, edge), float(0), float(1));
}

/** 0 for NaN, as in Flash. */
export function sign(b: Builder, x: Register): Register {
  const [above, below] = [b.compute('less', float(0), x), b.compute('less', x, float(0))];
  return b.compute('toFloat', b.compute('intSubtract', above, below));
}

export function inverseSqrt(b: Builder, x: Register): Register {
  return b.compute('divide', float(1), b.compute('sqrt', x));
}

export function isTrue(b: Builder, x: Register): Register {
  return b.compute('notEqual', x, x.int ? int(0) : float(0));
}

/** Joins booleans: `and` for all of them, `or` for any. */
export function join(b: Builder, operation: 'and' | 'or', flags: Vector): Register {
  return flags.reduce((joined, flag) => b.compute(operation, joined, flag));
}

export function allEqual(b: Builder, u: Vector, v: Vector): Register {
  const flags = u.map((x, i) => b.compute('equal', x, v[i]));
  return join(b, 'and', flags);
}

export function dot(b: Builder, u: Vector, v: Vector): Register {
  return u.map((x, i) => b.compute('multiply', x, v[i])).reduce((sum, term) => b.compute('add', sum, term));
}

export function length(b: Builder, v: Vector): Register {
  return v.length === 1 ? b.compute('abs', v[0]) : b.compute('sqrt', dot(b, v, v));
}

export function distance(b: Builder, u: Vector, v: Vector): Register {
  const difference = u.map((x, i) => b.compute('subtract', x, v[i]));
  return length(b, difference);
}

export function normalize(b: Builder, v: Vector): Register[] {
  const size = length(b, v);
  return v.map((x) => b.compute('divide', x, size));
}

export function cross(b: Builder, u: Vector, v: Vector): Register[] {
  const term = (i: number, j: number): Register => b.compute('multiply', u[i % 3], v[j % 3]);
  return [0, 1, 2].map((i) => b.compute('subtract', term(i + 1, i + 2), term(i + 2, i + 1)));
}

/**
 * The product of matrices stored by column, where `inner` is the columns of `left` and the rows of `right`.
 * A vector is one row on the left, and one column on the right.
 */
export function matrixProduct(b: Builder, left: Vector, right: Vector, inner: number): Register[] {
  const rows = left.length / inner;
  return Array.from({ length: rows * (right.length / inner) }, (_, i) => {
    const start = Math.floor(i / rows) * inner;
    const row = left.filter((_, j) => j % rows === i % rows);
    return dot(b, row, right.slice(start, start + inner));
  });
}
