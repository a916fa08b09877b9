import { box, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../buffer.js';
import { floodFill } from './flood-fill.js';
import { labelClosingGaps } from './gaps.js';

/** A gap between lines smaller than this many pixels is not an area of its own, but part of the nearest. */
const SMALLEST_AREA = 12;
const UNCLAIMED = 0;

/** A drawing cut into areas. Every pixel belongs to one, so neighbouring areas meet in the middle of their line. */
export interface Areas {
  /** Each pixel's area, counted from 1. All 0 if the drawing has no area. */
  readonly labels: Uint32Array;
  /** By label. */
  readonly bounds: readonly Box[];
}

/** Numbers the open stretches of the drawing, leaving lines and tiny gaps unclaimed. Returns the last number. */
function labelOpenPixels(map: PixelBuffer, ink: Uint32Array, tolerance: number, gap: number): number {
  const { width, data: labels } = map;
  const open = 0x7fffffff;
  for (let i = 0; i < ink.length; i++) labels[i] = ink[i] >>> 24 > tolerance ? UNCLAIMED : open;
  let count = gap ? labelClosingGaps(map, gap) : 0;
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] === open) floodFill(map, i % width, Math.floor(i / width), ++count);
  }
  const sizes = new Uint32Array(count + 1);
  for (let i = 0; i < labels.length; i++) sizes[labels[i]]++;
  const smallest = sizes.some((size, label) => label && size >= SMALLEST_AREA) ? SMALLEST_AREA : 0;
  for (let i = 0; i < labels.length; i++) if (sizes[labels[i]] < smallest) labels[i] = UNCLAIMED;
  return count;
}

/** Lets the areas rise like water over the lines, palest ink first, until they meet. */
function claimLines({ width, data: labels }: PixelBuffer, ink: Uint32Array): void {
  const waiting = Array.from({ length: 256 }, (): number[] => []);
  const claim = (from: number, to: number, level: number): void => {
    if (labels[to] !== UNCLAIMED) return;
    labels[to] = labels[from];
    waiting[Math.max(level, ink[to] >>> 24)].push(to);
  };
  const spread = (i: number, level: number): void => {
    const x = i % width;
    if (x > 0) claim(i, i - 1, level);
    if (x < width - 1) claim(i, i + 1, level);
    if (i >= width) claim(i, i - width, level);
    if (i + width < labels.length) claim(i, i + width, level);
  };
  const { length } = labels;
  for (let i = 0; i < length; i++) {
    if (labels[i] === UNCLAIMED) continue;
    const inside =
      i >= width && i + width < length && labels[i - 1] && labels[i + 1] && labels[i - width] && labels[i + width];
    if (!inside) waiting[ink[i] >>> 24].push(i);
  }
  waiting.forEach((queue, level) => {
    for (let n = 0; n < queue.length; n++) spread(queue[n], level);
  });
}

/** `outlines` holds the lines in its alpha; up to `tolerance` of that is open paper. No area passes an opening of `gap` pixels. */
export function findAreas(outlines: PixelBuffer, tolerance: number, gap: number): Areas {
  const { width, height } = outlines;
  const map = createBuffer(width, height);
  const count = labelOpenPixels(map, outlines.data, tolerance, gap);
  claimLines(map, outlines.data);
  const labels = map.data;
  const bounds: Box[] = new Array<Box>(count + 1);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width;) {
      const label = labels[i];
      const area = (bounds[label] ??= box(x, y, x, y));
      area.left = Math.min(area.left, x);
      for (; x < width && labels[i] === label; i++) x++;
      area.right = Math.max(area.right, x);
      area.bottom = y + 1;
    }
  }
  return { labels, bounds };
}
