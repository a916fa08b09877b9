import { areaOf, box, growBox, hasArea, heightOf, widthOf, type Box } from '../../geom/box.js';
import { passGrowth, type ConvolvePass } from '../pass.js';
import { fixedSum, pair } from './fixed-point.js';
import { fillAround, gather, openKernels, pixelAt, roomFor, scatter, type Job } from './job.js';

/** The taps come first in memory, each for two neighbours in a row: the left one's byte offset, then both weights. */
const IMAGE = 1024;

/** Like `gather`, but off the input it repeats the nearest edge. */
function gatherClamped(job: Job, part: Readonly<Box>, words: Uint32Array): void {
  const { left, top, right, bottom } = job.area.input;
  const width = widthOf(part);
  const column = (x: number): number => Math.max(0, Math.min(width, x - part.left));
  for (let y = part.top, at = IMAGE / 4; y < part.bottom; y++, at += width) {
    const row = Math.max(top, Math.min(bottom - 1, y));
    gather(job, box(part.left, row, part.right, row + 1), words, 4 * at);
    words.fill(pixelAt(job, left, row), at, at + column(left));
    words.fill(pixelAt(job, right - 1, row), at + column(right), at + width);
  }
}

export function convolve(pass: ConvolvePass, job: Job): void {
  const { columns, step, outside } = pass;
  const { output, area } = job;
  const margins = passGrowth(pass);
  const padded = growBox(output, margins);
  const rowSize = 4 * widthOf(padded);
  // The rows under the kernel are kept in a ring, at 16 bytes a pixel.
  const ring = IMAGE + roomFor(4 * (areaOf(padded) + step));
  const ringRows = margins.top + margins.bottom + 1;
  const workspace = openKernels(ring + roomFor((4 * rowSize + 64) * ringRows + 128));
  const { kernels, words } = workspace;

  if (outside === null && hasArea(area.input)) gatherClamped(job, padded, words);
  else gather(job, padded, words, IMAGE);
  kernels.straighten(IMAGE, areaOf(padded));
  if (outside !== null) fillAround(words, IMAGE / 4, padded, area.input, outside);

  const { weights, start, shift } = fixedSum(pass.weights, pass.bias);
  let end = 0;
  for (let i = 0; i < weights.length; i++) {
    if (i > 0 && weights[i] === 0) continue;
    const column = i % columns;
    words[end++] = (Math.floor(i / columns) * rowSize + 4 * column) * step;
    words[end++] = pair(weights[i], column + 1 < columns ? weights[++i] : 0);
  }

  // The result trails the image by two vectors, so that it overwrites only pixels that have been read.
  const result = IMAGE - 32;
  const centre = margins.top * rowSize + 4 * margins.left;
  const keep = pass.preserveAlpha ? 255 << 24 : 0;
  kernels.convolve(
    IMAGE,
    rowSize,
    result,
    widthOf(output),
    heightOf(output),
    4 * end,
    4 * step,
    start,
    shift,
    centre,
    keep,
    ring,
    ringRows,
  );
  kernels.premultiply(result, areaOf(output));
  scatter(job, output, workspace, result);
}
