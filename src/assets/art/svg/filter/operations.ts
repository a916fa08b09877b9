// Operations that both `<filter>` and CSS's filter functions are made of.
import type { Ink } from '../syntax/colors.js';
import type { Operation } from './program.js';

/** Adds a step, and returns the number of its image. */
export type AddStep = (operation: Operation, ...inputs: number[]) => number;

export const LUMA = [0.213, 0.715, 0.072];
export const OVER: Operation = { kind: 'composite', operator: 'over', k: [] };
export const CLEAR: Operation = { kind: 'flood', ink: { color: 0, alpha: 0 } };
export const COPY: Operation = { kind: 'offset', x: 0, y: 0 };

/** A colour matrix from its 3×3 colour part, the row for alpha, and what is added to each colour. */
export function colorMatrix(
  entry: (row: number, column: number) => number,
  alpha = [0, 0, 0, 1, 0],
  offset = 0,
): Operation {
  const rows = [0, 1, 2].flatMap((row) => [entry(row, 0), entry(row, 1), entry(row, 2), 0, offset]);
  return { kind: 'matrix', values: [...rows, ...alpha] };
}

const HUE_TURN = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

function aboutGrey(keep: number, turn: number): Operation {
  return colorMatrix(
    (row, column) => LUMA[column] * (1 - keep) + keep * +(row === column) + turn * HUE_TURN[3 * row + column],
  );
}

export const saturation = (amount: number): Operation => aboutGrey(amount, 0);
export const hueRotation = (radians: number): Operation => aboutGrey(Math.cos(radians), Math.sin(radians));

export function addShadow(add: AddStep, source: number, blur: Operation, offset: Operation, ink: Ink): void {
  const shape = add(
    offset,
    add(
      blur,
      add(
        colorMatrix(() => 0),
        source,
      ),
    ),
  );
  add(OVER, source, add({ kind: 'composite', operator: 'in', k: [] }, add({ kind: 'flood', ink }), shape));
}
