// Where a map's objects lie, measured from their anchors.
import type { MapObject, PlacedTile } from '../../../assets/tile-map/map-data.js';
import { affine, compose, type Affine } from '../../../geom/affine.js';
import { box, includeBox, noBox, transformBox, type Box } from '../../../geom/box.js';
import { tileMatrix } from '../tile-matrix.js';

/** From the pixels of a tile object's picture to its anchor, before the object is turned. */
export function pictureMatrix({ width, height }: MapObject, placed: PlacedTile): Affine {
  const { anchor } = placed.tile.tileset;
  const matrix = tileMatrix(placed, width, height);
  matrix.tx -= anchor.x * width;
  matrix.ty += (1 - anchor.y) * height;
  return matrix;
}

export function turnOf({ rotation }: MapObject, x = 0, y = 0): Affine {
  const angle = (rotation * Math.PI) / 180;
  // A quarter turn must leave a box on whole pixels.
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(part * 1e12) / 1e12);
  return affine(cos, sin, -sin, cos, x, y);
}

function boxOfShape({ width, height, points }: MapObject): Box {
  if (points.length === 0) return box(0, 0, width, height);
  return points.reduce((all, { x, y }) => includeBox(all, box(x, y, x, y)), noBox());
}

/** The upright box around a shape, or around a tile's collision shapes, or else around the tile. */
export function hitBoxOf(object: MapObject): Box {
  if (!object.tile) return transformBox(boxOfShape(object), turnOf(object));
  const { shapes, width, height } = object.tile.tile;
  const parts = shapes.map((shape) => transformBox(boxOfShape(shape), turnOf(shape, shape.x, shape.y)));
  const inPicture = parts.length > 0 ? parts.reduce((all, part) => includeBox(all, part)) : box(0, 0, width, height);
  return transformBox(inPicture, compose(turnOf(object), pictureMatrix(object, object.tile)));
}
