export { ArcadeWorld, type ArcadeWorldOptions, type WorldBounds } from './arcade-world.js';
export { bodyOf, type Body, type BodyHit, type BodyOptions } from './body.js';
export type { PerAxis } from './checks.js';
export type { CollisionGrid, TileShape, TileSlope } from './collision-grid.js';
export type { BodyType, Side } from './mover.js';
export { TileGrid, type TileGridOptions } from './tile-grid.js';
