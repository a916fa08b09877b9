import type { BlendModeName } from './blend-mode.js';

/** Combines `count` premultiplied pixels of `source`, from `from` on, into `target` from `to` on. */
export type BlendRow = (target: Int32Array, to: number, source: Int32Array, from: number, count: number) => void;

/** All four channels times `factor` / 255, rounded. Two channels at a time fit one multiplication. */
export function scalePixel(pixel: number, factor: number): number {
  const even = (Math.imul(pixel & 0xff00ff, factor) + 0x800080) | 0;
  const odd = (Math.imul((pixel >>> 8) & 0xff00ff, factor) + 0x800080) | 0;
  return (((even + ((even >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) | ((odd + ((odd >>> 8) & 0xff00ff)) & 0xff00ff00);
}

/** Stops at 255 each of two sums that lie 16 bits apart. */
export const clampSums = (sums: number): number => (sums | (((sums >>> 8) & 0x10001) * 255)) & 0xff00ff;

/** `scalePixel` is written out here, because a browser boxes any pixel of 32 bits that passes through a call. */
const normal: BlendRow = (target, to, source, from, count) => {
  for (let i = 0; i < count; i++) {
    const pixel = source[from + i];
    if (pixel >>> 24 === 255) {
      target[to + i] = pixel;
    } else if (pixel !== 0) {
      const under = target[to + i];
      const factor = 255 - (pixel >>> 24);
      let even = (Math.imul(under & 0xff00ff, factor) + 0x800080) | 0;
      let odd = (Math.imul((under >>> 8) & 0xff00ff, factor) + 0x800080) | 0;
      even = (((even + ((even >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) + (pixel & 0xff00ff);
      odd = (((odd + ((odd >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) + ((pixel >>> 8) & 0xff00ff);
      // `perlinNoise` can leave a colour above its alpha.
      target[to + i] = (even | odd) & 0x1000100 ? clampSums(even) | (clampSums(odd) << 8) : even | (odd << 8);
    }
  }
};

function scaling(factorOf: (alpha: number) => number): BlendRow {
  return (target, to, source, from, count) => {
    for (let i = 0; i < count; i++) {
      const alpha = source[from + i] >>> 24;
      if (alpha !== 0) target[to + i] = scalePixel(target[to + i], factorOf(alpha));
    }
  };
}

/** One premultiplied channel of the result, times 255, from channels and alphas in 0–255. */
type Mix = (s: number, d: number, sa: number, da: number) => number;

function mixing(mix: Mix): BlendRow {
  return (target, to, source, from, count) => {
    for (let i = 0; i < count; i++) {
      const s = source[from + i];
      if (s === 0) continue;
      const d = target[to + i];
      const sa = s >>> 24;
      const da = d >>> 24;
      let result = (sa + da - (((sa * da + 127) / 255) | 0)) << 24;
      for (let shift = 0; shift < 24; shift += 8) {
        const value = mix((s >>> shift) & 255, (d >>> shift) & 255, sa, da);
        result |= (value <= 0 ? 0 : value >= 65025 ? 255 : ((value + 127) / 255) | 0) << shift;
      }
      target[to + i] = result;
    }
  };
}

/** `both` gives the part where source and backdrop overlap; each shows by itself elsewhere. */
function separable(both: Mix): BlendRow {
  return mixing((s, d, sa, da) => s * (255 - da) + d * (255 - sa) + both(s, d, sa, da));
}

const hardLight: Mix = (s, d, sa, da) => (2 * s <= sa ? 2 * s * d : sa * da - 2 * (sa - s) * (da - d));

export function blendRow(mode: BlendModeName): BlendRow {
  switch (mode) {
    case 'multiply':
      return separable((s, d) => s * d);
    case 'screen':
      return mixing((s, d) => 255 * (s + d) - s * d);
    case 'lighten':
      return separable((s, d, sa, da) => Math.max(s * da, d * sa));
    case 'darken':
      return separable((s, d, sa, da) => Math.min(s * da, d * sa));
    case 'difference':
      return separable((s, d, sa, da) => Math.abs(s * da - d * sa));
    case 'invert':
      return separable((_s, d, sa, da) => sa * (da - d));
    case 'hardlight':
      return separable(hardLight);
    case 'overlay':
      return separable((s, d, sa, da) => hardLight(d, s, da, sa));
    case 'add':
      return mixing((s, d) => 255 * (d + s));
    case 'subtract':
      return mixing((s, d) => 255 * (d - s));
    case 'alpha':
      return scaling((alpha) => alpha);
    case 'erase':
      return scaling((alpha) => 255 - alpha);
    default:
      return normal;
  }
}
