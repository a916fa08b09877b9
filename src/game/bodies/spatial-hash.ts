import type { Mover } from './mover.js';

interface Entry {
  readonly mover: Mover;
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** The first and last of the cells that list it. */
  column: number;
  row: number;
  lastColumn: number;
  lastRow: number;
  /** The last search that met it. */
  search: number;
}

/** A box over more cells than this is kept in one list, which every search reads. */
const MAX_CELLS = 64;

/** A small integer. Cells 32,768 apart share a list, which costs time and changes no result. */
const keyOf = (column: number, row: number): number => (column & 0x7fff) | ((row & 0x7fff) << 15);

const isLarge = (entry: Entry): boolean =>
  !((entry.lastColumn - entry.column + 1) * (entry.lastRow - entry.row + 1) <= MAX_CELLS);

function drop(list: Entry[], entry: Entry): void {
  list[list.indexOf(entry)] = list[list.length - 1];
  list.pop();
}

/** Finds the bodies near a box, at a cost that follows how many are near. */
export class SpatialHash {
  readonly #entries = new Map<Mover, Entry>();
  readonly #cells = new Map<number, Entry[]>();
  readonly #large: Entry[] = [];
  #cellSize = 64;
  #nextResize = 32;
  #searches = 0;

  /** Files a body under a box, in place of the one before. */
  set(mover: Mover, left: number, top: number, right: number, bottom: number): void {
    let entry = this.#entries.get(mover);
    const known = entry !== undefined;
    entry ??= { mover, left, top, right, bottom, column: 0, row: 0, lastColumn: -1, lastRow: -1, search: 0 };
    entry.left = left;
    entry.top = top;
    entry.right = right;
    entry.bottom = bottom;
    this.#file(entry);
    if (known) return;
    this.#entries.set(mover, entry);
    if (this.#entries.size >= this.#nextResize) this.#resize();
  }

  delete(mover: Mover): void {
    const entry = this.#entries.get(mover);
    if (!entry) return;
    this.#entries.delete(mover);
    this.#unlist(entry);
  }

  /** Writes the bodies whose boxes meet this one at the start of `found`, and returns how many there are. */
  search(left: number, top: number, right: number, bottom: number, found: Mover[]): number {
    if (this.#entries.size === 0) return 0;
    const column = this.#cellAt(left);
    const lastColumn = this.#cellAt(right);
    const firstRow = this.#cellAt(top);
    const lastRow = this.#cellAt(bottom);
    let count = 0;
    this.#searches++;
    if ((lastColumn - column + 1) * (lastRow - firstRow + 1) > this.#cells.size + MAX_CELLS) {
      for (const cell of this.#cells.values()) count = this.#read(cell, left, top, right, bottom, found, count);
    } else {
      for (let down = 0; down <= lastRow - firstRow; down++) {
        for (let across = 0; across <= lastColumn - column; across++) {
          const cell = this.#cells.get(keyOf(column + across, firstRow + down));
          if (cell) count = this.#read(cell, left, top, right, bottom, found, count);
        }
      }
    }
    return this.#read(this.#large, left, top, right, bottom, found, count);
  }

  #read(
    list: Entry[],
    left: number,
    top: number,
    right: number,
    bottom: number,
    found: Mover[],
    count: number,
  ): number {
    for (let i = 0; i < list.length; i++) {
      const entry = list[i];
      if (entry.left > right || entry.right < left || entry.top > bottom || entry.bottom < top) continue;
      if (entry.search !== this.#searches) found[count++] = entry.mover;
      entry.search = this.#searches;
    }
    return count;
  }

  #cellAt(pixels: number): number {
    return Math.floor(pixels / this.#cellSize);
  }

  #file(entry: Entry): void {
    const column = this.#cellAt(entry.left);
    const row = this.#cellAt(entry.top);
    const lastColumn = this.#cellAt(entry.right);
    const lastRow = this.#cellAt(entry.bottom);
    if (column === entry.column && row === entry.row && lastColumn === entry.lastColumn && lastRow === entry.lastRow) {
      return;
    }
    this.#unlist(entry);
    entry.column = column;
    entry.row = row;
    entry.lastColumn = lastColumn;
    entry.lastRow = lastRow;
    if (isLarge(entry)) return void this.#large.push(entry);
    for (let y = row; y <= lastRow; y++) {
      for (let x = column; x <= lastColumn; x++) {
        const cell = this.#cells.get(keyOf(x, y));
        if (cell) cell.push(entry);
        else this.#cells.set(keyOf(x, y), [entry]);
      }
    }
  }

  #unlist(entry: Entry): void {
    if (isLarge(entry)) return drop(this.#large, entry);
    for (let y = entry.row; y <= entry.lastRow; y++) {
      for (let x = entry.column; x <= entry.lastColumn; x++) {
        const cell = this.#cells.get(keyOf(x, y))!;
        if (cell.length === 1) this.#cells.delete(keyOf(x, y));
        else drop(cell, entry);
      }
    }
  }

  /** Fits the cells to the typical body, each time that the number of bodies doubles. */
  #resize(): void {
    const sizes = Float64Array.from(this.#entries.keys(), ({ width, height }) => Math.max(width, height)).sort();
    this.#cellSize = Math.max(4, 3 * sizes[sizes.length >> 1]);
    this.#nextResize = 2 * sizes.length;
    for (const entry of this.#entries.values()) this.#file(entry);
  }
}
