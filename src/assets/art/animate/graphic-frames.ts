import { wrap } from '../../../geom/wrap.js';
import type { Looping } from './rig.js';

/** Which frame of a graphic symbol shows, from 1, so many frames after its keyframe. */
export function graphicFrame({ mode, reverse, first, last }: Looping, totalFrames: number, elapsed: number): number {
  const end = totalFrames - 1;
  const step = reverse ? -1 : 1;
  if (mode === 'single') return Math.min(first, end) + 1;
  if (mode === 'loop' && last === null) return wrap(first + step * elapsed, totalFrames) + 1;
  const start = Math.min(first, end);
  const stop = last === null ? (reverse ? 0 : end) : Math.min(last, end);
  // A range may run over the symbol's end and on from its start.
  const length = wrap(step * (stop - start), totalFrames) + 1;
  const gone = mode === 'loop' ? elapsed % length : Math.min(elapsed, length - 1);
  return wrap(start + step * gone, totalFrames) + 1;
}
