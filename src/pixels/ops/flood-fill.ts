import type { PixelBuffer } from '../buffer.js';
import { inBatches, openBitmapKernels, SPARE, TARGET } from './batches.js';
import { blockAt, intsOf } from './region.js';

/** As in wasm/bitmap/flood.ts. */
const TILE_BYTES = 24;
/** Finding a run costs about as much as painting this many pixels. */
const RUN_COST = 16;

/**
 * Finishes a fill in WebAssembly, from the stretches that are still to search. That costs a look at every pixel, but
 * little more however the area winds. Returns false if it cannot be done.
 */
function floodInTiles(buffer: PixelBuffer, stretches: readonly number[], old: number, paint: number): boolean {
  const { width, height } = buffer;
  const stride = TILE_BYTES * ((width + 15) >> 3);
  const size = stride * ((height + 31) >> 3);
  const workspace = openBitmapKernels(width, size + size / 6);
  if (!workspace) return false;
  const { kernels, bytes } = workspace;
  const tiles = SPARE + stride;
  const stack = SPARE + size;
  const rows = { to: blockAt(buffer, 0, 0), width, height };
  bytes.fill(0, SPARE, stack);
  inBatches(workspace, rows, [rows.to], (_, y, count) => {
    kernels.findTiles(TARGET, width, y, count, tiles, stride, old);
    return false;
  });
  let top = stack;
  for (let n = 0; n < stretches.length; n += 4) {
    const row = stretches[n + 2];
    for (let i = stretches[n]; i < stretches[n + 1]; i++)
      top = kernels.reachPixel(i - row, row / width, tiles, stride, top);
  }
  kernels.floodTiles(stride, stack, top);
  inBatches(
    workspace,
    rows,
    [rows.to],
    (_, y, count) => !!kernels.paintTiles(TARGET, width, y, count, tiles, stride, paint),
  );
  return true;
}

/** Replaces the pixels equal to the one at (x, y) and joined to it by their sides. Works a run of a row at a time. */
export function floodFill(buffer: PixelBuffer, x: number, y: number, pixel: number): void {
  const { width } = buffer;
  const data = intsOf(buffer);
  const paint = pixel | 0;
  const seed = y * width + x;
  const old = data[seed];
  if (old === paint) return;

  // Four numbers for each stretch still to search: its first index, its end, the start of its row, and the step to it.
  const stretches: number[] = [];
  const search = (start: number, end: number, row: number, step: number): void => {
    if (row + step >= 0 && row + step < data.length) stretches.push(start + step, end + step, row + step, step);
  };
  search(seed, seed + 1, seed - x, width);
  search(seed + width, seed + width + 1, seed - x + width, -width);

  // A small area is quickest done here, and a large one in tiles.
  let patience = data.length >> 5;
  while (stretches.length) {
    if (patience < 0) {
      if (floodInTiles(buffer, stretches, old, paint)) return;
      patience = Infinity;
    }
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
      search(left, i, row, step);
      // The row that led here needs another look only where this run overhangs it.
      if (left < start) search(left, start, row, -step);
      if (i > end) search(end, i, row, -step);
    }
  }
}
