export type Base = 'float' | 'int' | 'bool';

/** A scalar, vector or square matrix. Matrices are stored column by column. */
export interface ValueType {
  readonly base: Base;
  /** How many numbers it holds; 0 for `void`. */
  readonly size: number;
  /** A matrix's rows, otherwise 0. */
  readonly side: number;
}

export function vectorType(base: Base, size = 1): ValueType {
  return { base, size, side: 0 };
}

export function matrixType(side: number): ValueType {
  return { base: 'float', size: side * side, side };
}

export function sameType(a: ValueType, b: ValueType): boolean {
  return a.base === b.base && a.size === b.size && a.side === b.side;
}

export function typeName({ base, size, side }: ValueType): string {
  if (side) return `float${side}x${side}`;
  return size === 0 ? 'void' : size === 1 ? base : base + size;
}

/** The type with this name in the language. Pixels are floats. */
export function typeNamed(name: string): ValueType | null {
  const match = /^(?:(float|int|bool)([234]?)|pixel([1234])|float([234])x\4)$/.exec(name);
  if (!match) return null;
  return match[4] ? matrixType(+match[4]) : vectorType((match[1] as Base) ?? 'float', +(match[2] || match[3] || 1));
}
