import { areaOf, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import type { PixelBuffer } from '../buffer.js';
import type { PassArea } from '../pass.js';
import { filtersWasm, type FiltersKernels } from '../wasm/filters.generated.js';
import { heapOver, openWorkspace, type Workspace } from '../wasm/workspace.js';
import { scriptKernels } from './script-kernels.js';

/** One run of a pass. All its boxes are in the pixels of `source`. */
export interface Job {
  readonly source: PixelBuffer;
  readonly area: PassArea;
  /** The part of the input that `source` holds. Every other pixel reads as transparent. */
  readonly held: Readonly<Box>;
  /** The part of the output that lands on `target`; never empty. */
  readonly output: Readonly<Box>;
  /** May be `source`. */
  readonly target: PixelBuffer;
  readonly shiftX: number;
  readonly shiftY: number;
  readonly flatten: Flatten;
}

/** What becomes of translucent results on an opaque target: they keep their colour, or come out as on black. */
export type Flatten = 'keepColors' | 'onBlack' | null;

/** The room to set aside for `size` bytes: whole cache lines, and one more for kernels to run over. */
export const roomFor = (size: number): number => Math.ceil(size / 64) * 64 + 64;

/** The WebAssembly kernels or, failing that, their TypeScript twins, over `size` bytes. */
export function openKernels(size: number): Workspace<FiltersKernels> {
  const workspace = openWorkspace(filtersWasm, size);
  if (workspace) return workspace;
  const heap = heapOver(new ArrayBuffer(roomFor(size)));
  return { ...heap, kernels: scriptKernels(heap) };
}

function copyRows(
  from: Uint32Array,
  fromAt: number,
  fromStep: number,
  to: Uint32Array,
  toAt: number,
  toStep: number,
  part: Readonly<Box>,
): void {
  const adjacent = fromStep === widthOf(part) && toStep === fromStep;
  const length = adjacent ? areaOf(part) : widthOf(part);
  for (let rows = adjacent ? 1 : heightOf(part); rows > 0; rows--, fromAt += fromStep, toAt += toStep) {
    to.set(from.subarray(fromAt, fromAt + length), toAt);
  }
}

/** Copies a box of the input to the byte address `to`, row after row. */
export function gather(
  { source, held }: Pick<Job, 'source' | 'held'>,
  part: Readonly<Box>,
  words: Uint32Array,
  to: number,
): void {
  const start = to / 4;
  const real = intersectBoxes(part, held);
  if (!hasArea(real) || areaOf(real) < areaOf(part)) words.fill(0, start, start + areaOf(part));
  if (!hasArea(real)) return;
  const at = start + (real.top - part.top) * widthOf(part) + real.left - part.left;
  copyRows(source.data, real.top * source.width + real.left, source.width, words, at, widthOf(part), real);
}

/** Copies a box of the result from the byte address `from` to the target. */
export function scatter(
  job: Job,
  part: Readonly<Box>,
  { kernels, words }: Workspace<FiltersKernels>,
  from: number,
): void {
  const { target, shiftX, shiftY, flatten } = job;
  if (flatten === 'keepColors') kernels.straighten(from, areaOf(part));
  if (flatten) kernels.makeOpaque(from, areaOf(part));
  const at = (part.top + shiftY) * target.width + part.left + shiftX;
  copyRows(words, from / 4, widthOf(part), target.data, at, target.width, part);
}

/** Sets the pixels that lie in `outer` but not in `inner`. `outer` is laid out in rows from index `start`. */
export function fillAround(
  words: Uint32Array,
  start: number,
  outer: Readonly<Box>,
  inner: Readonly<Box>,
  pixel: number,
): void {
  const width = widthOf(outer);
  const hole = intersectBoxes(outer, inner);
  let from = start;
  if (hasArea(hole)) {
    for (let y = hole.top; y < hole.bottom; y++) {
      const to = start + (y - outer.top) * width + hole.left - outer.left;
      if (to > from) words.fill(pixel, from, to);
      from = to + widthOf(hole);
    }
  }
  words.fill(pixel, from, start + areaOf(outer));
}

/** The held pixel at a place, or transparent. */
export function pixelAt({ source, held }: Job, x: number, y: number): number {
  return x >= held.left && x < held.right && y >= held.top && y < held.bottom ? source.data[y * source.width + x] : 0;
}
