import type { PixelBuffer } from '../buffer.js';
import { inBatches, openBitmapKernels, SOURCE, SPARE, TARGET } from './batches.js';
import { blockAt, intsOf } from './region.js';

/** Both as in wasm/bitmap/flood.ts. */
const TILE_BYTES = 24;
const QUEUE_SLACK = 16384;
/** Finding a run costs about as much as painting this many pixels. */
const RUN_COST = 64;

interface Fill {
  readonly buffer: PixelBuffer;
  readonly old: number;
  readonly paint: number;
  /** Four numbers for each stretch still to search: its first index, its end, the start of its row, and the step to it. */
  readonly stretches: number[];
}

/**
 * Finishes a fill in WebAssembly. That costs a look at every pixel, but little more however the area winds. Returns
 * false if it cannot be done.
 */
function floodInTiles({ buffer, old, paint, stretches }: Fill): boolean {
  const { width, height } = buffer;
  const stride = TILE_BYTES * ((width + 15) >> 3);
  const size = stride * ((height + 31) >> 3);
  const workspace = openBitmapKernels(width, size + (4 * size) / TILE_BYTES + QUEUE_SLACK);
  if (!workspace) return false;
  const { kernels, bytes } = workspace;
  const tiles = SPARE + stride;
  const queue = SPARE + size;
  const rows = { to: blockAt(buffer, 0, 0), width, height };
  bytes.fill(0, SPARE, queue);
  inBatches(workspace, rows, [rows.to], (_, y, count) => {
    kernels.findTiles(TARGET, width, y, count, tiles, stride, old);
    return false;
  });
  let end = queue;
  for (let n = 0; n < stretches.length; n += 4) {
    const row = stretches[n + 2];
    for (let i = stretches[n]; i < stretches[n + 1]; i++)
      end = kernels.reachPixel(i - row, row / width, tiles, stride, end);
  }
  kernels.floodTiles(stride, queue, end, SOURCE);
  kernels.listFlips(SOURCE, old ^ paint);
  inBatches(
    workspace,
    rows,
    [rows.to],
    (_, y, count) => !!kernels.paintTiles(TARGET, width, y, count, tiles, stride, SOURCE),
  );
  return true;
}

function search({ buffer, stretches }: Fill, start: number, end: number, row: number, step: number): void {
  if (row + step >= 0 && row + step < buffer.data.length) stretches.push(start + step, end + step, row + step, step);
}

/** Fills a run of a row at a time, until that has cost as much as painting `patience` pixels. Returns whether it ended. */
function floodInRuns(fill: Fill, patience: number): boolean {
  const { buffer, old, paint, stretches } = fill;
  const { width } = buffer;
  const data = intsOf(buffer);
  while (stretches.length && patience >= 0) {
    const step = stretches.pop()!;
    const row = stretches.pop()!;
    const end = stretches.pop()!;
    const start = stretches.pop()!;
    for (let i = start; i < end; i++) {
      if (data[i] !== old) continue;
      let left = i;
      while (left > row && data[left - 1] === old) data[--left] = paint;
      while (i < row + width && data[i] === old) data[i++] = paint;
      patience -= i - left + RUN_COST;
      search(fill, left, i, row, step);
      // The row that led here needs another look only where this run overhangs it.
      if (left < start) search(fill, left, start, row, -step);
      if (i > end) search(fill, end, i, row, -step);
    }
  }
  return !stretches.length;
}

/** Replaces the pixels equal to the one at (x, y) and joined to it by their sides. */
export function floodFill(buffer: PixelBuffer, x: number, y: number, pixel: number): void {
  const { width, data } = buffer;
  const seed = y * width + x;
  const fill: Fill = { buffer, old: data[seed] | 0, paint: pixel | 0, stretches: [] };
  if (fill.old === fill.paint) return;
  search(fill, seed, seed + 1, seed - x, width);
  search(fill, seed + width, seed + width + 1, seed - x + width, -width);
  // A small area is quickest done in runs, and a large one in tiles.
  if (!floodInRuns(fill, data.length >> 5) && !floodInTiles(fill)) floodInRuns(fill, Infinity);
}
