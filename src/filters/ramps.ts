import { Fingerprint } from '../geom/fingerprint.js';

const MAX_RAMPS = 512;
const ramps = /* @__PURE__ */ new Map<number, Uint32Array>();

/** Equal ramps are one array, so animating a filter's size or strength builds and uploads none. */
function cached(print: Fingerprint, entry: (index: number) => number): Uint32Array {
  let ramp = ramps.get(print.value);
  if (!ramp) {
    if (ramps.size >= MAX_RAMPS) ramps.delete(ramps.keys().next().value!);
    ramps.set(print.value, (ramp = new Uint32Array(256)));
    for (let i = 0; i < 256; i++) ramp[i] = entry(i);
  }
  return ramp;
}

/** The premultiplied pixel that lies `share` of the way between two 0xRRGGBB colours. */
export function paint(color: number, alpha: number, other = color, share = 0): number {
  let pixel = Math.round(alpha * 255);
  for (let shift = 0; shift < 24; shift += 8) {
    const from = (color >> shift) & 255;
    pixel = (pixel << 8) | Math.round((from + (((other >> shift) & 255) - from) * share) * alpha);
  }
  return pixel >>> 0;
}

export function glowRamp(color: number, alpha: number): Uint32Array {
  return cached(new Fingerprint().int(1).int(color).number(alpha), (i) => paint(color, (alpha * i) / 255));
}

/** Shadow below the flat index, 128, and highlight above it. */
export function bevelRamp(highlight: number, highlightAlpha: number, shadow: number, shadowAlpha: number): Uint32Array {
  const print = new Fingerprint().int(2).int(highlight).number(highlightAlpha).int(shadow).number(shadowAlpha);
  return cached(print, (i) => {
    const steps = Math.abs(i - 128);
    const slope = steps < 127 ? steps / 127.5 : 1;
    return i > 128 ? paint(highlight, highlightAlpha * slope) : paint(shadow, shadowAlpha * slope);
  });
}

export function gradientRamp(
  colors: readonly number[],
  alphas: readonly number[],
  ratios: readonly number[],
): Uint32Array {
  return cached(new Fingerprint().int(3).numbers(colors).numbers(alphas).numbers(ratios), (i) => {
    if (colors.length === 0) return 0;
    const next = ratios.findIndex((ratio) => ratio > i);
    const to = next < 0 ? colors.length - 1 : next;
    const from = next > 0 ? next - 1 : to;
    const share = from === to ? 0 : (i - ratios[from]) / (ratios[to] - ratios[from]);
    return paint(colors[from], alphas[from] + (alphas[to] - alphas[from]) * share, colors[to], share);
  });
}
