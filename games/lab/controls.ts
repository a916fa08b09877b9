// Describes what can be edited. ui/fields.ts turns each description into inputs.

export interface Position {
  x: number;
  y: number;
}
export type Value = number | boolean | string | number[] | Position;
export type Values = Record<string, Value>;

export type Control =
  | { type: 'number'; name: string; min: number; max: number; step: number; curve: number }
  | { type: 'color' | 'switch' | 'text' | 'point'; name: string }
  | { type: 'choice'; name: string; choices: Record<string, string | number> }
  /** `colors`, `alphas` and `ratios` together. */
  | { type: 'stops' }
  /** `matrix` and, for a kernel, `matrixX` and `matrixY`. */
  | { type: 'colorMatrix' | 'kernel' };

/** A `curve` above 1 gives more of the slider to values near 0. */
export const slider = (name: string, min: number, max: number, step = 1, curve = 1): Control => ({
  type: 'number',
  name,
  min,
  max,
  step,
  curve,
});
export const color = (name: string): Control => ({ type: 'color', name });
export const toggle = (name: string): Control => ({ type: 'switch', name });
export const choice = (name: string, choices: string[] | Record<string, string | number>): Control => ({
  type: 'choice',
  name,
  choices: Array.isArray(choices) ? Object.fromEntries(choices.map((value) => [value, value])) : choices,
});
