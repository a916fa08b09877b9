import type { SceneNode } from '../scene-node.js';
import { BitmapContent } from './content/bitmap-content.js';
import type { Content } from './content/content.js';
import { FlatContent } from './content/flat-content.js';
import { PixiContent } from './content/pixi-content.js';
import { RasterContent } from './content/raster-content.js';
import { SurfaceContent } from './content/surface-content.js';
import { VectorContent } from './content/vector-content.js';
import type { Layer, View } from './view.js';

/** `open` draws its art and then each child; `flat` draws one surface. */
export type Form = 'hidden' | 'open' | 'flat';

/** Whether a node comes down to a single piece of art, which can be blended with no surface. */
function isOnePiece(node: SceneNode): boolean {
  const { children } = node;
  if (children.length === 0) return true;
  return !node.art && children.length === 1 && children[0].blendMode === 'normal' && isOnePiece(children[0]);
}

export function formOf(node: SceneNode, layer: Layer): Form {
  const { blendMode } = node;
  if (!node.shown) return 'hidden';
  if (layer.silhouette) return 'open';
  if ((blendMode === 'alpha' || blendMode === 'erase') && !layer.erasable(node)) return 'hidden';
  if (node.cached || node.opaqueBackground !== null || blendMode === 'shader') return 'flat';
  return blendMode === 'normal' || isOnePiece(node) ? 'open' : 'flat';
}

export function contentFor(view: View, form: Form): Content | null {
  const { layer, node } = view;
  if (form === 'flat') return layer.retained ? new FlatContent(view) : new SurfaceContent(view);
  if (form === 'hidden' || !node.art) return null;
  if (node.art.kind === 'vector') return layer.direct ? new VectorContent(view) : new RasterContent(view);
  if (node.art.kind === 'custom') return node.art.createContent(view) as Content;
  return node.art.kind === 'bitmap' ? new BitmapContent(view) : new PixiContent(view);
}
