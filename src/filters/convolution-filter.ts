import { swapRedBlue } from '../pixels/buffer.js';
import type { FilterRecipe, Pass } from '../pixels/pass.js';
import { ArgumentError } from '../platform/errors.js';
import { RECIPE } from './bitmap-filter.js';
import { toAlpha, toColor, toFinite, toList, toNumbers, toRange } from './coerce.js';
import { isOptions, recipeOf, SETTINGS, StockFilter } from './stock-filter.js';

interface ConvolutionSettings {
  matrixX: number;
  matrixY: number;
  matrix: readonly number[];
  divisor: number;
  bias: number;
  preserveAlpha: boolean;
  clamp: boolean;
  color: number;
  alpha: number;
}

/** Any of a {@link ConvolutionFilter}'s properties, in any order. A square `matrix` needs no `matrixX` or `matrixY`. */
export type ConvolutionFilterOptions = Partial<ConvolutionSettings>;

const MAX_SIDE = 15;

const DEFAULTS: ConvolutionSettings = {
  matrixX: 0,
  matrixY: 0,
  matrix: [],
  divisor: 1,
  bias: 0,
  preserveAlpha: true,
  clamp: true,
  color: 0,
  alpha: 0,
};

/**
 * Makes each pixel a weighted sum of its neighbours: sharpens, softens, embosses or finds edges.
 *
 * @example
 * ```ts
 * photo.filters = [new ConvolutionFilter(3, 3, [0, -1, 0, -1, 5, -1, 0, -1, 0])];
 * ```
 */
export class ConvolutionFilter extends StockFilter<ConvolutionSettings> {
  constructor(
    matrixX?: number,
    matrixY?: number,
    matrix?: readonly number[] | null,
    divisor?: number,
    bias?: number,
    preserveAlpha?: boolean,
    clamp?: boolean,
    color?: number,
    alpha?: number,
  );
  constructor(options: ConvolutionFilterOptions);
  constructor(...args: unknown[]) {
    super(DEFAULTS, isOptions(args[0]) ? [withSize(args[0])] : args);
  }

  /** The number of columns, 0–15. */
  get matrixX(): number {
    return this[SETTINGS].matrixX;
  }
  set matrixX(value: number) {
    this[SETTINGS].matrixX = Math.floor(toRange('matrixX', value, MAX_SIDE));
    this.matrix = this[SETTINGS].matrix;
  }

  /** The number of rows, 0–15. */
  get matrixY(): number {
    return this[SETTINGS].matrixY;
  }
  set matrixY(value: number) {
    this[SETTINGS].matrixY = Math.floor(toRange('matrixY', value, MAX_SIDE));
    this.matrix = this[SETTINGS].matrix;
  }

  /**
   * The weights, row by row from the top left. It is cut or padded with 0 to `matrixX` × `matrixY` entries, so set
   * those first. Reading gives a copy.
   */
  get matrix(): number[] {
    return [...this[SETTINGS].matrix];
  }
  set matrix(value: readonly number[]) {
    this[SETTINGS].matrix = toNumbers('matrix', value, this.matrixX * this.matrixY);
  }

  /** Divides the sum. The total of the weights keeps the brightness; 0 acts as 1. */
  get divisor(): number {
    return this[SETTINGS].divisor;
  }
  set divisor(value: number) {
    this[SETTINGS].divisor = toFinite('divisor', value);
  }

  /** Added to each channel after dividing, in 0–255. */
  get bias(): number {
    return this[SETTINGS].bias;
  }
  set bias(value: number) {
    this[SETTINGS].bias = Math.fround(toFinite('bias', value));
  }

  /** Keeps each pixel's own alpha. If false, alpha is convolved like the colours. */
  get preserveAlpha(): boolean {
    return this[SETTINGS].preserveAlpha;
  }
  set preserveAlpha(value: boolean) {
    this[SETTINGS].preserveAlpha = Boolean(value);
  }

  /** Repeats the edge for neighbours off the image. If false, they are `color` at `alpha`. */
  get clamp(): boolean {
    return this[SETTINGS].clamp;
  }
  set clamp(value: boolean) {
    this[SETTINGS].clamp = Boolean(value);
  }

  /** The colour off the image, as 0xRRGGBB. */
  get color(): number {
    return this[SETTINGS].color;
  }
  set color(value: number) {
    this[SETTINGS].color = toColor('color', value);
  }

  /** The opacity off the image, 0–1. */
  get alpha(): number {
    return this[SETTINGS].alpha;
  }
  set alpha(value: number) {
    this[SETTINGS].alpha = toAlpha('alpha', value);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    return recipeOf('convolution', this[SETTINGS], toPass);
  }
}

/** Flash would cut the matrix to a size of 0, and silently do nothing. */
function withSize(options: ConvolutionFilterOptions): ConvolutionFilterOptions {
  const { length } = toList('matrix', options.matrix ?? []);
  if (length === 0) return options;
  const matrixX = options.matrixX ?? (options.matrixY ? length / options.matrixY : Math.sqrt(length));
  const matrixY = options.matrixY ?? length / matrixX;
  if ([matrixX, matrixY].every((side) => Number.isInteger(side) && side <= MAX_SIDE) && matrixX * matrixY === length) {
    return { ...options, matrixX, matrixY };
  }
  throw new ArgumentError(
    `A matrix of ${length} weights needs a matrixX and matrixY of 1–${MAX_SIDE} with that product`,
  );
}

function toPass(settings: ConvolutionSettings, scale: number): Pass | null {
  const { matrixX, matrixY, matrix, divisor, bias, preserveAlpha, clamp, color, alpha } = settings;
  if (matrix.length === 0) return null;
  return {
    kind: 'convolve',
    columns: matrixX,
    rows: matrixY,
    weights: matrix.map((weight) => weight / (divisor || 1)),
    step: Math.max(1, Math.round(scale)),
    bias,
    preserveAlpha,
    outside: clamp ? null : swapRedBlue((Math.round(alpha * 255) << 24) | color),
  };
}
