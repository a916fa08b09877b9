import { GID_MASK, placedTile } from '../../assets/tile-map/gids.js';
import type { MapTile, PlacedTile } from '../../assets/tile-map/map-data.js';
import { inverse } from '../../geom/affine.js';
import { box, frameOf, growBox, includeBox, moveBox, noBox, transformBox, type Box } from '../../geom/box.js';
import type { CellStore } from './cell-store.js';
import type { Grid } from './grid.js';
import type { Patch, Stamp } from './patch.js';
import type { Painter } from './patchwork.js';
import type { TileClock } from './tile-clock.js';
import { tileMatrix } from './tile-matrix.js';

/** How a gid with its flags is drawn, from the bottom left of its cell. */
interface Look {
  readonly placed: PlacedTile;
  /** For each frame. */
  readonly stamps: ReadonlyMap<MapTile, Stamp>;
  /** Holds every frame. */
  readonly area: Readonly<Box>;
}

function stampOf(placed: PlacedTile, width: number, height: number): Stamp {
  const { tile } = placed;
  const matrix = tileMatrix(placed, width, height);
  const area = transformBox(frameOf(tile), matrix);
  // A scaled tile may begin on the middle of a pixel, where a flip would look just past its edge.
  const inset = 1e-6;
  return {
    image: tile.image,
    frame: moveBox(frameOf(tile), tile.x, tile.y),
    area: box(area.left + inset, area.top + inset, area.right - inset, area.bottom - inset),
    toFrame: inverse(matrix)!,
  };
}

/** Paints the tiles of one layer. */
export class TilePainter implements Painter {
  extent: Readonly<Box> = noBox();
  readonly #looks = new Map<number, Look>();
  readonly #watched = new Set<MapTile>();
  /** Holds the area of every look. */
  readonly #reach = noBox();

  constructor(
    private readonly cells: CellStore,
    private readonly grid: Grid,
    private readonly clock: TileClock,
    private readonly onFrame: (tile: MapTile) => void,
  ) {}

  /** Call for each gid that the layer holds, and then `measure`. */
  lookOf(gid: number): Look {
    return this.#looks.get(gid) ?? this.#learn(gid);
  }

  measure(): void {
    const { left, top, right, bottom } = this.#reach;
    const cells = transformBox(this.cells.extent, this.grid.toPixels);
    if (this.#looks.size > 0) this.extent = growBox(cells, box(1 - left, 1 - top, right, bottom));
  }

  /** All that any of the layer's tiles would cover in this cell. */
  areaAround(column: number, row: number): Box {
    return moveBox(this.#reach, this.grid.leftOf(column, row), this.grid.bottomOf(column, row));
  }

  paint(patch: Patch, area: Readonly<Box>): void {
    const { grid, clock } = this;
    const { left, top, right, bottom } = this.#reach;
    const feet = growBox(area, box(right, bottom + 1, 1 - left, 1 - top));
    const found: { column: number; row: number; look: Look }[] = [];
    // A cell's bottom left is at most two cells from its own corner.
    this.cells.forEachNear(growBox(transformBox(feet, grid.toCells), box(2, 2, 1, 1)), (gid, column, row) => {
      const look = this.lookOf(gid);
      if (patch.shows(look.area, grid.leftOf(column, row), grid.bottomOf(column, row)))
        found.push({ column, row, look });
    });
    const { tileWidth, tileHeight } = grid.map;
    const mayOverlap = grid.isometric || right - left > tileWidth || bottom - top > tileHeight;
    if (mayOverlap) found.sort(grid.inDrawingOrder);
    for (const { column, row, look } of found) {
      const x = grid.leftOf(column, row);
      const y = grid.bottomOf(column, row);
      const { tile } = look.placed;
      patch.draw(look.stamps.get(clock.frameOf(tile))!, x, y, mayOverlap);
      if (tile.animation.length > 0) patch.noteChanging(tile, moveBox(look.area, x, y));
    }
  }

  #learn(gid: number): Look {
    const { tiles, tileWidth, tileHeight } = this.grid.map;
    const tile = tiles.get(gid & GID_MASK)!;
    const [width, height] = tile.tileset.fitsGrid ? [tileWidth, tileHeight] : [tile.width, tile.height];
    const frames = [tile, ...tile.animation.map((frame) => tiles.get(frame.gid)!)];
    const stamps = new Map(frames.map((frame) => [frame, stampOf(placedTile(frame, gid), width, height)]));
    const area = noBox();
    for (const stamp of stamps.values()) includeBox(area, stamp.area);
    includeBox(this.#reach, area);
    if (!this.#watched.has(tile)) this.clock.watch(tile, () => this.onFrame(tile));
    this.#watched.add(tile);
    const look = { placed: placedTile(tile, gid), stamps, area };
    this.#looks.set(gid, look);
    return look;
  }
}
