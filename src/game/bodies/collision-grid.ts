/**
 * A tile cut by one straight line. `left` and `right` say how thick its solid part is at the
 * tile's two sides, from 0 to 1 of the tile's height: `{ left: 0, right: 1 }` is a ramp that
 * rises to the right, and `{ left: 0.5, right: 0.5 }` is a half-height block.
 */
export interface TileSlope {
  readonly left: number;
  readonly right: number;
  /** The solid part hangs from the tile's top instead of standing on its bottom. */
  readonly ceiling?: boolean;
  /** Only the sloping face stops a body: a floor from above, a ceiling from below. */
  readonly oneWay?: boolean;
}

/** What a tile is to a body: a full block, a ledge that stops only a fall, or a slope. */
export type TileShape = 'solid' | 'oneWay' | TileSlope;

/**
 * Tiles that bodies collide with, in the coordinates of the world's container. It is read as bodies
 * move, so a changed tile counts at once.
 */
export interface CollisionGrid {
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** The left edge of column 0. */
  readonly originX: number;
  /** The top edge of row 0. */
  readonly originY: number;
  /**
   * The shape at a column and row, or null where there is none. It is asked about any whole
   * numbers, negative ones too, many times a frame, so it should allocate nothing.
   */
  shapeAt(column: number, row: number): TileShape | null;
}
