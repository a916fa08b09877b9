import { box, type Box } from '../geom/box.js';

const SHIFT = 5;
const TILE = 1 << SHIFT;
/** Past this many boxes, sending whole rows of tiles is the quicker. */
const MOST_BOXES = 256;

/** The version at which each tile of a picture was last edited. */
export class EditMap {
  readonly #width: number;
  readonly #height: number;
  readonly #columns: number;
  readonly #versions: Uint32Array;

  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
    this.#columns = Math.ceil(width / TILE);
    this.#versions = new Uint32Array(this.#columns * Math.ceil(height / TILE));
  }

  fits(width: number, height: number): boolean {
    return width === this.#width && height === this.#height;
  }

  mark(area: Readonly<Box>, version: number): void {
    const left = Math.max(0, area.left);
    const top = Math.max(0, area.top);
    const right = Math.min(this.#width, area.right);
    const bottom = Math.min(this.#height, area.bottom);
    if (!(right > left && bottom > top)) return;
    const versions = this.#versions;
    for (let row = top >> SHIFT; row <= (bottom - 1) >> SHIFT; row++) {
      const start = row * this.#columns;
      for (let column = left >> SHIFT; column <= (right - 1) >> SHIFT; column++) versions[start + column] = version;
    }
  }

  /** The tiles edited after `version`, joined into boxes that do not overlap. */
  since(version: number): Box[] {
    const tight = this.#join(version, 0);
    return tight.length <= MOST_BOXES ? tight : this.#join(version, Infinity);
  }

  /** Runs in one row are joined across up to `gap` clean tiles. */
  #join(version: number, gap: number): Box[] {
    const columns = this.#columns;
    const boxes: Box[] = [];
    let above: Box[] = [];
    for (let top = 0, start = 0; top < this.#height; top += TILE, start += columns) {
      const bottom = Math.min(this.#height, top + TILE);
      const runs: Box[] = [];
      for (let column = 0; column < columns; column++) {
        if (this.#versions[start + column] <= version) continue;
        const right = Math.min(this.#width, (column + 1) * TILE);
        const last = runs.at(-1);
        if (last && column * TILE - last.right <= gap * TILE) last.right = right;
        else runs.push(box(column * TILE, top, right, bottom));
      }
      above = runs.map((run) => {
        const upper = above.find(({ left, right }) => left === run.left && right === run.right);
        if (upper) upper.bottom = bottom;
        else boxes.push(run);
        return upper ?? run;
      });
    }
    return boxes;
  }
}
