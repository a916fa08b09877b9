import type { BitmapFilter } from '../../filters/bitmap-filter.js';

/** The properties that have values in between. Quality, modes and switches change at the next keyframe. */
const AMOUNTS =
  'blurX blurY distance angle strength alpha highlightAlpha shadowAlpha scaleX scaleY divisor bias matrix alphas ratios';
const COLORS = 'color highlightColor shadowColor colors';

type Mix = (from: number, to: number, share: number) => number;
type Properties = Record<string, number | number[] | undefined>;

export const mixAmounts: Mix = (from, to, share) => from + (to - from) * share;

/** Channel by channel, for 0xRRGGBB. */
export const mixColors: Mix = (from, to, share) => {
  let color = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const channel = Math.round(mixAmounts((from >> shift) & 255, (to >> shift) & 255, share));
    color |= Math.min(Math.max(channel, 0), 255) << shift;
  }
  return color;
};

function mixProperties(filter: BitmapFilter, target: BitmapFilter, names: string, mix: Mix, share: number): void {
  const into = filter as unknown as Properties;
  for (const name of names.split(' ')) {
    const from = into[name];
    const to = (target as unknown as Properties)[name];
    if (typeof from === 'number' && typeof to === 'number') into[name] = mix(from, to, share);
    else if (Array.isArray(from) && Array.isArray(to) && from.length === to.length) {
      into[name] = from.map((value, i) => mix(value, to[i], share));
    }
  }
}

/** A copy that has no effect, for a filter that only one of two keyframes has; null if there is no such setting. */
function idle(filter: BitmapFilter): BitmapFilter | null {
  const copy = filter.clone();
  if ('strength' in copy) return Object.assign(copy, { strength: 0 });
  if ('blurX' in copy) return Object.assign(copy, { blurX: 0, blurY: 0 });
  if ('mapBitmap' in copy) return Object.assign(copy, { scaleX: 0, scaleY: 0 });
  if (!('matrix' in copy) || 'matrixX' in copy) return null;
  return Object.assign(copy, { matrix: Array.from({ length: 20 }, (_, i) => +(i % 6 === 0)) });
}

/** Filters are paired by their place in the stack. A pair of different classes holds the first until the end. */
export function mixFilters(
  from: readonly BitmapFilter[],
  to: readonly BitmapFilter[],
  share: number,
): readonly BitmapFilter[] {
  if (share === 0 || from === to) return from;
  const mixed: BitmapFilter[] = [];
  for (let i = 0; i < Math.max(from.length, to.length); i++) {
    const filter = from.at(i)?.clone() ?? idle(to[i]);
    const target = to.at(i) ?? idle(from[i]);
    if (!filter) continue;
    if (target?.constructor === filter.constructor) {
      mixProperties(filter, target, COLORS, mixColors, share);
      mixProperties(filter, target, AMOUNTS, mixAmounts, share);
    }
    mixed.push(filter);
  }
  return mixed;
}
