/** The value at `time`, on the way from `begin` to `begin + change` that takes `duration`. */
export type Easing = (time: number, begin: number, change: number, duration: number) => number;

/** A curve that starts slowly, ends slowly, or both. */
export interface EasingFamily {
  readonly easeIn: Easing;
  readonly easeOut: Easing;
  readonly easeInOut: Easing;
}

/** From 0 at 0 to 1 at 1. */
type Curve = (progress: number) => number;

function easing(curve: Curve): Easing {
  return (time, begin, change, duration) => {
    if (time >= duration) return begin + change;
    return time <= 0 ? begin : begin + change * curve(time / duration);
  };
}

/** Easing out is easing in, turned about; easing both ways is each at half size. */
function family(curve: Curve, half: Curve = curve): EasingFamily {
  return {
    easeIn: easing(curve),
    easeOut: easing((p) => 1 - curve(1 - p)),
    easeInOut: easing((p) => (p < 0.5 ? half(2 * p) / 2 : 1 - half(2 - 2 * p) / 2)),
  };
}

function linear(): EasingFamily & { readonly easeNone: Easing } {
  return { ...family((p) => p), easeNone: easing((p) => p) };
}

function pullingBack(pull: number): Curve {
  return (p) => p * p * (p + pull * (p - 1));
}

function springing(period: number): Curve {
  return (p) => 1024 ** (p - 1) * Math.cos((2 * Math.PI * (1 - p)) / period);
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
/** Overshoots by a tenth. */
export const Back: EasingFamily = /* @__PURE__ */ family(
  /* @__PURE__ */ pullingBack(1.70158),
  /* @__PURE__ */ pullingBack(2.5949095),
);
export const Bounce: EasingFamily = /* @__PURE__ */ family(bouncing);
export const Elastic: EasingFamily = /* @__PURE__ */ family(
  /* @__PURE__ */ springing(0.3),
  /* @__PURE__ */ springing(0.45),
);
