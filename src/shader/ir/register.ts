/** One number: a 32-bit float or integer. Booleans are the integers 0 and 1. */
export interface Register {
  /** −1 for a constant. */
  readonly id: number;
  readonly int: boolean;
  readonly constant?: number;
}

export function float(value: number): Register {
  return { id: -1, int: false, constant: Math.fround(value) };
}

export function int(value: number): Register {
  return { id: -1, int: true, constant: value | 0 };
}
