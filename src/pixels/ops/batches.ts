import { bitmapWasm, type BitmapKernels } from '../wasm/bitmap.generated.js';
import { openWorkspace, type Workspace } from '../wasm/workspace.js';
import { MAX_BITMAP_SIDE } from './limits.js';
import { copyRows, type Block, type Transfer } from './region.js';

/** Pixels visit WebAssembly memory this many at a time, few enough to stay in the processor's cache. */
export const BATCH = 4096;
/** Where the three blocks of a batch lie. Each has room for the widest row, and SOURCE with MASK for as many doubles. */
export const TARGET = 0;
export const SOURCE = 4 * (MAX_BITMAP_SIDE + 1) + 1024;
export const MASK = 2 * SOURCE;
/** Where a kernel's own tables may start. */
export const SPARE = 3 * SOURCE;

export type BitmapWorkspace = Workspace<BitmapKernels>;

/** Null if WebAssembly is not to be had, or rows this short are not worth copying into it. */
export function openBitmapKernels(width: number, spareBytes = 0): BitmapWorkspace | null {
  return width < 16 ? null : openWorkspace(bitmapWasm, SPARE + spareBytes);
}

/**
 * For each batch of rows, copies `inputs` to TARGET, SOURCE and MASK and calls `run`, which is told their size in
 * bytes. Unless that returns false, TARGET is then copied to the destination.
 */
export function inBatches(
  { words }: BitmapWorkspace,
  { to, width, height }: Omit<Transfer, 'from' | 'landed'>,
  inputs: readonly (Block | null)[],
  run: (size: number, y: number, rows: number) => boolean | void,
): void {
  const heap = new Int32Array(words.buffer);
  const inHeap = (address: number): Block => ({ data: heap, start: address / 4, stride: width });
  for (let y = 0, rows = 0; y < height; y += rows) {
    rows = Math.min(Math.ceil(BATCH / width), height - y);
    const atRow = ({ data, start, stride }: Block): Block => ({ data, start: start + y * stride, stride });
    inputs.forEach(
      (block, n) => block && copyRows({ from: atRow(block), to: inHeap(n * SOURCE), width, height: rows }),
    );
    if (run(4 * width * rows, y, rows) !== false)
      copyRows({ from: inHeap(TARGET), to: atRow(to), width, height: rows });
  }
}
