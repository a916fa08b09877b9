import type { DisplayObject } from '../../display/display-object.js';
import { affine, inverse } from '../../geom/affine.js';
import { heightOf, widthOf } from '../../geom/box.js';
import { PixelSource } from '../../pixels/source.js';
import { REGROUPED } from '../../render/scene-node.js';
import { numberIn, refuse, wholeNumberIn } from '../checks.js';
import { blockCount, stretch } from '../stretch.js';
import { runTransition, type CommonOptions, type RunningTransition } from './run.js';
import { pictureNode, type Effect } from './scenes.js';

/** The timing, area and coarseness of `mosaicTransition`. */
export interface MosaicOptions extends CommonOptions {
  /** Pixels that each step adds to a block's side. Default 4. */
  factor?: number;
  /** Steps to the coarsest picture, and as many back. Default 8. */
  steps?: number;
}

/** The longest side of a captured picture, however a parent is skewed. */
const MAX_SIDE = 4096;

function mosaicEffect(factor: number, steps: number): Effect {
  return ({ area, scaleX, scaleY, capture }, curtain) => {
    const across = widthOf(area);
    const down = heightOf(area);
    // No block is smaller than one of the parent's pixels, so a dense screen needs no larger pictures.
    const side = (size: number, scale: number): number =>
      Math.min(MAX_SIDE, Math.ceil(size * Math.min(1, scale) - 1e-6) || 1);
    const width = side(across, scaleX);
    const height = side(down, scaleY);
    const placement = affine(across / width, 0, 0, down / height, area.left, area.top);
    const pictures = capture(width, height, inverse(placement)!, width / across / scaleX);
    const shown = new PixelSource(pictures[0]);
    let shownSlot = -1;

    return (progress) => {
      const slot = Math.min(2 * steps - 1, Math.floor(progress * 2 * steps + 1e-9));
      if (slot === shownSlot) return;
      if (shownSlot < 0) {
        curtain.children = [pictureNode(curtain, shown, placement)];
        curtain.touch(REGROUPED);
      }
      shownSlot = slot;
      const blockSize = factor * Math.min(slot + 1, 2 * steps - slot);
      const count = (size: number, pixels: number): number => Math.min(pixels, blockCount(size + 1e-6, blockSize));
      const small = stretch(pictures[slot < steps ? 0 : 1], count(across, width), count(down, height));
      shown.buffer = stretch(small, width, height);
      shown.changed();
    };
  };
}

/**
 * Coarsens the old object into blocks, swaps at the coarsest step, and refines the new one. It is the same as
 * `transition(from, to, 'mosaic')`, but leaves the other 52 out of a bundle.
 *
 * @example
 * await mosaicTransition(titleScreen, level, { duration: 700 });
 */
export function mosaicTransition(
  from: DisplayObject | null,
  to: DisplayObject | null,
  options: MosaicOptions = {},
): RunningTransition {
  if (typeof options !== 'object' || !options) refuse('options', 'an object', options);
  const factor = numberIn('factor', options.factor ?? 4, 1);
  return runTransition(from, to, mosaicEffect(factor, wholeNumberIn('steps', options.steps ?? 8, 1)), options);
}
