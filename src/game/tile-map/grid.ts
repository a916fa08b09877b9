import { GID_MASK } from '../../assets/tile-map/gids.js';
import type { MapCells, MapLayerData, TileMapData } from '../../assets/tile-map/map-data.js';
import { affine, inverse, type Affine } from '../../geom/affine.js';
import { box, hasArea, includeBox, noBox, transformBox, type Box } from '../../geom/box.js';

function chunksIn(layer: MapLayerData): readonly MapCells[] {
  return layer.kind === 'group' ? layer.layers.flatMap(chunksIn) : layer.kind === 'tiles' ? layer.chunks : [];
}

/** Tiled measures an infinite map by the squares of this side that hold a tile, whatever chunks the file has. */
const SQUARE = 16;

function usedCells(chunks: readonly MapCells[]): Box {
  const used = noBox();
  for (const { column, row, columns, gids } of chunks) {
    for (let i = 0; i < gids.length; i++) {
      if (!(gids[i] & GID_MASK)) continue;
      const left = SQUARE * Math.floor((column + (i % columns)) / SQUARE);
      const top = SQUARE * Math.floor((row + Math.floor(i / columns)) / SQUARE);
      includeBox(used, box(left, top, left + SQUARE, top + SQUARE));
    }
  }
  return used;
}

/** Where a map's cells lie. */
export class Grid {
  /** From columns and rows to pixels. */
  readonly toPixels: Readonly<Affine>;
  readonly toCells: Readonly<Affine>;
  readonly isometric: boolean;
  /** The pixels of all cells; in an infinite map, of the part that is used. In the editor's coordinates. */
  readonly area: Readonly<Box>;

  constructor(readonly map: TileMapData) {
    const { tileWidth: width, tileHeight: height, columns, rows } = map;
    this.isometric = map.orientation === 'isometric';
    this.toPixels = this.isometric
      ? affine(width / 2, height / 2, -width / 2, height / 2, Math.floor((rows * width) / 2), 0)
      : affine(width, 0, 0, height);
    this.toCells = inverse(this.toPixels)!;
    const used = map.infinite ? usedCells(map.layers.flatMap(chunksIn)) : noBox();
    this.area = transformBox(hasArea(used) ? used : box(0, 0, columns, rows), this.toPixels);
  }

  /** The left of the box around a cell, on which its tile stands. */
  leftOf(column: number, row: number): number {
    const { a, c, tx } = this.toPixels;
    return Math.floor(a * column + c * (row + 1) + tx);
  }

  bottomOf(column: number, row: number): number {
    const { b, d } = this.toPixels;
    return Math.floor(b * (column + 1) + d * (row + 1));
  }

  /** Sorts cells from back to front. */
  readonly inDrawingOrder = (p: { column: number; row: number }, q: { column: number; row: number }): number => {
    const across = p.column - q.column;
    const down = p.row - q.row;
    if (this.isometric) return across + down || across;
    const order = this.map.renderOrder;
    return (order.endsWith('up') ? -down : down) || (order.startsWith('left') ? -across : across);
  };
}
