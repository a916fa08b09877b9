import { box, noBox, includeBox, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../buffer.js';
import type { Areas } from './areas.js';
import { floodFill } from './flood-fill.js';
import { labelClosingGaps } from './gaps.js';

/** Paints the area at `index` as if under its outlines, and returns the box around it. */
export function fillArea(target: PixelBuffer, outlines: PixelBuffer, areas: Areas, index: number, paint: number): Box {
  const { labels } = areas;
  const { width, data } = target;
  const label = labels[index];
  const bounds = areas.bounds[label];
  for (let y = bounds.top; y < bounds.bottom; y++) {
    for (let i = y * width + bounds.left, end = y * width + bounds.right; i < end; i++) {
      if (labels[i] !== label) continue;
      const line = outlines.data[i];
      data[i] = line ? shifted(line, 0, paint, 1 - (line >>> 24) / 255) : paint;
    }
  }
  return bounds;
}

/** `pixel` with `share` of the change from `old` to `paint` added to each channel. */
function shifted(pixel: number, old: number, paint: number, share: number): number {
  let result = 0;
  for (let shift = 24, most = 255; shift >= 0; shift -= 8) {
    const change = ((paint >>> shift) & 255) - ((old >>> shift) & 255);
    const value = Math.max(0, Math.min(most, ((pixel >>> shift) & 255) + Math.round(change * share)));
    if (shift === 24) most = value;
    result |= value << shift;
  }
  return result;
}

function distance(a: number, b: number): number {
  let most = 0;
  for (let shift = 0; shift < 32; shift += 8)
    most = Math.max(most, Math.abs(((a >>> shift) & 255) - ((b >>> shift) & 255)));
  return most;
}

const [OUTSIDE, ALIKE, INSIDE] = [0, 1, 2];

/**
 * Paints the joined pixels within `tolerance` of the one at (x, y). A pixel on their rim is taken for a mix of that
 * colour and the most different one nearby, and only its share of the former changes. Returns the box around it all.
 */
export function fillAlike(
  { width, height, data }: PixelBuffer,
  x: number,
  y: number,
  paint: number,
  tolerance: number,
  gap: number,
): Box {
  const old = data[y * width + x];
  const distances = new Uint8Array(data.length);
  const marks = createBuffer(width, height);
  for (let i = 0; i < data.length; i++) {
    if (data[i] !== old) distances[i] = distance(data[i], old);
    marks.data[i] = distances[i] > tolerance ? OUTSIDE : ALIKE;
  }
  if (gap) {
    labelClosingGaps(marks, gap);
    const label = marks.data[y * width + x];
    marks.data.forEach((mark, i) => (marks.data[i] = mark === label ? INSIDE : mark ? ALIKE : OUTSIDE));
  } else floodFill(marks, x, y, INSIDE);

  /** How much of a pixel is the old colour of this area, or 0 if it is too far from the area to tell. */
  const shareAt = (x: number, y: number): number => {
    let farthest = 0;
    let touchesArea = false;
    let touchesOutside = false;
    for (let row = Math.max(0, y - 2); row <= Math.min(height - 1, y + 2); row++) {
      for (let column = Math.max(0, x - 2); column <= Math.min(width - 1, x + 2); column++) {
        farthest = Math.max(farthest, distances[row * width + column]);
        if (Math.abs(row - y) > 1 || Math.abs(column - x) > 1) continue;
        touchesArea ||= marks.data[row * width + column] === INSIDE;
        touchesOutside ||= marks.data[row * width + column] === OUTSIDE;
      }
    }
    return !touchesArea ? 0 : touchesOutside ? 1 - distances[y * width + x] / farthest : 1;
  };

  const changed = noBox();
  for (let row = 0, i = 0; row < height; row++) {
    let left = width;
    let right = 0;
    for (let column = 0; column < width; column++, i++) {
      const mark = marks.data[i];
      if (mark === ALIKE) continue;
      const share = mark === INSIDE && !distances[i] ? 1 : shareAt(column, row);
      if (!share) continue;
      data[i] = share === 1 ? paint : shifted(data[i], old, paint, share);
      left = Math.min(left, column);
      right = column + 1;
    }
    if (right) includeBox(changed, box(left, row, right, row + 1));
  }
  return changed;
}
