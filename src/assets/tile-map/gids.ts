import type { MapTile, PlacedTile } from './map-data.js';

export const FLIP_X = 1 << 31;
export const FLIP_Y = 1 << 30;
export const FLIP_DIAGONAL = 1 << 29;
/** The fourth flag turns hexagons, and Tiled leaves it behind when a map stops being hexagonal. */
export const GID_MASK = (1 << 28) - 1;

export function placedTile(tile: MapTile, flags: number): PlacedTile {
  return { tile, flipX: !!(flags & FLIP_X), flipY: !!(flags & FLIP_Y), flipDiagonal: !!(flags & FLIP_DIAGONAL) };
}
