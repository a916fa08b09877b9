import type { Values } from './controls.js';

const rows = (red: number[], green: number[], blue: number[]): Values => ({
  matrix: [...red, ...green, ...blue, 0, 0, 0, 1, 0],
});
const GREY = [0.3, 0.59, 0.11, 0, 0];

export const COLOR_MATRICES = {
  Unchanged: rows([1, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0, 0]),
  Grayscale: rows(GREY, GREY, GREY),
  'Sepia tint': rows([1, 0.05, 0, 0, 16], [0.1, 0.85, 0, 0, 4], [0, 0, 0.8, 0, 0]),
  Negative: rows([-1, 0, 0, 0, 255], [0, -1, 0, 0, 255], [0, 0, -1, 0, 255]),
  Vivid: rows([1.7, -0.59, -0.11, 0, 0], [-0.3, 1.41, -0.11, 0, 0], [-0.3, -0.59, 1.89, 0, 0]),
  'Rotate hues': rows([0, 1, 0, 0, 0], [0, 0, 1, 0, 0], [1, 0, 0, 0, 0]),
} satisfies Record<string, Values>;

const kernel = (weights: number[][], divisor: number, bias = 0): Values => ({
  matrixX: weights[0].length,
  matrixY: weights.length,
  matrix: weights.flat(),
  divisor,
  bias,
});
const mirrored = <T>(half: T[]): T[] => [...half, ...half.slice(0, -1).reverse()];
/** The top left quarter, up to the centre. The whole kernel adds up to 263. */
const GAUSSIAN = [
  [0, 0, 1, 1, 1],
  [0, 1, 2, 3, 3],
  [1, 2, 3, 5, 8],
  [1, 3, 5, 10, 12],
  [1, 3, 8, 12, 15],
];

export const KERNELS = {
  Sharpen: kernel(
    [
      [0, -1, 0],
      [-1, 5, -1],
      [0, -1, 0],
    ],
    1,
  ),
  Brighten: kernel(
    [
      [5, 5, 5],
      [5, 0, 5],
      [5, 5, 5],
    ],
    32,
  ),
  Outline: kernel(
    [
      [-30, 30, 0],
      [-30, 30, 0],
      [-30, 30, 0],
    ],
    9,
  ),
  Emboss: kernel(
    [
      [-2, -1, 0],
      [-1, 0, 1],
      [0, 1, 2],
    ],
    1,
    128,
  ),
  Gaussian: kernel(mirrored(GAUSSIAN.map(mirrored)), 263),
} satisfies Record<string, Values>;

/** The same weights about the same centre, cut or padded with 0. */
export function resizeKernel(values: Values, matrixX: number, matrixY: number): Values {
  const [columns, rows, old] = [values.matrixX as number, values.matrixY as number, values.matrix as number[]];
  const matrix = Array.from({ length: matrixX * matrixY }, (_, i) => {
    const x = (i % matrixX) - (matrixX >> 1) + (columns >> 1);
    const y = Math.floor(i / matrixX) - (matrixY >> 1) + (rows >> 1);
    return x >= 0 && x < columns && y >= 0 && y < rows ? old[y * columns + x] : 0;
  });
  return { matrixX, matrixY, matrix };
}
