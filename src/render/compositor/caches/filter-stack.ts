import { box, heightOf, moveBox, widthOf, type Box } from '../../../geom/box.js';
import { Fingerprint } from '../../../geom/fingerprint.js';
import { paintedBy, passGrowth, stackAreas, type FilterRecipe, type Pass } from '../../../pixels/pass.js';
import type { PassStep } from '../../backend.js';

const MOST_STACKS = 64;
const MOST_SIZES = 512;
const ORIGIN = /* @__PURE__ */ box(0, 0, 0, 0);

/** An object's filters as passes, with what follows from them. Objects that turn ask for the same few sizes many times. */
export class FilterStack {
  /** How far past its content the result extends on each side, and how far it may be anything but clear. */
  readonly growth: Box = box(0, 0, 0, 0);
  readonly paintedGrowth: Readonly<Box>;
  #steps: Map<number, readonly PassStep[]> | null = null;

  constructor(readonly passes: readonly Pass[]) {
    const { growth } = this;
    for (const pass of passes) {
      const { left, top, right, bottom } = passGrowth(pass);
      growth.left += left;
      growth.top += top;
      growth.right += right;
      growth.bottom += bottom;
    }
    const painted = paintedBy(passes, ORIGIN);
    this.paintedGrowth = box(-painted.left, -painted.top, painted.right, painted.bottom);
  }

  /** The steps for content that covers `bounds`, on an image of `window`. Equal steps are one array. */
  stepsFor(bounds: Readonly<Box>, window: Readonly<Box>): readonly PassStep[] {
    const { growth, passes } = this;
    const whole =
      window.left === bounds.left - growth.left &&
      window.top === bounds.top - growth.top &&
      window.right === bounds.right + growth.right &&
      window.bottom === bounds.bottom + growth.bottom;
    const key = widthOf(bounds) * 2 ** 14 + heightOf(bounds);
    let steps = whole ? this.#steps?.get(key) : undefined;
    if (steps) return steps;
    steps = stackAreas(passes, moveBox(bounds, -window.left, -window.top)).map((area, i) => ({
      pass: passes[i],
      area,
    }));
    if (!this.#steps || this.#steps.size >= MOST_SIZES) this.#steps = new Map();
    if (whole) this.#steps.set(key, steps);
    return steps;
  }
}

export const NO_FILTERS = /* @__PURE__ */ new FilterStack([]);

/** Gives objects with equal filters one stack. */
export class FilterStacks {
  readonly #known = new Map<number, FilterStack>();

  clear(): void {
    this.#known.clear();
  }

  find(filters: readonly FilterRecipe[], scale: number): FilterStack {
    if (filters.length === 0) return NO_FILTERS;
    const key = filters.reduce((print, filter) => print.number(filter.key), new Fingerprint().number(scale)).value;
    let stack = this.#known.get(key);
    if (stack) return stack;
    stack = new FilterStack(filters.flatMap((filter) => filter.passes(scale)));
    if (this.#known.size >= MOST_STACKS) this.#known.clear();
    // A stack would keep the bitmaps that it reads alive.
    if (filters.every(({ sources }) => sources.length === 0)) this.#known.set(key, stack);
    return stack;
  }
}
