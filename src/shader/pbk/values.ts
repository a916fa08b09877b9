import { KernelFault } from '../errors.js';
import type { Builder } from '../ir/builder.js';
import { float, int, type Register } from '../ir/register.js';
import * as math from '../ir/math.js';
import { sameType, typeName, vectorType, type Base, type ValueType } from '../value-type.js';

/** The result of an expression, as one register for each number. */
export interface Value {
  readonly type: ValueType;
  readonly items: readonly Register[];
}

export function scalar(base: Base, item: Register): Value {
  return { type: vectorType(base), items: [item] };
}

export function vector(base: Base, items: readonly Register[]): Value {
  return { type: vectorType(base, items.length), items };
}

export function describeTypes(values: readonly { type: ValueType }[]): string {
  return `(${values
    .slice(0, 16)
    .map(({ type }) => typeName(type))
    .join(', ')})`;
}

/** As a constructor converts. */
export function convert(b: Builder, value: Value, base: Base): Value {
  if (value.type.base === base) return value;
  const items = value.items.map((item) => {
    if (base === 'bool') return math.isTrue(b, item);
    return base === 'float' ? math.toFloat(b, item) : item.int ? item : b.compute('toInt', item);
  });
  return { type: { ...value.type, base }, items };
}

/** The only conversion that needs no constructor is from int to float. */
export function fits(from: ValueType, to: ValueType): boolean {
  return sameType(from, to) || (from.base === 'int' && sameType({ ...from, base: 'float' }, to));
}

export function coerce(b: Builder, value: Value, type: ValueType, at: number): Value {
  if (fits(value.type, type)) return convert(b, value, type.base);
  throw new KernelFault(`expected ${typeName(type)} but this is ${typeName(value.type)}`, at);
}

export function construct(b: Builder, type: ValueType, args: readonly Value[], at: number): Value {
  const items = args.flatMap((arg) => convert(b, arg, type.base).items);
  if (items.length === 1) {
    const onDiagonal = (i: number): boolean => !type.side || i % (type.side + 1) === 0;
    return { type, items: Array.from({ length: type.size }, (_, i) => (onDiagonal(i) ? items[0] : float(0))) };
  }
  // Only the last argument may be cut short.
  if (items.length < type.size || items.length - args[args.length - 1].items.length >= type.size) {
    throw new KernelFault(`${typeName(type)} takes ${type.size} numbers, not ${items.length}`, at);
  }
  return { type, items: items.slice(0, type.size) };
}

/** The values as one type, with scalars repeated and ints made floats as needed; null if they have none in common. */
export function unify(b: Builder, values: readonly Value[], atLeast: Base = 'bool'): Value[] | null {
  const bases = new Set(values.map(({ type }) => type.base));
  if (bases.has('bool') && (bases.size > 1 || atLeast !== 'bool')) return null;
  const base = bases.has('float') || atLeast === 'float' ? 'float' : values[0].type.base;
  const type = { ...(values.find((value) => value.type.size > 1) ?? values[0]).type, base };
  if (values.some((value) => value.type.size !== 1 && !fits(value.type, type))) return null;
  return values.map((value) => {
    const { items } = convert(b, value, base);
    return { type, items: items.length === 1 ? Array<Register>(type.size).fill(items[0]) : items };
  });
}

const ARITHMETIC: Record<string, math.Arithmetic> = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' };

export function compare(b: Builder, operator: string, x: Register, y: Register): Register {
  if (operator === '==' || operator === '!=') return b.compute(operator === '==' ? 'equal' : 'notEqual', x, y);
  const operation = operator.length === 1 ? 'less' : 'lessOrEqual';
  return operator[0] === '<' ? b.compute(operation, x, y) : b.compute(operation, y, x);
}

export function not(b: Builder, flag: Register): Register {
  return b.compute('xor', flag, int(1));
}

function product(b: Builder, left: Value, right: Value): Value | null {
  const side = left.type.side || right.type.side;
  if ([left, right].some(({ type }) => (type.side || type.size) !== side || type.base === 'bool')) return null;
  const items = math.matrixProduct(b, convert(b, left, 'float').items, convert(b, right, 'float').items, side);
  return items.length > side ? { type: left.type, items } : vector('float', items);
}

function tryBinary(b: Builder, operator: string, left: Value, right: Value): Value | null {
  const noScalar = left.type.size > 1 && right.type.size > 1;
  if (operator === '*' && noScalar && (left.type.side || right.type.side)) return product(b, left, right);
  const equality = operator === '==' || operator === '!=';
  const both = unify(b, [left, right], equality ? 'bool' : 'int');
  if (!both) return null;
  const [{ type, items: xs }, { items: ys }] = both;
  if (equality) {
    const same = math.allEqual(b, xs, ys);
    return scalar('bool', operator === '==' ? same : not(b, same));
  }
  if (/[<>]/.test(operator)) return type.size === 1 ? scalar('bool', compare(b, operator, xs[0], ys[0])) : null;
  const combine = (x: Register, i: number): Register =>
    operator === '%' ? math.mod(b, x, ys[i]) : math.arithmetic(b, ARITHMETIC[operator], x, ys[i]);
  return { type, items: xs.map(combine) };
}

/** Any binary operator but the logical ones. */
export function binary(b: Builder, operator: string, left: Value, right: Value, at: number): Value {
  const result = tryBinary(b, operator, left, right);
  if (result) return result;
  throw new KernelFault(`"${operator}" cannot join ${typeName(left.type)} and ${typeName(right.type)}`, at);
}
