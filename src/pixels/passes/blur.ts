import { box, growBox, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import type { BlurPass } from '../pass.js';
import type { FiltersKernels } from '../wasm/filters.generated.js';
import { gather, openKernels, roomFor, scatter, type Job } from './job.js';

/**
 * A box blur along one axis, in fixed point. Pixels nearer than `reach` weigh `full`, and the two at `reach` weigh
 * `edge`, out of 2²² / `lift`. `lift` is the power of two that keeps the weights within 15 bits.
 */
type Axis = [rounds: number, reach: number, full: number, edge: number, lift: number];

/** Past this the weights would be too coarse. It is blur 255 on a stage magnified 32 times. */
const MAX_SIDE = 8191;

function axisOf(side: number, quality: number): Axis {
  if (!(side > 1 && quality > 0)) return [0, 0, 0, 0, 1];
  const size = Math.min(side, MAX_SIDE);
  const radius = (size - 1) / 2;
  const reach = Math.ceil(radius);
  const lift = 1 << Math.max(0, 31 - Math.clz32(256 / size));
  const total = 2 ** 22 / lift;
  // Results are rounded down, so weights are rounded up: a flat colour must stay what it is.
  const full = Math.min(32767, Math.ceil(total / size));
  const edge = Math.max(((radius + 1 - reach) * total) / size, (total - (2 * reach - 1) * full) / 2);
  return [quality, reach, full, Math.ceil(edge), lift];
}

/** A large image visits the kernels this many rows at a time, which stay in the cache. `feed` needs a multiple of 16. */
const BAND = 16;

export interface BlurPlan {
  /** The pixels that matter, which the caller lays out in rows at `image`. The output replaces them. */
  readonly input: Readonly<Box>;
  /** The room for so many rows of input or output; by default, for all. */
  imageSize(rows?: number): number;
  readonly scratchSize: number;
  /** Takes `rows` rows of the input from `top` on, a multiple of 16. */
  feed(kernels: FiltersKernels, image: number, scratch: number, top: number, rows: number): void;
  /** Call once all of the input has been fed. */
  finish(kernels: FiltersKernels, scratch: number): void;
  read(kernels: FiltersKernels, image: number, scratch: number, top: number, rows: number): void;
}

/** `depth` is the bytes in a pixel: 4, or 1 for alpha alone. All the rounds along x come before those along y. */
export function planBlur(pass: BlurPass, held: Readonly<Box>, output: Readonly<Box>, depth: 1 | 4): BlurPlan {
  const x = axisOf(pass.x, pass.quality);
  const y = axisOf(pass.y, pass.quality);
  const reachX = x[0] * x[1];
  const reachY = y[0] * y[1];
  let input = intersectBoxes(held, growBox(output, box(reachX, reachY, reachX, reachY)));
  if (!hasArea(input)) input = box(output.left, output.top, output.left, output.top);

  const width = widthOf(output);
  const height = heightOf(output);
  // An odd number of cache lines, so that the strips do not compete for the same few.
  const stripSize = roomFor((Math.max(heightOf(input), height) + 16) * 16) | 64;
  const stripsSize = Math.ceil((width * depth) / 16) * stripSize;
  const longestLine = Math.max(width + 2 * reachX, height + 2 * reachY) + 2 * pass.quality + 32;
  return {
    input,
    // Rows are read up to 16 at a time.
    imageSize: (rows) =>
      roomFor(Math.max(widthOf(input) * ((rows ?? heightOf(input)) + 16), width * (rows ?? height)) * depth),
    scratchSize: stripsSize + roomFor(longestLine * 48),
    feed(kernels, image, strips, top, rows) {
      const from = output.left - input.left;
      kernels.blurRows(
        image,
        widthOf(input),
        top,
        rows,
        depth,
        strips,
        stripSize,
        from,
        width,
        strips + stripsSize,
        ...x,
      );
    },
    finish(kernels, strips) {
      const from = output.top - input.top;
      kernels.blurColumns(width, heightOf(input), depth, strips, stripSize, from, height, strips + stripsSize, ...y);
    },
    read: (kernels, image, strips, top, rows) => kernels.joinStrips(image, width * depth, top, rows, strips, stripSize),
  };
}

function inBands({ left, top, right, bottom }: Readonly<Box>, visit: (band: Box, firstRow: number) => void): void {
  for (let y = top; y < bottom; y += BAND) visit(box(left, y, right, Math.min(bottom, y + BAND)), y - top);
}

export function blur(pass: BlurPass, job: Job): void {
  const plan = planBlur(pass, job.held, job.output, 4);
  const scratch = plan.imageSize(BAND);
  const workspace = openKernels(scratch + plan.scratchSize);
  const { kernels, words } = workspace;
  inBands(plan.input, (band, top) => {
    gather(job, band, words, 0);
    plan.feed(kernels, 0, scratch, top, heightOf(band));
  });
  plan.finish(kernels, scratch);
  inBands(job.output, (band, top) => {
    plan.read(kernels, 0, scratch, top, heightOf(band));
    scatter(job, band, workspace, 0);
  });
}
