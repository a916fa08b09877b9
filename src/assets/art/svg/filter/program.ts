import type { Box } from '../../../../geom/box.js';
import type { Ink } from '../syntax/colors.js';

/** What one channel becomes, from 0–1 to about the same. */
export type Curve = (value: number) => number;

export interface Convolution {
  readonly kind: 'convolve';
  readonly columns: number;
  /** Already divided, and in the order of the pixels that they weigh. */
  readonly weights: readonly number[];
  readonly targetX: number;
  readonly targetY: number;
  readonly bias: number;
  readonly edges: string;
  readonly keepsAlpha: boolean;
}

export interface Turbulence {
  readonly kind: 'turbulence';
  readonly frequencyX: number;
  readonly frequencyY: number;
  readonly octaves: number;
  readonly seed: number;
  readonly fractal: boolean;
  readonly stitch: boolean;
}

export type Point3 = readonly [x: number, y: number, z: number];

export interface Lighting {
  readonly kind: 'light';
  readonly color: number;
  /** The height of an opaque pixel. */
  readonly relief: number;
  readonly strength: number;
  /** Null for diffuse light. */
  readonly shininess: number | null;
  /** For a distant light, the direction to it. */
  readonly position: Point3;
  readonly distant: boolean;
  readonly spot: { readonly target: Point3; readonly focus: number; readonly leastCosine: number } | null;
}

/** Lengths are in the element's units. */
export type Operation =
  | { readonly kind: 'flood'; readonly ink: Ink }
  | { readonly kind: 'blur' | 'offset' | 'dilate' | 'erode'; readonly x: number; readonly y: number }
  | { readonly kind: 'displace'; readonly x: number; readonly y: number; readonly channels: readonly number[] }
  | { readonly kind: 'matrix'; readonly values: readonly number[] }
  | { readonly kind: 'transfer'; readonly curves: readonly Curve[] }
  | { readonly kind: 'blend'; readonly mode: string }
  | { readonly kind: 'composite'; readonly operator: string; readonly k: readonly number[] }
  | { readonly kind: 'tile'; readonly tile: Readonly<Box> }
  | { readonly kind: 'picture'; readonly index: number }
  | Convolution
  | Turbulence
  | Lighting;

/** Image 0 is the element, and step n makes image n + 1. */
export type Step = Operation & {
  readonly inputs: readonly number[];
  readonly linear: boolean;
  /** What the result is cut to, if that is less than the filter's region. */
  readonly region: Readonly<Box> | null;
};

export interface FilterProgram {
  readonly region: Readonly<Box>;
  readonly steps: readonly Step[];
}

/** How far from a pixel the result may depend on the element, in its units. Steps that work in pixels are left out. */
export function reachOf(steps: readonly Step[]): number {
  const reaches = [0];
  for (const step of steps) {
    const wraps = step.kind === 'tile' || (step.kind === 'convolve' && step.edges === 'wrap');
    const own = 'x' in step ? Math.hypot(step.x, step.y) * (step.kind === 'blur' ? 3 : 1) : wraps ? Infinity : 0;
    reaches.push(own + Math.max(0, ...step.inputs.map((image) => reaches[image])));
  }
  return reaches.at(-1)!;
}

/** Whether the steps give the same picture on pixels that are turned against the element's axes. */
export function turnsFreely(steps: readonly Step[]): boolean {
  return steps.every(
    (step) =>
      !step.region &&
      (step.kind === 'blur' ? step.x === step.y : !/dilate|erode|displace|tile|conv|light/.test(step.kind)),
  );
}

/** For each image, the last step that reads it. */
export function lastReaders(steps: readonly Step[]): number[] {
  const readers: number[] = [];
  steps.forEach(({ inputs }, index) => inputs.forEach((image) => (readers[image] = index)));
  return readers;
}

/** A larger element is filtered at a lower resolution, and so is one whose filter keeps many images or is long. */
export function mostPixels(steps: readonly Step[]): number {
  const readers = lastReaders(steps);
  const kept = steps.map((_, index) => readers.filter((last, image) => image <= index && last >= index).length);
  const passes = steps.reduce((sum, step) => sum + (step.kind === 'convolve' ? step.weights.length / 4 : 1), 0);
  return Math.min(2 ** 21, 2 ** 23 / Math.max(...kept), 2 ** 27 / passes);
}
