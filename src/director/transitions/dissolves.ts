import { box, type Box } from '../../geom/box.js';
import type { Sheet } from './tilings.js';

/** Cells that turn to the new picture one after another, so that a frame need paint only the latest. */
export interface CellOrder {
  /** How many cells have turned. */
  turned(progress: number): number;
  /** The cell whose turn it is. It may be empty. */
  cell(turn: number): Box;
}

export interface Dissolve {
  order(sheet: Sheet): CellOrder;
}

/** A fixed shuffle of the numbers below `count` that needs no table: there can be millions of cells. */
function shuffle(count: number, seed: number): (turn: number) => number {
  const bits = Math.max(2, 32 - Math.clz32(count - 1));
  const mask = 2 ** bits - 1;
  return (turn) => {
    // Each step is reversible within the mask, so repeating until the result is in range stays one-to-one.
    let value = turn;
    do {
      for (let round = 0; round < 3; round++) {
        value = (Math.imul(value, 0x9e3779b1) + seed + round) & mask;
        value ^= value >>> (bits >> 1);
      }
    } while (value >= count);
    return value;
  };
}

function cellAt({ width, height }: Sheet, column: number, row: number, across: number, down: number): Box {
  return box(column * across, row * down, Math.min(width, (column + 1) * across), Math.min(height, (row + 1) * down));
}

function pixels(sheet: Sheet, count: number): number {
  return sheet.chunk ?? Math.max(1, Math.round(count * sheet.unit));
}

const FAST_BATCHES = 12;

/** Cells turn in a random order, the same on every run. A fast dissolve turns them in a few large batches. */
export function scatter(
  shape: 'bits' | 'pixels' | 'squares' | 'rectangles' | 'rows' | 'columns',
  fast = false,
): Dissolve {
  return {
    order(sheet): CellOrder {
      const { width, height } = sheet;
      const boxy = sheet.chunk ?? Math.ceil(Math.max(width, height) / 24);
      const fine = pixels(sheet, shape === 'bits' ? 1 : 2);
      const sizes = {
        bits: [fine, fine],
        pixels: [fine, fine],
        squares: [boxy, boxy],
        rectangles: [2 * boxy, boxy],
        rows: [width, fine],
        columns: [fine, height],
      };
      const [across, down] = sizes[shape];
      const columns = Math.ceil(width / across);
      const count = columns * Math.ceil(height / down);
      const place = shuffle(count, shape === 'bits' ? 7 : 1);
      return {
        turned: (progress) =>
          Math.round(count * (fast ? Math.round(progress * FAST_BATCHES) / FAST_BATCHES : progress)),
        cell(turn): Box {
          const index = place(turn);
          return cellAt(sheet, index % columns, Math.floor(index / columns), across, down);
        },
      };
    },
  };
}

/** Every tile of 8 × 8 cells goes through the 64 levels of an ordered dither. */
export function patterns(): Dissolve {
  return {
    order(sheet): CellOrder {
      const side = pixels(sheet, 2);
      const columns = Math.ceil(sheet.width / side / 8);
      const tiles = columns * Math.ceil(sheet.height / side / 8);
      return {
        turned: (progress) => tiles * Math.round(progress * 64),
        cell(turn): Box {
          const tile = turn % tiles;
          let column = (tile % columns) * 8;
          let row = Math.floor(tile / columns) * 8;
          // Each pair of bits picks a quarter, diagonals first; the low pair picks among the largest.
          for (let level = Math.floor(turn / tiles), reach = 4; reach > 0; level >>= 2, reach >>= 1) {
            column += ((level ^ (level >> 1)) & 1) * reach;
            row += (level & 1) * reach;
          }
          return cellAt(sheet, column, row, side, side);
        },
      };
    },
  };
}
