import { includeBox, noBox, box, type Box } from '../../geom/box.js';

const SHIFT = 4;
const SIDE = 1 << SHIFT;
const WITHIN = SIDE - 1;

/** Calls `visit` for each key from `first` to `last`, in no order, by the shorter of the two ways. */
function eachBetween<T>(
  map: ReadonlyMap<number, T>,
  first: number,
  last: number,
  visit: (value: T, key: number) => void,
): void {
  if (last - first >= map.size) return map.forEach((value, key) => key >= first && key <= last && visit(value, key));
  for (let key = first; key <= last; key++) if (map.has(key)) visit(map.get(key)!, key);
}

/** A layer's gids, with their flags. They are kept in squares, so that empty space costs nothing. */
export class CellStore {
  /** The columns and rows of all squares. */
  readonly extent: Box = noBox();
  readonly #bands = new Map<number, Map<number, Int32Array>>();

  get(column: number, row: number): number {
    const square = this.#bands.get(row >> SHIFT)?.get(column >> SHIFT);
    return square ? square[((row & WITHIN) << SHIFT) | (column & WITHIN)] : 0;
  }

  set(column: number, row: number, gid: number): void {
    const x = column >> SHIFT;
    const y = row >> SHIFT;
    let band = this.#bands.get(y);
    if (!band) this.#bands.set(y, (band = new Map()));
    let square = band.get(x);
    if (!square) {
      band.set(x, (square = new Int32Array(SIDE * SIDE)));
      includeBox(this.extent, box(x * SIDE, y * SIDE, (x + 1) * SIDE, (y + 1) * SIDE));
    }
    square[((row & WITHIN) << SHIFT) | (column & WITHIN)] = gid;
  }

  /** Visits, in no order, each cell with a tile in the squares that `cells` touches. */
  forEachNear(cells: Readonly<Box>, visit: (gid: number, column: number, row: number) => void): void {
    const [left, top, right, bottom] = [cells.left, cells.top, cells.right, cells.bottom].map((edge) =>
      Math.floor(edge / SIDE),
    );
    eachBetween(this.#bands, top, bottom, (band, y) =>
      eachBetween(band, left, right, (square, x) => {
        for (let i = 0; i < square.length; i++) {
          if (square[i]) visit(square[i], x * SIDE + (i & WITHIN), y * SIDE + (i >> SHIFT));
        }
      }),
    );
  }
}
