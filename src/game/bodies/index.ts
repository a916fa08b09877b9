export type { CollisionGrid, TileShape, TileSlope } from './collision-grid.js';
