import { areaOf, box, heightOf, widthOf } from '../../geom/box.js';
import type { ColorMatrixPass } from '../pass.js';
import { fixedSum, pair } from './fixed-point.js';
import { gather, openKernels, roomFor, scatter, type Job } from './job.js';

/** The table comes first in memory: for each channel, two pairs of weights, the start and the shift. */
const IMAGE = 64;
/** A band of this many pixels stays in the nearest cache from the copy in to the copy out. */
const BAND = 4096;

export function colorMatrix({ matrix }: ColorMatrixPass, job: Job): void {
  const { left, top, right, bottom } = job.output;
  const rows = Math.ceil(BAND / widthOf(job.output));
  const workspace = openKernels(IMAGE + roomFor(4 * rows * widthOf(job.output)));
  const { kernels, words } = workspace;
  for (let channel = 0; channel < 4; channel++) {
    const { weights, start, shift } = fixedSum(matrix.slice(5 * channel, 5 * channel + 4), matrix[5 * channel + 4]);
    words.set([pair(weights[0], weights[2]), pair(weights[1], weights[3]), start, shift], 4 * channel);
  }

  const bands = Math.ceil(heightOf(job.output) / rows);
  for (let i = 0; i < bands; i++) {
    // Moving down within one bitmap starts from the bottom, so that no row is overwritten before it is read.
    const y = top + rows * (job.source === job.target && job.shiftY > 0 ? bands - 1 - i : i);
    const band = box(left, y, right, Math.min(bottom, y + rows));
    gather(job, band, words, IMAGE);
    kernels.straighten(IMAGE, areaOf(band));
    kernels.colorMatrix(IMAGE, areaOf(band), 0);
    kernels.premultiply(IMAGE, areaOf(band));
    scatter(job, band, workspace, IMAGE);
  }
}
