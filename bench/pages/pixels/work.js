import { timeOf } from '../timing.js';

/** Times a piece of work, and throws unless it changed a fair share of the pixels. `pixelAt(x, y)` reads its target. */
export function measureWork({ prepare, run, pixelAt }, side) {
  const sample = () => Array.from({ length: 400 }, (_, i) => pixelAt((i * 389) % side, (i * 241) % side));
  prepare();
  const before = sample();
  const time = timeOf({ prepare, run });
  const changed = sample().filter((pixel, i) => pixel !== before[i]).length;
  if (changed < 40) throw new Error(`The work changed only ${changed} of 400 sampled pixels`);
  return time;
}
