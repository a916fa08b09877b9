import { affine, compose, IDENTITY, inverse, type Affine } from '../../geom/affine.js';
import { box, heightOf, includeBox, noBox, transformBox, widthOf, type Box } from '../../geom/box.js';
import { Point, type PointLike } from '../../geom/point.js';
import { Rectangle } from '../../geom/rectangle.js';
import { roundToTwips } from '../../geom/twips.js';
import type { ArtGeometry } from '../../graphics/art-geometry.js';
import { childrenOf, isWithin, type DisplayNode } from './display-node.js';
import { globalMatrix, setScaleX, setScaleY, unscaledMatrix } from './placement.js';

/** Every kind of art on the display list can be measured and hit. */
export function geometryOf(node: DisplayNode): ArtGeometry | null {
  return node.art as unknown as ArtGeometry | null;
}

/** For the picture of a sheet's clip, its frame before trimming. Under a `scale9Grid`, that is what counts. */
export const untrimmedFrames = /* @__PURE__ */ new WeakMap<DisplayNode, Readonly<Box>>();

/** Flash measures with matrices in 16.16 fixed point, which move by whole twips. */
function fixedPoint({ a, b, c, d, tx, ty }: Readonly<Affine>): Affine {
  const cut = (entry: number): number => Math.trunc(entry * 65536) / 65536;
  return affine(cut(a), cut(b), cut(c), cut(d), roundToTwips(tx), roundToTwips(ty));
}

function placeBox(local: Readonly<Box>, matrix: Readonly<Affine>): Box {
  const { left, top, right, bottom } = transformBox(local, matrix);
  return box(roundToTwips(left), roundToTwips(top), roundToTwips(right), roundToTwips(bottom));
}

/** The box of a node's art and descendants under `matrix`, in whole twips; `noBox()` if it has none. */
export function boundsUnder(node: DisplayNode, matrix: Readonly<Affine>, strokes = true, into: Box = noBox()): Box {
  const window = node.scrollRect;
  const own = window
    ? box(0, 0, widthOf(window), heightOf(window))
    : ((node.parent?.slicer && untrimmedFrames.get(node)) ?? geometryOf(node)?.localBounds(strokes));
  if (own) includeBox(into, placeBox(own, fixedPoint(matrix)));
  if (!window) for (const child of childrenOf(node)) boundsUnder(child, compose(matrix, child), strokes, into);
  return into;
}

export function globalBounds(node: DisplayNode): Box {
  return boundsUnder(node, globalMatrix(node, false));
}

/** The node's own box, carried into the coordinates of `space`. An empty node gives an empty rectangle at its origin. */
export function boundsIn(node: DisplayNode, space: DisplayNode, strokes: boolean): Rectangle {
  let own = boundsUnder(node, IDENTITY, strokes);
  if (own.left > own.right) own = box(0, 0, 0, 0);
  if (isWithin(node, space)) return reportBounds(placeBox(own, fixedPoint(globalMatrix(node, false, space))));
  const fromGlobal = inverse(globalMatrix(space));
  if (!fromGlobal) return new Rectangle();
  return reportBounds(placeBox(own, fixedPoint(compose(fromGlobal, globalMatrix(node, false)))));
}

/** Bounds as Flash reports them: a size in twips, and an empty rectangle for nothing. */
export function reportBounds({ left, top, right, bottom }: Readonly<Box>): Rectangle {
  if (!(left <= right)) return new Rectangle();
  return new Rectangle(left, top, roundToTwips(right - left), roundToTwips(bottom - top));
}

/** The box in the parent's coordinates, which gives `width` and `height`. */
export function placedBounds(node: DisplayNode): Rectangle {
  return reportBounds(boundsUnder(node, node));
}

/** Sets one side of the placed box. As in Flash, both scales are worked out afresh, and so come out positive. */
export function setSize(node: DisplayNode, side: 'width' | 'height', size: number): void {
  if (!(size >= 0 && size < Infinity)) return;
  const unscaled = reportBounds(boundsUnder(node, unscaledMatrix(node)));
  const wanted = placedBounds(node);
  wanted[side] = size;
  if (unscaled[side] === 0) return;
  if (unscaled.width > 0) setScaleX(node, wanted.width / unscaled.width);
  if (unscaled.height > 0) setScaleY(node, wanted.height / unscaled.height);
}

function placePoint({ x, y }: Readonly<PointLike>, m: Readonly<Affine>): Point {
  return new Point(roundToTwips(m.a * x + m.c * y + m.tx), roundToTwips(m.b * x + m.d * y + m.ty));
}

export function toGlobal(node: DisplayNode, point: Readonly<PointLike>): Point {
  return placePoint(point, fixedPoint(globalMatrix(node)));
}

/** A node scaled to nothing has no coordinates of its own, and leaves the point as it is. */
export function toLocal(node: DisplayNode, point: Readonly<PointLike>): Point {
  return placePoint(point, inverse(fixedPoint(globalMatrix(node))) ?? IDENTITY);
}
