import type { PlacedTile } from '../../assets/tile-map/map-data.js';
import { affine, type Affine } from '../../geom/affine.js';

/** From a tile's own pixels to its place in a box of this size, whose bottom left is the origin. */
export function tileMatrix({ tile, flipX, flipY, flipDiagonal }: PlacedTile, width: number, height: number): Affine {
  const { offset, keepsAspect } = tile.tileset;
  let scaleX = width / tile.width;
  let scaleY = height / tile.height;
  if (keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
  const [signX, signY] = [flipX ? -1 : 1, flipY ? -1 : 1];
  const m = flipDiagonal ? affine(0, signY * scaleX, signX * scaleY, 0) : affine(signX * scaleX, 0, 0, signY * scaleY);
  // It is flipped about its middle, and a box on its side still stands on the origin.
  const [across, up] = flipDiagonal ? [height, width] : [width, height];
  m.tx = (across - m.a * tile.width - m.c * tile.height) / 2 + offset.x * scaleX;
  m.ty = (-up - m.b * tile.width - m.d * tile.height) / 2 + offset.y * scaleY;
  return m;
}
