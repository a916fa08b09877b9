import { NO_TINT } from '../../geom/tint.js';
import { NODE } from '../../render/scene-node.js';
import { setGrid } from '../slicing/slicer.js';
import { setTint } from '../tree/appearance.js';
import type { Displayed } from '../tree/display-node.js';
import { setMatrix } from '../tree/placement.js';

// What `duplicateMovieClip` carries over. Children, handlers and variables are not part of it.

type Style = 'filters' | 'blendShader' | 'blendMode' | 'opaqueBackground' | 'scrollRect';

export function copyTransform({ [NODE]: from }: Displayed, { [NODE]: to }: Displayed): void {
  setMatrix(to, from);
  // The matrix alone does not say which axis was flipped.
  const { scaleX, scaleY, rotation, skew } = from;
  Object.assign(to, { scaleX, scaleY, rotation, skew });
  setTint(to, from.tint ?? NO_TINT);
  if (from.slicer) setGrid(to, from.slicer.grid);
}

/** The rest of a clip's look, as values to assign. */
export function styleOf(clip: Displayed & Record<Style, unknown>): object {
  const { filters, blendShader, blendMode, opaqueBackground, scrollRect } = clip;
  return { filters, blendShader, blendMode, opaqueBackground, scrollRect, cacheAsBitmap: clip[NODE].cacheAsBitmap };
}
