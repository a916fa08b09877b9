/** The eight numbers of a colour transform, on straight colour; offsets run 0–255. A `ColorTransform` is one. */
export interface Tint {
  redMultiplier: number;
  greenMultiplier: number;
  blueMultiplier: number;
  alphaMultiplier: number;
  redOffset: number;
  greenOffset: number;
  blueOffset: number;
  alphaOffset: number;
}

export function plainTint(): Tint {
  return {
    redMultiplier: 1,
    greenMultiplier: 1,
    blueMultiplier: 1,
    alphaMultiplier: 1,
    redOffset: 0,
    greenOffset: 0,
    blueOffset: 0,
    alphaOffset: 0,
  };
}

export const NO_TINT: Readonly<Tint> = /* @__PURE__ */ plainTint();

/** `inner` first, then `outer`. `out` may be either of them. */
export function composeTints(outer: Readonly<Tint>, inner: Readonly<Tint>, out: Tint = plainTint()): Tint {
  out.redOffset = outer.redOffset + outer.redMultiplier * inner.redOffset;
  out.greenOffset = outer.greenOffset + outer.greenMultiplier * inner.greenOffset;
  out.blueOffset = outer.blueOffset + outer.blueMultiplier * inner.blueOffset;
  out.alphaOffset = outer.alphaOffset + outer.alphaMultiplier * inner.alphaOffset;
  out.redMultiplier = outer.redMultiplier * inner.redMultiplier;
  out.greenMultiplier = outer.greenMultiplier * inner.greenMultiplier;
  out.blueMultiplier = outer.blueMultiplier * inner.blueMultiplier;
  out.alphaMultiplier = outer.alphaMultiplier * inner.alphaMultiplier;
  return out;
}

function overflows(multiplier: number, offset: number): boolean {
  return Math.min(offset, 255 * multiplier + offset) < 0 || Math.max(offset, 255 * multiplier + offset) > 255;
}

/** Whether it takes some colour past black or white. Mixing colours and then tinting them gives another result then. */
export function clampsColors(t: Readonly<Tint>): boolean {
  return (
    t !== NO_TINT &&
    (overflows(t.redMultiplier, t.redOffset) ||
      overflows(t.greenMultiplier, t.greenOffset) ||
      overflows(t.blueMultiplier, t.blueOffset))
  );
}

/** True when the tint can be applied to premultiplied pixels by one multiplication. */
export function onlyFades(t: Readonly<Tint>): boolean {
  return (
    t.redMultiplier === 1 &&
    t.greenMultiplier === 1 &&
    t.blueMultiplier === 1 &&
    t.alphaMultiplier <= 1 &&
    t.redOffset === 0 &&
    t.greenOffset === 0 &&
    t.blueOffset === 0 &&
    t.alphaOffset === 0
  );
}
