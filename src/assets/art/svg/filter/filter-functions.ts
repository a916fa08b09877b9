// CSS's filter functions, such as `blur(2px)`.
import { isColor, type Ink } from '../syntax/colors.js';
import { angle, measureOf, number, ratio, splitOutside } from '../syntax/values.js';
import { addShadow, colorMatrix, hueRotation, saturation, type AddStep } from './operations.js';
import type { Operation, Step } from './program.js';

export const FILTER_FUNCTIONS =
  /^(blur|drop-shadow|hue-rotate|grayscale|sepia|saturate|invert|opacity|brightness|contrast)$/;

const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];

/** How the element turns text into lengths and colours. */
export interface ValueReader {
  length(text: string): number | null;
  ink(text: string): Ink;
}

function adjustment(name: string, amount: number): Operation {
  const share = Math.min(1, amount);
  const scaled = (slope: number, offset: number, alpha = 1): Operation =>
    colorMatrix((row, column) => slope * +(row === column), [0, 0, 0, alpha, 0], offset);
  if (name === 'grayscale') return saturation(1 - share);
  if (name === 'saturate') return saturation(amount);
  if (name === 'invert') return scaled(1 - 2 * share, share);
  if (name === 'opacity') return scaled(1, 0, share);
  if (name === 'brightness') return scaled(amount, 0);
  if (name === 'contrast') return scaled(amount, (1 - amount) / 2);
  return colorMatrix((row, column) => share * SEPIA[3 * row + column] + (1 - share) * +(row === column));
}

/** Null if the arguments are not valid. */
export function functionSteps(name: string, text: string, values: ValueReader): Step[] | null {
  const steps: Step[] = [];
  const add: AddStep = (operation, ...inputs) => steps.push({ ...operation, inputs, linear: false, region: null });
  const args = [...splitOutside(text, ' \t\r\n')];
  const size = (arg = '0'): number => (arg.endsWith('%') ? null : values.length(arg)) ?? NaN;
  if (name === 'drop-shadow') {
    const color = measureOf(args[0]) ? (measureOf(args.at(-1)) ? undefined : args.pop()) : args.shift();
    const [x, y, blur] = [size(args[0]), size(args[1]), size(args[2])];
    if (args.length < 2 || args.length > 3 || !(blur >= 0) || Number.isNaN(x + y)) return null;
    if (color && !isColor(color)) return null;
    addShadow(
      add,
      0,
      { kind: 'blur', x: blur, y: blur },
      { kind: 'offset', x, y },
      values.ink(color ?? 'currentColor'),
    );
  } else if (args.length > 1) {
    return null;
  } else if (name === 'blur') {
    const deviation = size(args[0]);
    if (deviation >= 0) add({ kind: 'blur', x: deviation, y: deviation }, 0);
  } else if (name === 'hue-rotate') {
    // An angle other than zero needs a unit here.
    const radians = number(args[0]) ? null : angle(args[0] ?? '0');
    if (radians !== null) add(hueRotation(radians), 0);
  } else {
    const amount = ratio(args[0] ?? '1') ?? -1;
    if (amount >= 0) add(adjustment(name, amount), 0);
  }
  return steps.length ? steps : null;
}
