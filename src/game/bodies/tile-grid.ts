import { checkNames, describeValue, listNames } from '../../platform/errors.js';
import { checkNumber } from '../time/checks.js';
import { checkPositive } from './checks.js';
import type { CollisionGrid, TileShape } from './collision-grid.js';

/** The size and place of a {@link TileGrid}'s tiles, and what its cells mean. */
export interface TileGridOptions {
  tileWidth: number;
  /** The same as `tileWidth` by default. */
  tileHeight?: number;
  /** The left edge of column 0. 0 by default. */
  originX?: number;
  /** The top edge of row 0. 0 by default. */
  originY?: number;
  /** The shapes of further characters or numbers, or other shapes for the usual ones. Null is empty. */
  legend?: Readonly<Record<string | number, TileShape | null>>;
}

const LEGEND: Readonly<Record<string, TileShape | null>> = {
  ' ': null,
  '.': null,
  '#': 'solid',
  '-': 'oneWay',
  '/': { left: 0, right: 1 },
  '\\': { left: 1, right: 0 },
};

function checkShape(what: string, shape: TileShape | null): TileShape | null {
  if (shape === null || shape === 'solid' || shape === 'oneWay') return shape;
  if (typeof shape !== 'object') {
    throw new TypeError(`${what} must be "solid", "oneWay", a slope or null; got ${describeValue(shape)}`);
  }
  checkNames(what, shape, ['left', 'right', 'ceiling', 'oneWay']);
  checkNumber(`${what}: left`, shape.left, 0, 1);
  checkNumber(`${what}: right`, shape.right, 0, 1);
  return { ...shape };
}

/**
 * A collision grid made from rows of text or of numbers. In text, `#` is solid, `-` is a one-way ledge, `/` and `\` are
 * ramps, and a space or `.` is empty. Of numbers, those above 0 are solid. It draws nothing.
 * @example
 * const tiles = new TileGrid(['..--..', '../###', '######'], { tileWidth: 16 });
 */
export class TileGrid implements CollisionGrid {
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly originX: number;
  readonly originY: number;
  /** The length of the longest row. */
  readonly columns: number;
  readonly rows: number;
  readonly #shapes: (TileShape | null)[][];

  constructor(rows: readonly (string | ArrayLike<number | string>)[], options: TileGridOptions) {
    if (!Array.isArray(rows)) throw new TypeError(`A grid's rows must be an array; got ${describeValue(rows)}`);
    checkNames("A grid's options", options, ['tileWidth', 'tileHeight', 'originX', 'originY', 'legend']);
    this.tileWidth = checkPositive('tileWidth', options.tileWidth);
    this.tileHeight = checkPositive('tileHeight', options.tileHeight ?? this.tileWidth);
    this.originX = checkNumber('originX', options.originX ?? 0);
    this.originY = checkNumber('originY', options.originY ?? 0);
    const legend = new Map(Object.entries({ ...LEGEND, ...options.legend }));
    for (const [key, shape] of legend) legend.set(key, checkShape(`The legend's ${describeValue(key)}`, shape));
    this.#shapes = Array.from(rows, (cells: string | ArrayLike<number | string>, row) => {
      if (typeof cells?.length !== 'number') {
        throw new TypeError(`Row ${row} of a grid must be a string or an array; got ${describeValue(cells)}`);
      }
      return Array.from(cells, (cell, column) => {
        const shape = legend.get(String(cell));
        if (shape !== undefined) return shape;
        if (Number.isInteger(cell)) return (cell as number) > 0 ? 'solid' : null;
        const place = `${describeValue(cell)} at column ${column}, row ${row}`;
        throw new RangeError(`${place} is not in the grid's legend; ${listNames(legend.keys())}`);
      });
    });
    this.rows = rows.length;
    this.columns = this.#shapes.reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Null outside the grid. */
  shapeAt(column: number, row: number): TileShape | null {
    if (column < 0 || row < 0 || row >= this.rows) return null;
    return this.#shapes[row][column] ?? null;
  }

  /** Changes a tile, as when a door opens. */
  setShape(column: number, row: number, shape: TileShape | null): void {
    const within = (index: number, count: number): boolean => Number.isInteger(index) && index >= 0 && index < count;
    if (!within(column, this.columns) || !within(row, this.rows)) {
      throw new RangeError(`There is no column ${column}, row ${row} in a grid of ${this.columns} by ${this.rows}`);
    }
    this.#shapes[row][column] = checkShape('A shape', shape);
  }
}
