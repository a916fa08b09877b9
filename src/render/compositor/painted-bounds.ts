import { compose, copyAffine, type Affine } from '../../geom/affine.js';
import {
  box,
  growBox,
  hasArea,
  heightOf,
  includeBox,
  intersectBoxes,
  moveBox,
  noBox,
  pixelBox,
  transformBox,
  widthOf,
  type Box,
} from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { roundToTwips } from '../../geom/twips.js';
import { passGrowth, type Pass } from '../../pixels/pass.js';
import type { Art, BitmapArt } from '../art.js';
import { paintedPixiBounds } from '../pixi-bounds.js';
import type { SceneNode } from '../scene-node.js';

function passesOf(node: SceneNode, scale: number): Pass[] {
  return node.filters.flatMap((filter) => filter.passes(scale));
}

/** The size of a bitmap in its own space; empty once it is disposed. */
function bitmapBox({ source, frame }: BitmapArt): Box {
  if (!source.buffer) return noBox();
  return frame ? box(0, 0, widthOf(frame), heightOf(frame)) : box(0, 0, source.buffer.width, source.buffer.height);
}

/** Whether a bitmap under `matrix` lands on whole pixels. Flash's `auto` allows a scale within 0.1% of the natural. */
export function snapsToPixels({ snapping }: BitmapArt, { a, b, c, d }: Readonly<Affine>, scale: number): boolean {
  if (snapping !== 'auto') return snapping === 'always';
  return b === 0 && c === 0 && Math.abs(a / scale - 1) <= 0.001 && Math.abs(d / scale - 1) <= 0.001;
}

/** Rounds halves up, whatever rounding error the matrices above have left in them. */
export function snap(position: number): number {
  return Math.floor(position + 0.500001);
}

const ORIGIN: Readonly<PointLike> = { x: 0, y: 0 };

/** The point of a flattened node, from its origin under `matrix`, that is snapped. */
export function cornerOf(node: SceneNode, matrix: Readonly<Affine>): Readonly<PointLike> {
  return (node.cached && node.parent?.childCorner?.(node, matrix)) || ORIGIN;
}

/** The whole pixel on which that point lands. A file's positions are in twips. */
export const snapCorner = (origin: number, corner: number): number =>
  snap(corner ? roundToTwips(origin) + corner : origin);

function snapped(matrix: Readonly<Affine>): Affine {
  return { ...copyAffine(matrix), tx: snap(matrix.tx), ty: snap(matrix.ty) };
}

export function artBounds(art: Art, matrix: Readonly<Affine>, scale: number): Box {
  if (art.kind === 'vector' || art.kind === 'custom') return art.paintedBounds(matrix, scale, noBox());
  if (art.kind === 'bitmap') {
    return transformBox(bitmapBox(art), snapsToPixels(art, matrix, scale) ? snapped(matrix) : matrix);
  }
  return transformBox(paintedPixiBounds(art.container), matrix);
}

/** Shifts `matrix` from a node's own space to that of its art and children. */
export function applyScroll(node: SceneNode, matrix: Affine): Affine {
  const { scrollRect } = node;
  if (scrollRect) {
    matrix.tx -= matrix.a * scrollRect.left + matrix.c * scrollRect.top;
    matrix.ty -= matrix.b * scrollRect.left + matrix.d * scrollRect.top;
  }
  return matrix;
}

/** What a node's art and children paint, with their filters but before its own. `matrix` is from its own space. */
export function contentBounds(node: SceneNode, matrix: Readonly<Affine>, scale: number): Box {
  const inner = applyScroll(node, copyAffine(matrix));
  const scrolled = node.scrollRect && transformBox(node.scrollRect, inner);
  if (scrolled && node.opaqueBackground !== null) return scrolled;
  const bounds = noBox();
  const include = (part: Readonly<Box>): unknown => hasArea(part) && includeBox(bounds, part);
  if (node.art) include(artBounds(node.art, inner, scale));
  for (const child of node.children) if (child.shown) include(filteredBounds(child, compose(inner, child), scale));
  return scrolled ? intersectBoxes(bounds, scrolled) : bounds;
}

function filteredBounds(node: SceneNode, matrix: Affine, scale: number): Box {
  if (!node.cached) return contentBounds(node, matrix, scale);
  const { tx, ty } = matrix;
  const { x, y } = cornerOf(node, matrix);
  matrix.tx = -x;
  matrix.ty = -y;
  const bounds = contentBounds(node, matrix, scale);
  if (!hasArea(bounds)) return bounds;
  return moveBox(grownBy(passesOf(node, scale), pixelBox(bounds)), snapCorner(tx, x), snapCorner(ty, y));
}

function grownBy(passes: readonly Pass[], bounds: Box): Box {
  return passes.reduce((grown, pass) => growBox(grown, passGrowth(pass)), bounds);
}
