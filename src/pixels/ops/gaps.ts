// Tells apart the areas of a drawing whose lines do not quite meet. Each pixel's clearance from the lines is a height:
// an area is a hill, and a gap is a low pass between two. Nothing is thickened, so corners keep all their pixels.
import type { PixelBuffer } from '../buffer.js';
import { floodFill } from './flood-fill.js';

/** In pixels. Clearances are bytes, and must tell a gap this wide from an area. */
export const WIDEST_GAP = 100;
/** The clearance of a step along a row or column, and of a diagonal one. */
const [STEP, DIAGONAL] = [3, 4];
const [WIDE, NARROW] = [0x7ffffffe, 0x7fffffff];

/** The distance from each pixel to the nearest 0 or the edge of the map. */
function clearances({ width, height, data }: PixelBuffer): Uint8Array {
  const clearance = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) if (data[i]) clearance[i] = STEP;
  const nearest = (i: number, along: number, across: number): number =>
    Math.min(
      Math.min(clearance[i + along], clearance[i + across]) + STEP,
      Math.min(clearance[i + across - 1], clearance[i + across + 1]) + DIAGONAL,
    );
  for (let y = 1; y < height - 1; y++) {
    for (let i = y * width + 1, end = i + width - 2; i < end; i++) {
      if (data[i]) clearance[i] = Math.min(255, nearest(i, -1, -width));
    }
  }
  for (let y = height - 2; y > 0; y--) {
    for (let i = (y + 1) * width - 2, end = y * width; i > end; i--) {
      if (data[i]) clearance[i] = Math.min(clearance[i], nearest(i, 1, width));
    }
  }
  return clearance;
}

/** Labels that can be joined, each with the greatest clearance of its pixels. */
class Hills {
  readonly peaks = [0];
  readonly #joinedTo = [0];

  add(peak: number): number {
    this.peaks.push(peak);
    return this.#joinedTo.push(this.#joinedTo.length) - 1;
  }

  find(label: number): number {
    const to = this.#joinedTo;
    while (to[label] !== label) label = to[label] = to[to[label]];
    return label;
  }

  /** A hill that is hardly higher than the pass is no area, but a corner or a narrow part of the other. */
  meet(one: number, other: number, pass: number): void {
    const { peaks } = this;
    const [a, b] = [this.find(one), this.find(other)];
    if (Math.min(peaks[a], peaks[b]) >= 1.5 * (pass + STEP)) return;
    if (peaks[a] < peaks[b]) this.#joinedTo[a] = b;
    else this.#joinedTo[b] = a;
  }
}

/** Gives the narrow pixels of one clearance to the hills beside them, nearest first, or else to new hills. */
function descend({ width, data: labels }: PixelBuffer, clearance: Uint8Array, hills: Hills, pixels: number[]): void {
  const level = clearance[pixels[0]];
  const beside = [0, 0, 0, 0];
  const lookAround = (i: number): void => {
    const x = i % width;
    beside[0] = x > 0 ? i - 1 : i;
    beside[1] = x < width - 1 ? i + 1 : i;
    beside[2] = i >= width ? i - width : i;
    beside[3] = i + width < labels.length ? i + width : i;
  };
  const isLabelled = (i: number): boolean => labels[i] !== 0 && labels[i] !== NARROW;
  const spread = (queue: number[]): void => {
    for (const i of queue) {
      if (labels[i] !== NARROW) continue;
      lookAround(i);
      let uphill = -1;
      for (const next of beside) {
        if (isLabelled(next) && (uphill < 0 || clearance[next] > clearance[uphill])) uphill = next;
      }
      const label = (labels[i] = uphill < 0 ? hills.add(level) : labels[uphill]);
      for (const next of beside) {
        if (labels[next] === NARROW && clearance[next] === level) queue.push(next);
        else if (labels[next] !== label && isLabelled(next)) hills.meet(label, labels[next], level);
      }
    }
  };
  spread(pixels.filter((i) => (lookAround(i), beside.some(isLabelled))));
  for (const i of pixels) if (labels[i] === NARROW) spread([i]);
}

/**
 * Numbers the areas of `map`, in which lines are 0, as if each gap of up to `gap` pixels were closed at its narrowest.
 * Returns the highest number that it may have used.
 */
export function labelClosingGaps(map: PixelBuffer, gap: number): number {
  const { width, data: labels } = map;
  const clearance = clearances(map);
  const highestPass = Math.floor((STEP * (gap + 1)) / 2);
  const narrow = Array.from({ length: highestPass + 1 }, (): number[] => []);
  for (let i = 0; i < labels.length; i++) {
    if (!labels[i]) continue;
    labels[i] = clearance[i] > highestPass ? WIDE : NARROW;
    if (labels[i] === NARROW) narrow[clearance[i]].push(i);
  }
  const hills = new Hills();
  for (let i = 0; i < labels.length; i++) {
    if (clearance[i] <= highestPass) continue;
    if (labels[i] === WIDE) floodFill(map, i % width, Math.floor(i / width), hills.add(0));
    if (clearance[i] > hills.peaks[labels[i]]) hills.peaks[labels[i]] = clearance[i];
  }
  for (const pixels of narrow.reverse()) if (pixels.length) descend(map, clearance, hills, pixels);
  const joined = hills.peaks.map((_, label) => hills.find(label));
  for (let i = 0; i < labels.length; i++) labels[i] = joined[labels[i]];
  return joined.length - 1;
}
