import type { Values } from '../controls.js';
import { COLOR_MATRICES, KERNELS, resizeKernel } from '../matrices.js';
import { make } from '../../shared/dom.js';
import { line, numberInput, selectInput } from './inputs.js';

function recipeLine(recipes: Record<string, Values>, values: Values, rebuild: () => void): [HTMLElement, () => void] {
  const match = (): string =>
    Object.keys(recipes).find((name) => String(recipes[name].matrix) === String(values.matrix)) ?? 'Custom';
  const select = selectInput<Values>('recipe', { ...recipes, Custom: {} }, {}, (recipe) => {
    Object.assign(values, structuredClone(recipe));
    rebuild();
  });
  const refresh = (): void => void (select.value = match());
  refresh();
  return [line('recipe', select), refresh];
}

/** An input for each weight. `fullAt` gives the size at which a weight is fully tinted. */
function weightInputs(
  matrix: number[],
  columns: number,
  fullAt: (index: number) => number,
  changed: () => void,
): HTMLElement[] {
  return matrix.map((weight, i) => {
    const tint = (): void => {
      input.style.setProperty('--tint', matrix[i] < 0 ? 'var(--pink)' : 'var(--accent)');
      input.style.setProperty('--share', `${45 * Math.sqrt(Math.min(1, Math.abs(matrix[i]) / fullAt(i)))}%`);
    };
    const input = numberInput(`row ${Math.floor(i / columns) + 1}, column ${(i % columns) + 1}`, weight, (to) => {
      matrix[i] = to;
      tint();
      changed();
    });
    tint();
    return input;
  });
}

function grid(columns: number, cells: HTMLElement[]): HTMLElement {
  const element = make('div', { className: 'matrix', role: 'group', ariaLabel: 'matrix' }, ...cells);
  element.style.setProperty('--columns', String(columns));
  return element;
}

export function colorMatrixField(values: Values, changed: () => void, rebuild: () => void): HTMLElement[] {
  const [recipes, refresh] = recipeLine(COLOR_MATRICES, values, rebuild);
  const inputs = weightInputs(
    values.matrix as number[],
    5,
    (i) => (i % 5 === 4 ? 255 : 1.5),
    () => (refresh(), changed()),
  );
  const label = (text: string): HTMLElement => make('span', {}, text);
  const rows = [...'RGBA'].flatMap((channel, row) => [label(`${channel} =`), ...inputs.slice(5 * row, 5 * row + 5)]);
  return [recipes, grid(6, [...['', '×R', '×G', '×B', '×A', '+'].map(label), ...rows])];
}

export function kernelField(values: Values, changed: () => void, rebuild: () => void): HTMLElement[] {
  const [matrixX, matrixY, matrix] = [values.matrixX as number, values.matrixY as number, values.matrix as number[]];
  const [recipes, refresh] = recipeLine(KERNELS, values, rebuild);
  const sizes = Object.fromEntries(Array.from({ length: 15 }, (_, i) => [i + 1, i + 1]));
  const resize = (x: number, y: number): void => {
    Object.assign(values, resizeKernel(values, x, y));
    rebuild();
  };
  const largest = Math.max(1, ...matrix.map(Math.abs));
  return [
    recipes,
    line(
      'matrixX × Y',
      selectInput('matrixX', sizes, matrixX, (x) => resize(x, matrixY)),
      selectInput('matrixY', sizes, matrixY, (y) => resize(matrixX, y)),
    ),
    grid(
      matrixX,
      weightInputs(
        matrix,
        matrixX,
        () => largest,
        () => (refresh(), changed()),
      ),
    ),
  ];
}
