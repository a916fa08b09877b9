import { KernelFault, quoted } from '../errors.js';
import type { Builder } from '../ir/builder.js';
import type { Memory } from '../ir/ir.js';
import { isTrue } from '../ir/math.js';
import { int, type Register } from '../ir/register.js';
import { typeName, vectorType, type ValueType } from '../value-type.js';
import type { Value } from './values.js';

/** Where one number is kept. Without `set` it is read-only. */
export interface Cell {
  readonly get: () => Register;
  readonly set?: (value: Register) => void;
}

export interface Place {
  readonly kind: 'place';
  readonly type: ValueType;
  readonly cells: readonly Cell[];
}

export interface ArrayPlace {
  readonly kind: 'array';
  /** Of one element. */
  readonly type: ValueType;
  readonly length: number;
  readonly memory: Memory;
  readonly address: number;
  readonly writable: boolean;
}

export interface Image {
  readonly kind: 'image';
  /** Of a sample. */
  readonly type: ValueType;
  readonly input: number;
}

/** Whatever a name or an expression can stand for. */
export type Entity = Place | ArrayPlace | Image;

export function fixed({ type, items }: Value): Place {
  return { kind: 'place', type, cells: items.map((item) => ({ get: () => item })) };
}

export function variable(b: Builder, type: ValueType): Place {
  const cells = Array.from({ length: type.size }, (): Cell => {
    const register = b.variable(type.base !== 'float');
    return { get: () => b.read(register), set: (value) => b.move(register, value) };
  });
  return { kind: 'place', type, cells };
}

export function read({ type, cells }: Place): Value {
  return { type, items: cells.map((cell) => cell.get()) };
}

export function write({ cells }: Place, { items }: Value): void {
  cells.forEach((cell, i) => cell.set!(items[i]));
}

/** An index known now must be in range. One that is not known is clamped when the kernel runs. */
function checked(b: Builder, index: Register, length: number, at: number): Register {
  if (index.id < 0 && (index.constant! < 0 || index.constant! >= length)) {
    throw new KernelFault(`the index ${index.constant} is outside 0 to ${length - 1}`, at);
  }
  return b.compute('min', b.compute('max', index, int(0)), int(length - 1));
}

export function element(b: Builder, array: ArrayPlace, index: Register, at: number): Place {
  const { type, memory } = array;
  const start = b.compute('intMultiply', checked(b, index, array.length, at), int(type.size));
  const cells = Array.from({ length: type.size }, (_, i): Cell => {
    const address = b.compute('intAdd', start, int(array.address + i));
    const load = (): Register => b.load(memory, address, type.base !== 'float');
    return {
      get: type.base === 'bool' ? () => isTrue(b, load()) : load,
      set: array.writable ? (value) => b.store(memory, address, value) : undefined,
    };
  });
  return { kind: 'place', type, cells };
}

/** A number of a vector, or a column of a matrix. */
export function component(b: Builder, { type, cells }: Place, index: Register, at: number): Place {
  if (type.size < 2) throw new KernelFault(`${typeName(type)} cannot be indexed`, at);
  const size = type.side || 1;
  const chosen = checked(b, index, type.size / size, at);
  const choose = (row: number): Cell => {
    const options = cells.filter((_, i) => i % size === row);
    if (chosen.id < 0) return options[chosen.constant!];
    const pick = (i: number, yes: Register, no: Register): Register =>
      b.compute('select', b.compute('equal', chosen, int(i)), yes, no);
    return {
      get: () => options.map((cell) => cell.get()).reduce((others, value, i) => pick(i, value, others)),
      set: options[0].set && ((value) => options.forEach((cell, i) => cell.set!(pick(i, value, cell.get())))),
    };
  };
  return { kind: 'place', type: vectorType(type.base, size), cells: Array.from({ length: size }, (_, i) => choose(i)) };
}

export function swizzle({ type, cells }: Place, letters: string, at: number): Place {
  const names = ['xyzw', 'rgba', 'stpq'].find((set) => set.includes(letters[0])) ?? '';
  const indices = [...letters.slice(0, 5)].map((letter) => names.indexOf(letter));
  if (type.side || indices.length > 4 || indices.some((i) => i < 0 || i >= type.size)) {
    throw new KernelFault(`${typeName(type)} has no part ${quoted(letters)}`, at);
  }
  const repeats = new Set(indices).size < indices.length;
  const chosen = indices.map((i) => (repeats ? { get: cells[i].get } : cells[i]));
  return { kind: 'place', type: vectorType(type.base, indices.length), cells: chosen };
}
