/** The value at `time`, on the way from `begin` to `begin + change` that takes `duration`. */
export type Easing = (time: number, begin: number, change: number, duration: number) => number;

/** A curve that starts slowly, ends slowly, or both. Some take further arguments that shape them. */
export interface EasingFamily<Shape extends unknown[] = []> {
  readonly easeIn: (...args: [...Parameters<Easing>, ...Shape]) => number;
  readonly easeOut: (...args: [...Parameters<Easing>, ...Shape]) => number;
  readonly easeInOut: (...args: [...Parameters<Easing>, ...Shape]) => number;
}

/** From 0 at 0 to 1 at 1. What `first` and `second` mean is up to the curve; 0 leaves each at its usual value. */
type Curve = (progress: number, first: number, second: number) => number;
type Shaped = (
  time: number,
  begin: number,
  change: number,
  duration: number,
  first?: number,
  second?: number,
) => number;

function easing(curve: Curve): Shaped {
  return (time, begin, change, duration, first = 0, second = 0) => {
    if (time >= duration) return begin + change;
    return time <= 0 ? begin : begin + change * curve(time / duration, first, second);
  };
}

/** Easing out is easing in, turned about; easing both ways is each at half size. */
function family(curve: Curve, half: Curve = curve): Record<keyof EasingFamily, Shaped> {
  return {
    easeIn: easing(curve),
    easeOut: easing((p, a, b) => 1 - curve(1 - p, a, b)),
    easeInOut: easing((p, a, b) => (p < 0.5 ? half(2 * p, a, b) / 2 : 1 - half(2 - 2 * p, a, b) / 2)),
  };
}

function linear(): EasingFamily & { readonly easeNone: Easing } {
  return { ...family((p) => p), easeNone: easing((p) => p) };
}

function pullingBack(scale: number): Curve {
  return (p, overshoot) => p * p * (p + (overshoot || 1.70158) * scale * (p - 1));
}

/**
 * The amplitude is a share of the change, and the period a share of the duration. A swing larger than the change meets
 * the end on its way up or on its way down, as the amplitude's sign says.
 */
function springing(usualPeriod: number): Curve {
  return (p, amplitude, period) => {
    const height = Math.max(1, Math.abs(amplitude));
    const phase = Math.sign(amplitude) * Math.acos(1 / height);
    return height * 1024 ** (p - 1) * Math.cos((2 * Math.PI * (1 - p)) / (period || usualPeriod) - phase);
  };
}

function elastic(): EasingFamily<[amplitude?: number, period?: number]> {
  const { easeIn, easeOut, easeInOut } = family(springing(0.3), springing(0.45));
  /** It eases out from the share `turn` of the duration on. */
  const inUnits =
    (ease: Shaped, turn: number): Shaped =>
    (time, begin, change, duration, amplitude = 0, period = 0) => {
      const share = change && (time < turn * duration ? amplitude : -amplitude) / change;
      return ease(time, begin, change, duration, share, period / duration);
    };
  return { easeIn: inUnits(easeIn, 1), easeOut: inUnits(easeOut, 0), easeInOut: inUnits(easeInOut, 0.5) };
}

/** A ball dropped from height 1 that keeps half its speed at each bounce, with time running backward. */
function bouncing(p: number): number {
  const time = (1 - p) * 2.75;
  let top = 0;
  let reach = 1;
  for (; time > top + reach; reach /= 2) top += 1.5 * reach;
  return reach ** 2 - (time - top) ** 2;
}

/** Constant speed. */
export const None = /* @__PURE__ */ linear();
/** Quadratic. */
export const Regular: EasingFamily = /* @__PURE__ */ family((p) => p * p);
/** Quintic. */
export const Strong: EasingFamily = /* @__PURE__ */ family((p) => p ** 5);
/** Overshoots by a tenth, or by more with an `overshoot` above 1.70158. */
export const Back: EasingFamily<[overshoot?: number]> = /* @__PURE__ */ family(
  /* @__PURE__ */ pullingBack(1),
  /* @__PURE__ */ pullingBack(1.525),
);
/** Rebounds from its end, less each time, like a dropped ball. */
export const Bounce: EasingFamily = /* @__PURE__ */ family(bouncing);
/** Swings about its end. `amplitude` is in the units of the value, and `period` in those of the time. */
export const Elastic = /* @__PURE__ */ elastic();
