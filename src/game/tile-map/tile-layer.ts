import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, GID_MASK } from '../../assets/tile-map/gids.js';
import { MAX_COORDINATE } from '../../assets/tile-map/limits.js';
import type { MapProperties, PlacedTile, TileLayerData } from '../../assets/tile-map/map-data.js';
import { DisplayObject } from '../../display/display-object.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { box, includeBox, transformBox, type Box } from '../../geom/box.js';
import { Point } from '../../geom/point.js';
import { describeValue } from '../../platform/errors.js';
import { NODE, REPAINTED } from '../../render/scene-node.js';
import type { CollisionGrid, TileShape } from '../bodies/collision-grid.js';
import { CellStore } from './cell-store.js';
import { Footprint } from './footprint.js';
import type { LayerSetting } from './layer-setting.js';
import type { Parallax } from './parallax.js';
import { Patchwork } from './patchwork.js';
import { TilePainter } from './tile-painter.js';
import { TileShapes } from './tile-shapes.js';

/**
 * A map's layer of tiles. In an orthogonal map it is also a grid for bodies to collide with.
 * @example
 * const ground = map.tileLayer('ground');
 * const { column, row } = ground.cellAt(hero.x, hero.y);
 * if (ground.getTile(column, row)?.tile.type === 'coin') ground.setTile(column, row, 0);
 */
export class TileLayer extends DisplayObject implements CollisionGrid {
  /** The layer's custom properties. */
  readonly properties: MapProperties;
  /** The width of a cell. */
  readonly tileWidth: number;
  /** The height of a cell. */
  readonly tileHeight: number;
  readonly #setting: LayerSetting;
  readonly #cells = new CellStore();
  readonly #painter: TilePainter;
  readonly #patchwork: Patchwork;
  readonly #area: Box;
  readonly #shapes: TileShapes;
  readonly #knownShapes = new Map<number, TileShape | null>();

  /** @hidden */
  constructor(data: TileLayerData, setting: LayerSetting, parallax: Parallax) {
    super();
    const { grid, clock, smoothing } = setting;
    this.properties = data.properties;
    this.tileWidth = grid.map.tileWidth;
    this.tileHeight = grid.map.tileHeight;
    this.#setting = setting;
    this.#shapes = new TileShapes(grid.map, data);
    this.#painter = new TilePainter(this.#cells, grid, clock, (tile) => this.#patchwork.spoilChanging(tile));
    this.#patchwork = new Patchwork(this[NODE], this.#painter, parallax, smoothing);
    this[NODE].art = new Footprint((this.#area = { ...grid.area }), (x, y) => {
      const { column, row } = this.cellAt(x - parallax.x, y - parallax.y);
      return this.#cells.get(column, row) !== 0;
    });
    for (const { column, row, columns, gids } of data.chunks) {
      for (let i = 0; i < gids.length; i++) {
        if (gids[i] & GID_MASK) this.#store(column + (i % columns), row + Math.floor(i / columns), gids[i] | 0);
      }
    }
    this.#painter.measure();
  }

  /** The left edge of column 0, in the map's coordinates. */
  get originX(): number {
    return this.#offset('tx');
  }

  /** The top edge of row 0, in the map's coordinates. */
  get originY(): number {
    return this.#offset('ty');
  }

  /** The cell at a point of the layer. It may be outside the map. */
  cellAt(x: number, y: number): { column: number; row: number } {
    const { a, b, c, d, tx } = this.#setting.grid.toPixels;
    // Dividing last keeps a point on a cell's edge exactly there.
    const area = a * d - b * c;
    return {
      column: Math.floor((d * (x - tx) - c * y) / area) + 0,
      row: Math.floor((a * y - b * (x - tx)) / area) + 0,
    };
  }

  /** The point of the layer at which a cell begins: its top left, or its top in an isometric map. Add 0.5 for its middle. */
  pointAt(column: number, row: number): Point {
    const { a, b, c, d, tx } = this.#setting.grid.toPixels;
    return new Point(a * column + c * row + tx, b * column + d * row);
  }

  /** Null for an empty cell, and outside the map. */
  getTile(column: number, row: number): PlacedTile | null {
    const gid = this.#cells.get(Math.floor(column), Math.floor(row));
    return gid ? this.#painter.lookOf(gid).placed : null;
  }

  /** Puts the tile with this gid in a cell; 0 empties it. Other maps made from the same file are not affected. */
  setTile(column: number, row: number, gid: number, flips: Partial<Omit<PlacedTile, 'tile'>> = {}): void {
    const { map, toPixels } = this.#setting.grid;
    const fits = (place: number, count: number): boolean =>
      Number.isInteger(place) && (map.infinite ? Math.abs(place) <= MAX_COORDINATE : place >= 0 && place < count);
    if (!fits(column, map.columns) || !fits(row, map.rows)) {
      throw new RangeError(`The layer ${describeValue(this.name)} has no cell at column ${column}, row ${row}`);
    }
    if (gid !== 0 && !map.tiles.has(gid)) {
      throw new RangeError(`The map's tilesets have no tile with the gid ${describeValue(gid)}`);
    }
    const flags = (flips.flipX ? FLIP_X : 0) | (flips.flipY ? FLIP_Y : 0) | (flips.flipDiagonal ? FLIP_DIAGONAL : 0);
    const flagged = gid && gid | flags;
    if (flagged === this.#cells.get(column, row)) return;
    this.#store(column, row, flagged);
    this.#painter.measure();
    this.#patchwork.spoil(this.#painter.areaAround(column, row));
    includeBox(this.#area, transformBox(box(column, row, column + 1, row + 1), toPixels));
    this[NODE].touch(REPAINTED);
  }

  /** What the cell's tile is to a body, turned as it is drawn. */
  shapeAt(column: number, row: number): TileShape | null {
    if (this.#setting.grid.isometric) {
      throw new TypeError(
        `Bodies cannot collide with the layer ${describeValue(this.name)}, since its map is isometric`,
      );
    }
    const gid = this.#cells.get(column, row);
    let shape = gid ? this.#knownShapes.get(gid) : null;
    if (shape === undefined) this.#knownShapes.set(gid, (shape = this.#shapes.find(this.#painter.lookOf(gid).placed)));
    return shape;
  }

  #store(column: number, row: number, gid: number): void {
    if (gid) this.#painter.lookOf(gid);
    this.#cells.set(column, row, gid);
  }

  /** A layer that has been taken out of its map has only its own. */
  #offset(axis: 'tx' | 'ty'): number {
    let sum = 0;
    for (let node: DisplayNode | null = this[NODE]; node; node = node.parent) {
      if (node.owner === this.#setting.owner) return sum;
      sum += node[axis];
    }
    return this[NODE][axis];
  }
}
