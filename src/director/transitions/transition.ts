import type { DisplayObject } from '../../display/display-object.js';
import { refuse, wholeNumberIn } from '../checks.js';
import { sameName } from '../names.js';
import { builtInEffect } from './built-in-effect.js';
import { builtIn, type TransitionName } from './catalog.js';
import { mosaicTransition, type MosaicOptions } from './mosaic-transition.js';
import { runTransition, type RunningTransition } from './run.js';

/** The timing, area and coarseness of a `transition`. */
export interface TransitionOptions extends MosaicOptions {
  /** For the 52: the pixels, 1–128, that an edge jumps by, or the side of a dissolve's cells. */
  chunkSize?: number;
}

/**
 * Replaces one display object with another, on the stage's clock. Either may be null. A new object that is not on the
 * stage takes the old one's place, and the old one is removed at the end.
 *
 * @param effect `'mosaic'`, or the name or code (1–52) of one of Director's.
 * @example
 * await transition(menu, level, 'pushLeft', { duration: 400 });
 */
export function transition(
  from: DisplayObject | null,
  to: DisplayObject | null,
  effect: TransitionName | 'mosaic' | number = 'mosaic',
  options: TransitionOptions = {},
): RunningTransition {
  if (sameName('mosaic', effect)) return mosaicTransition(from, to, options);
  const pattern = builtIn(effect);
  if (typeof options !== 'object' || !options) refuse('options', 'an object', options);
  const chunkSize = options.chunkSize == null ? null : wholeNumberIn('chunkSize', options.chunkSize, 1, 128);
  return runTransition(from, to, builtInEffect(pattern, chunkSize), options);
}
