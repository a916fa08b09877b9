// What a tile is to a body, from its properties and its collision shapes.
import type {
  MapObject,
  MapTile,
  MapTileset,
  PlacedTile,
  TileLayerData,
  TileMapData,
} from '../../assets/tile-map/map-data.js';
import { affine, compose, type Affine } from '../../geom/affine.js';
import type { PointLike } from '../../geom/point.js';
import { describeValue } from '../../platform/errors.js';
import { warnOnce } from '../../platform/warn.js';
import type { TileShape, TileSlope } from '../bodies/collision-grid.js';
import { turnOf } from './objects/object-shapes.js';
import { tileMatrix } from './tile-matrix.js';

type Outline = readonly Readonly<PointLike>[];

/** In cells. A corner that was drawn this near an edge is on it. */
const NEAR = 0.07;

const markOf = ({ properties }: MapTile | TileLayerData): unknown => properties.solid ?? properties.collides;
const isOneWay = ({ properties }: MapTile | TileLayerData | MapObject): boolean =>
  (properties.oneWay ?? properties.oneway) === true;

const moved = (outline: Outline, m: Readonly<Affine>): Outline =>
  outline.map(({ x, y }) => ({ x: m.a * x + m.c * y + m.tx, y: m.b * x + m.d * y + m.ty }));

const cornersOf = (width: number, left: number, right: number, bottom: number): Outline => [
  { x: 0, y: left },
  { x: width, y: right },
  { x: width, y: bottom },
  { x: 0, y: bottom },
];

function outlineOf(shape: MapObject, floor: number): Outline {
  const { x, y, width, height, points } = shape;
  const outline = moved(points.length > 0 ? points : cornersOf(width, 0, 0, height), turnOf(shape, x, y));
  if (shape.shape !== 'polyline' || outline.length !== 2) return outline;
  // A single line is the top of the ground.
  return [...outline, { x: outline[1].x, y: floor }, { x: outline[0].x, y: floor }];
}

/** In the tile's own pixels. */
function outlinesOf(tile: MapTile): Outline[] {
  const { width, height } = tile;
  const { slopeLeft, slopeRight } = tile.properties;
  if (slopeLeft === undefined && slopeRight === undefined) {
    return tile.shapes.filter(({ shape }) => shape !== 'point').map((shape) => outlineOf(shape, height));
  }
  const [left, right] = [slopeLeft, slopeRight].map((share) => height * (1 - Number(share ?? 0)));
  return [cornersOf(width, left, right, height)];
}

function areaOf(outline: Outline): number {
  const twice = outline.reduce((sum, p, i) => sum + p.x * outline.at(i - 1)!.y - p.y * outline.at(i - 1)!.x, 0);
  return Math.abs(twice) / 2;
}

/** The slope that stands on the bottom of a cell of size 1 and has this outline, if there is one. */
function floorOf(outline: Outline): TileSlope | null {
  const [left, right] = [0, 1].map((side) => {
    const heights = outline.filter(({ x }) => Math.abs(x - side) <= NEAR).map(({ y }) => 1 - y);
    const top = heights.reduce((most, height) => Math.max(most, height), 0);
    if (!heights.some((height) => height <= NEAR)) return NaN;
    return top >= 1 - NEAR / 2 ? 1 : top <= NEAR / 2 ? 0 : Math.round(top * 1e6) / 1e6;
  });
  return Math.abs(areaOf(outline) - (left + right) / 2) <= 2 * NEAR ? { left, right } : null;
}

function shapeOf(outline: Outline, oneWay: boolean): TileShape | null {
  const floor = floorOf(outline);
  if (floor?.left === 1 && floor.right === 1) return oneWay ? 'oneWay' : 'solid';
  if (floor) return oneWay ? { ...floor, oneWay } : floor;
  const ceiling = floorOf(moved(outline, affine(1, 0, 0, -1, 0, 1)));
  if (!oneWay) return ceiling && { ...ceiling, ceiling: true };
  if (ceiling && ceiling.left !== ceiling.right) return { ...ceiling, ceiling: true, oneWay };
  // Of a ledge, only the top counts.
  const height = outline.reduce((most, { y }) => Math.max(most, 1 - y), 0);
  return height >= 1 - NEAR ? 'oneWay' : { left: height, right: height, oneWay };
}

/** Works out the shapes of one layer's tiles. */
export class TileShapes {
  readonly #marking = new Map<MapTileset, boolean>();

  constructor(
    private readonly map: TileMapData,
    private readonly layer: TileLayerData,
  ) {}

  find(placed: PlacedTile): TileShape | null {
    const { layer } = this;
    const { tile } = placed;
    if (markOf(tile) === false && !isOneWay(tile)) return null;
    const outlines = outlinesOf(tile);
    const oneWay = isOneWay(tile) || isOneWay(layer) || tile.shapes.some(isOneWay);
    if (outlines.length === 0) {
      if (oneWay) return 'oneWay';
      return (markOf(tile) ?? markOf(layer) ?? !this.#marksBlocks(tile.tileset)) ? 'solid' : null;
    }
    const shape = outlines.length === 1 ? shapeOf(moved(outlines[0], this.#toCell(placed)), oneWay) : null;
    if (shape) return shape;
    const which = `tile ${tile.id} of the tileset ${describeValue(tile.tileset.name)}, in the layer ${describeValue(layer.name)},`;
    warnOnce(`${which} collides as a whole cell, since its shape is not one block or slope from side to side.`);
    return oneWay ? 'oneWay' : 'solid';
  }

  #toCell(placed: PlacedTile): Affine {
    const { tileWidth, tileHeight } = this.map;
    const { tile } = placed;
    const [width, height] = tile.tileset.fitsGrid ? [tileWidth, tileHeight] : [tile.width, tile.height];
    return compose(affine(1 / tileWidth, 0, 0, 1 / tileHeight, 0, 1), tileMatrix(placed, width, height));
  }

  /** Whether the tileset says which of its tiles are whole blocks, so that the rest are scenery. */
  #marksBlocks(tileset: MapTileset): boolean {
    const isBlock = (tile: MapTile): boolean => {
      if (tile.tileset !== tileset || isOneWay(tile) || tile.shapes.some(isOneWay)) return false;
      const outlines = outlinesOf(tile);
      if (outlines.length === 0) return markOf(tile) === true;
      return areaOf(outlines[0]) >= (1 - 2 * NEAR) * tile.width * tile.height;
    };
    if (!this.#marking.has(tileset)) this.#marking.set(tileset, [...this.map.tiles.values()].some(isBlock));
    return this.#marking.get(tileset)!;
  }
}
