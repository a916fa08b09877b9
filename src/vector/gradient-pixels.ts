import type { Affine } from '../geom/affine.js';
import { premultiply, swapRedBlue, type PixelBuffer } from '../pixels/buffer.js';
import type { GradientPaint } from './layer.js';

const STEPS = 1023;
const ramps = /* @__PURE__ */ new WeakMap<GradientPaint, Uint32Array>();

export const toLinear = (value: number): number =>
  value <= 10.31 ? value / 12.92 : 255 * ((value / 255 + 0.055) / 1.055) ** 2.4;
export const toSrgb = (value: number): number =>
  value <= 0.798 ? value * 12.92 : 255 * (1.055 * (value / 255) ** (1 / 2.4) - 0.055);

function buildRamp({ stops, linearRGB }: GradientPaint): Uint32Array {
  let next = 0;
  return new Uint32Array(STEPS + 1).map((_, index) => {
    const t = index / STEPS;
    while (next < stops.length && stops[next].offset < t) next++;
    const from = stops[Math.max(0, next - 1)];
    const to = stops[next] ?? from;
    const share = from === to ? 0 : (t - from.offset) / (to.offset - from.offset);
    const mix = (a: number, b: number): number => a + (b - a) * share;
    let pixel = Math.round(255 * mix(from.alpha, to.alpha)) << 24;
    for (let shift = 0; shift < 24; shift += 8) {
      const a = (from.color >> shift) & 255;
      const b = (to.color >> shift) & 255;
      pixel |= Math.round(linearRGB ? toSrgb(mix(toLinear(a), toLinear(b))) : mix(a, b)) << shift;
    }
    return premultiply(swapRedBlue(pixel));
  });
}

/** For what a canvas has no gradient: spreads, linear light and lines. `m` leads from the target to the unit square. */
export function shadeGradient({ width, height, data }: PixelBuffer, paint: GradientPaint, m: Readonly<Affine>): void {
  let ramp = ramps.get(paint);
  if (!ramp) ramps.set(paint, (ramp = buildRamp(paint)));
  const { focus } = paint;
  const radial = paint.kind === 'radial';
  const repeat = paint.spread === 'repeat';
  const reflect = paint.spread === 'reflect';
  const rim = 1 - focus * focus;
  for (let y = 0.5, i = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++) {
      const u = m.a * x + m.c * y + m.tx;
      let t = (u + 1) / 2;
      if (radial) {
        const du = u - focus;
        const v = m.b * x + m.d * y + m.ty;
        t = (focus * du + Math.sqrt(du * du + rim * v * v)) / rim;
      }
      if (repeat) t -= Math.floor(t);
      else if (reflect) t = Math.abs(t - 2 * Math.floor(t / 2 + 0.5));
      data[i++] = ramp[t > 1 ? STEPS : t > 0 ? (t * STEPS + 0.5) | 0 : 0];
    }
  }
}
