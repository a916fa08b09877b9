import type { Box } from '../../geom/box.js';

// A slot's links: the cell that lists it, and its neighbours in that cell's bucket.
const COLUMN = 0;
const ROW = 1;
/** NONE while the slot is free. */
const LEVEL = 2;
const NEXT = 3;
const PREVIOUS = 4;
const LINKS = 5;
const NONE = -1;

const LEAST_SLOTS = 16;
const BUCKETS_PER_SLOT = 4;
/** The finest cells are this many times as wide as the typical box, and each level's this many times the last's. */
const CELL_OVER_BOX = 3;
const LEVEL_RATIO = 4;
const LEAST_CELL = 4;
/** Past this level, a cell is wider than the world can be. */
const LAST_LEVEL = 15;

/** A grid, for the boxes that are no larger than its cells. */
class Level {
  count = 0;
  /** The widest and the tallest box that it has had. */
  width = 0;
  height = 0;

  constructor(readonly cellSize: number) {}
}

/**
 * Finds the things near a box, at a cost that follows how many are near. Each is listed once, in the cell of its top
 * left corner, on the finest grid whose cells could hold it. All of it is in flat arrays, which stay in the cache.
 */
export class SpatialHash<Item> {
  readonly #items: (Item | null)[] = [];
  readonly #free: number[] = [];
  #boxes = new Float64Array(0);
  #links = new Int32Array(0);
  /** The first slot in each bucket. Cells share buckets, which costs time and changes no result. */
  #buckets = new Int32Array(0);
  #stride = 0;
  #levels = [new Level(64)];

  get isEmpty(): boolean {
    return this.#items.length === this.#free.length;
  }

