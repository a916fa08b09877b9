import { NODE } from '../render/scene-node.js';
import { setMatrix } from './placement.js';
import type { MovieClip } from './movie-clip.js';

/** What `duplicateMovieClip` carries over. Children, handlers and variables are not part of it. */
export function copyLook(from: MovieClip, to: MovieClip): void {
  const node = from[NODE];
  setMatrix(to[NODE], node);
  // The matrix alone does not say which axis was flipped.
  const { scaleX, scaleY, rotation, skew } = node;
  Object.assign(to[NODE], { scaleX, scaleY, rotation, skew });
  to.transform.colorTransform = from.transform.colorTransform;
  to.filters = from.filters;
  to.blendShader = from.blendShader;
  to.blendMode = from.blendMode;
  to.cacheAsBitmap = node.cacheAsBitmap;
  to.opaqueBackground = from.opaqueBackground;
  to.scrollRect = from.scrollRect;
  if (node.art) to.graphics.copyFrom(from.graphics);
  if (from.timeline !== to.timeline) to.timeline = from.timeline;
}