  /** Returns the slot by which it is moved and deleted. */
  add(item: Item, box: Readonly<Box>): number {
    if (this.#free.length === 0 && 4 * this.#items.length === this.#boxes.length) this.#grow();
    const slot = this.#free.pop() ?? this.#items.length;
    this.#items[slot] = item;
    this.move(slot, box);
    return slot;
  }

  move(slot: number, { left, top, right, bottom }: Readonly<Box>): void {
    const boxes = this.#boxes;
    boxes[4 * slot] = left;
    boxes[4 * slot + 1] = top;
    boxes[4 * slot + 2] = right;
    boxes[4 * slot + 3] = bottom;
    this.#file(slot);
  }

  delete(slot: number): void {
    this.#unlist(slot);
    this.#items[slot] = null;
    this.#free.push(slot);
  }

  /** Writes the things whose boxes meet this one at the start of `found`, in no set order, and returns their number. */
  search(box: Readonly<Box>, found: Item[]): number {
    const { left, top, right, bottom } = box;
    const levels = this.#levels;
    const boxes = this.#boxes;
    const links = this.#links;
    const buckets = this.#buckets;
    let count = 0;
    for (let level = 0; level < levels.length; level++) {
      const { cellSize, width, height, count: listed } = levels[level];
      if (listed === 0) continue;
      const firstColumn = Math.floor((left - width) / cellSize);
      const firstRow = Math.floor((top - height) / cellSize);
      const columns = Math.floor(right / cellSize) - firstColumn + 1;
      const rows = Math.floor(bottom / cellSize) - firstRow + 1;
      if (!(columns * rows <= buckets.length)) return this.#searchAll(box, found);
      for (let down = 0, row = firstRow | 0; down < rows; down++, row = (row + 1) | 0) {
        for (let across = 0, column = firstColumn | 0; across < columns; across++, column = (column + 1) | 0) {
          for (
            let slot = buckets[this.#bucketOf(column, row, level)];
            slot !== NONE;
            slot = links[LINKS * slot + NEXT]
          ) {
            const at = 4 * slot;
            // One branch for the four sides, since none of them can be predicted.
            const apart =
              +(boxes[at] > right) | +(boxes[at + 1] > bottom) | +(boxes[at + 2] < left) | +(boxes[at + 3] < top);
            if (apart === 0 && this.#isIn(slot, column, row, level)) found[count++] = this.#items[slot]!;
          }
        }
      }
    }
    return count;
  }

  #searchAll({ left, top, right, bottom }: Readonly<Box>, found: Item[]): number {
    const boxes = this.#boxes;
    let count = 0;
    for (let slot = 0, at = 0; slot < this.#items.length; slot++, at += 4) {
      const item = this.#items[slot];
      if (item === null || boxes[at] > right || boxes[at + 1] > bottom) continue;
      if (boxes[at + 2] >= left && boxes[at + 3] >= top) found[count++] = item;
    }
    return count;
  }

  #bucketOf(column: number, row: number, level: number): number {
    return (column + Math.imul(row + (level << 8), this.#stride)) & (this.#buckets.length - 1);
  }

  #isIn(slot: number, column: number, row: number, level: number): boolean {
    const links = this.#links;
    const at = LINKS * slot;
    return links[at + COLUMN] === column && links[at + ROW] === row && links[at + LEVEL] === level;
  }

  #file(slot: number): void {
    const boxes = this.#boxes;
    const levels = this.#levels;
    // A little over, so that rounding cannot put a box's corner past the reach of a search that it touches.
    const width = boxes[4 * slot + 2] - boxes[4 * slot] + 1e-3;
    const height = boxes[4 * slot + 3] - boxes[4 * slot + 1] + 1e-3;
    let level = 0;
    for (; Math.max(width, height) > levels[level].cellSize && level < LAST_LEVEL; level++) {
      levels[level + 1] ??= new Level(LEVEL_RATIO * levels[level].cellSize);
    }
    const grid = levels[level];
    if (width > grid.width) grid.width = width;
    if (height > grid.height) grid.height = height;
    const column = Math.floor(boxes[4 * slot] / grid.cellSize) | 0;
    const row = Math.floor(boxes[4 * slot + 1] / grid.cellSize) | 0;
    if (!this.#isIn(slot, column, row, level)) this.#list(slot, column, row, level);
  }

  #list(slot: number, column: number, row: number, level: number): void {
    const links = this.#links;
    const at = LINKS * slot;
    if (links[at + LEVEL] !== NONE) this.#unlist(slot);
    const bucket = this.#bucketOf(column, row, level);
    const next = this.#buckets[bucket];
    links[at + COLUMN] = column;
    links[at + ROW] = row;
    links[at + LEVEL] = level;
    links[at + NEXT] = next;
    links[at + PREVIOUS] = NONE;
    if (next !== NONE) links[LINKS * next + PREVIOUS] = slot;
    this.#buckets[bucket] = slot;
    this.#levels[level].count++;
  }

  #unlist(slot: number): void {
    const links = this.#links;
    const at = LINKS * slot;
    const next = links[at + NEXT];
    const previous = links[at + PREVIOUS];
    if (next !== NONE) links[LINKS * next + PREVIOUS] = previous;
    if (previous !== NONE) links[LINKS * previous + NEXT] = next;
    else this.#buckets[this.#bucketOf(links[at + COLUMN], links[at + ROW], links[at + LEVEL])] = next;
    this.#levels[links[at + LEVEL]].count--;
    links[at + LEVEL] = NONE;
  }

  /** Doubles the slots, all of which are in use, and fits the cells to the typical box. */
  #grow(): void {
    const old = this.#boxes;
    const count = this.#items.length;
    const slots = Math.max(LEAST_SLOTS, 2 * count);
    this.#boxes = new Float64Array(4 * slots);
    this.#boxes.set(old);
    this.#links = new Int32Array(LINKS * slots).fill(NONE);
    this.#buckets = new Int32Array(BUCKETS_PER_SLOT * slots).fill(NONE);
    // The golden section spreads the rows evenly, whatever the world's shape. A row's cells stay side by side.
    this.#stride = Math.round(0.618034 * this.#buckets.length) | 1;
    if (count === 0) return;
    const sideOf = (slot: number): number =>
      Math.max(old[4 * slot + 2] - old[4 * slot], old[4 * slot + 3] - old[4 * slot + 1]);
    const sides = Float64Array.from(this.#items.keys(), sideOf).sort();
    this.#levels = [new Level(Math.max(LEAST_CELL, CELL_OVER_BOX * sides[count >> 1]))];
    for (let slot = 0; slot < count; slot++) this.#file(slot);
  }
}
