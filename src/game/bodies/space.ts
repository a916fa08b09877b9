import { noBox, type Box } from '../../geom/box.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';
import type { CollisionGrid, TileShape, TileSlope } from './collision-grid.js';
import { DOWN, LEFT, RIGHT, TOUCH, UP, type Mover, type SideBit } from './mover.js';
import { SpatialHash } from './spatial-hash.js';
import { Sweep } from './sweep.js';

/** The first thing in the way of a move. With no `other` and no `grid`, it is the world's bounds. */
export interface Hit {
  time: number;
  side: SideBit;
  slope: number;
  other: Mover | null;
  grid: CollisionGrid | null;
  column: number;
  row: number;
}

/** How far a box must go to the right, to the left, down and up to be out of one solid. */
export type Depths = Readonly<Record<SideBit, number>>;

/** Further than any display object can be. */
const FAR = 1e9;

const isOneWay = (shape: TileShape): boolean => shape === 'oneWay' || (typeof shape === 'object' && !!shape.oneWay);

/** Whether the next tile carries a slope on from its thick end, which is then no edge to stand on. */
function goesOn(grid: CollisionGrid, column: number, row: number, { left, right, ceiling }: TileSlope): boolean {
  const thickest = Math.max(left, right);
  const next = grid.shapeAt(column + Math.sign(right - left), thickest < 1 ? row : row + (ceiling ? 1 : -1));
  if (!next || typeof next !== 'object' || !next.ceiling !== !ceiling) return false;
  const [near, far] = right > left ? [next.left, next.right] : [next.right, next.left];
  return far > near && Math.abs(near - (thickest % 1)) < TOUCH;
}

/** Everything that takes up room in a world, and the questions that can be asked of it. */
export class Space {
  grids: readonly CollisionGrid[] = [];
  readonly bounds: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
  /** Every body, under the box of its whole move in this step. */
  readonly bodies = new SpatialHash<Mover>();
  /** The narrowest tile, and the greatest slope that a tile can have. */
  tileSize = Infinity;
  steepest = 0;

  /** For each group, those that its dynamic bodies cannot pass through. */
  readonly #rivals = new Map<string, Set<string>>();
  readonly #solids = new SpatialHash<Mover>();
  readonly #box = noBox();
  readonly #sweep = new Sweep();
  readonly #near: Mover[] = [];
  readonly #hit: Hit = { time: 0, side: DOWN, slope: 0, other: null, grid: null, column: 0, row: 0 };
  #rank = Infinity;
  #depths: Depths[] | null = null;

  setGrids(grids: readonly CollisionGrid[]): void {
    this.grids = grids;
    this.tileSize = Math.min(...grids.map((grid) => grid.tileWidth));
    this.steepest = Math.max(0, ...grids.map((grid) => grid.tileHeight / grid.tileWidth));
  }

  /** Makes one group's dynamic bodies stop at another's. Those that are filed must then be removed and filed again. */
  addRival(group: string, rival: string): void {
    this.#rivals.set(group, (this.#rivals.get(group) ?? new Set<string>()).add(rival));
  }

  /** Call when a body has moved. After a change of its type or group, `remove` it first. */
  file(mover: Mover): void {
    const box = this.#wakeOf(mover);
    if (mover.slot < 0) {
      mover.slot = this.bodies.add(mover, box);
      mover.rivals = this.#rivals.get(mover.group);
      const solid = mover.type === 'platform' || (mover.type === 'dynamic' && mover.rivals);
      if (solid) mover.solidSlot = this.#solids.add(mover, box);
    } else this.bodies.move(mover.slot, box);
    if (mover.solidSlot < 0) return;
    box.left = mover.x;
    box.top = mover.y;
    box.right = mover.x + mover.width;
    box.bottom = mover.y + mover.height;
    this.#solids.move(mover.solidSlot, box);
  }

  remove(mover: Mover): void {
    if (mover.slot >= 0) this.bodies.delete(mover.slot);
    if (mover.solidSlot >= 0) this.#solids.delete(mover.solidSlot);
    mover.slot = mover.solidSlot = -1;
    this.#near.length = 0;
  }

  /** Writes the bodies whose moves in this step come near this one's at the start of `found`, and returns their number. */
  alongside(mover: Mover, found: Mover[]): number {
    return this.bodies.search(this.#wakeOf(mover), found);
  }

  /**
   * What would first stop `mover`, or a part of it, on a straight move. The answer holds until the next question.
   * `passes` is a body to leave out, or all that is one-way.
   */
  cast(
    mover: Mover,
    dx: number,
    dy: number,
    passes: Mover | 'oneWay' | null = null,
    area: RectangleLike = mover,
  ): Hit | null {
    this.#sweep.begin(area.x, area.y, area.width, area.height, dx, dy);
    this.#rank = Infinity;
    const left = area.x + Math.min(dx, 0);
    const top = area.y + Math.min(dy, 0);
    const right = area.x + area.width + Math.max(dx, 0);
    const bottom = area.y + area.height + Math.max(dy, 0);

    for (let i = 0; i < this.grids.length; i++) {
      const grid = this.grids[i];
      const { tileWidth, tileHeight, originX, originY } = grid;
      const lastColumn = Math.ceil((right - originX) / tileWidth) - 1;
      const lastRow = Math.ceil((bottom - originY) / tileHeight) - 1;
      for (let row = Math.floor((top - originY) / tileHeight); row <= lastRow; row++) {
        for (let column = Math.floor((left - originX) / tileWidth); column <= lastColumn; column++) {
          const shape = grid.shapeAt(column, row);
          if (shape && !(passes === 'oneWay' && isOneWay(shape))) this.#meetTile(mover, grid, column, row, shape);
        }
      }
    }

    if (!this.#solids.isEmpty) {
      const box = this.#box;
      box.left = left;
      box.top = top;
      box.right = right;
      box.bottom = bottom;
      this.#meetBodies(mover, passes);
    }

    if (mover.bounded) {
      const { bounds } = this;
      if (left < bounds.left) this.#meetBound(mover, -FAR, -FAR, bounds.left, FAR);
      if (right > bounds.right) this.#meetBound(mover, bounds.right, -FAR, FAR, FAR);
      if (top < bounds.top) this.#meetBound(mover, -FAR, -FAR, FAR, bounds.top);
      if (bottom > bounds.bottom) this.#meetBound(mover, -FAR, bounds.bottom, FAR, FAR);
    }
    return this.#rank < Infinity ? this.#hit : null;
  }

  /** The depths of a body in each of the tiles, platforms and bounds that it is inside. */
  depthsOf(mover: Mover): Depths[] {
    const depths: Depths[] = (this.#depths = []);
    try {
      this.cast(mover, 0, 0, 'oneWay');
    } finally {
      this.#depths = null;
    }
    return depths;
  }

  /** The box of a body's whole move in this step. It is one object, for use at once. */
  #wakeOf({ x, y, startX, startY, width, height }: Mover): Box {
    const box = this.#box;
    box.left = Math.min(x, startX);
    box.top = Math.min(y, startY);
    box.right = Math.max(x, startX) + width;
    box.bottom = Math.max(y, startY) + height;
    return box;
  }

  #meetTile(mover: Mover, grid: CollisionGrid, column: number, row: number, shape: TileShape): void {
    const sweep = this.#sweep;
    const { tileWidth, tileHeight } = grid;
    const left = grid.originX + column * tileWidth;
    const top = grid.originY + row * tileHeight;
    let ceiling = false;
    let hits: boolean;
    if (typeof shape === 'object') {
      if (!(shape.left > 0 || shape.right > 0)) return;
      ceiling = !!shape.ceiling;
      const base = ceiling ? top : top + tileHeight;
      const rise = ceiling ? tileHeight : -tileHeight;
      hits = sweep.hitsSlope(
        left,
        left + tileWidth,
        base + shape.left * rise,
        base + shape.right * rise,
        base,
        ceiling,
      );
    } else hits = sweep.hitsBox(left, top, left + tileWidth, top + tileHeight);

    if (isOneWay(shape)) {
      if (!hits || sweep.side !== (ceiling ? UP : DOWN)) return;
      if (typeof shape === 'object' && sweep.slope === 0 && shape.left !== shape.right) {
        if (goesOn(grid, column, row, shape)) return;
      }
    } else if (sweep.inside) {
      mover.unsettled = true;
      this.#noteDepths(ceiling);
    }
    if (!hits || !this.#keep(null, grid)) return;
    this.#hit.column = column + 0;
    this.#hit.row = row + 0;
  }

  #meetBodies(mover: Mover, passes: Mover | 'oneWay' | null): void {
    for (let i = 0, count = this.#solids.search(this.#box, this.#near); i < count; i++) {
      const other = this.#near[i];
      if (other === mover || other === passes || (other.oneWay && passes === 'oneWay')) continue;
      if (other.type === 'platform' || mover.rivals?.has(other.group)) this.#meetBody(other);
    }
  }

  #meetBody(other: Mover): void {
    const sweep = this.#sweep;
    if (sweep.hitsBox(other.x, other.y, other.x + other.width, other.y + other.height)) {
      if (!other.oneWay || sweep.side === DOWN) this.#keep(other, null);
    } else if (sweep.inside && other.type === 'platform') this.#noteDepths(false);
  }

  #meetBound(mover: Mover, left: number, top: number, right: number, bottom: number): void {
    if (this.#sweep.hitsBox(left, top, right, bottom)) this.#keep(null, null);
    else if (this.#sweep.inside) {
      mover.unsettled = true;
      this.#noteDepths(false);
    }
  }

  #noteDepths(ceiling: boolean): void {
    const sweep = this.#sweep;
    this.#depths?.push({
      [LEFT]: sweep.depth(LEFT, ceiling),
      [RIGHT]: sweep.depth(RIGHT, ceiling),
      [UP]: sweep.depth(UP, ceiling),
      [DOWN]: sweep.depth(DOWN, ceiling),
    });
  }

  /** Keeps the sweep's hit if it is the first so far. */
  #keep(other: Mover | null, grid: CollisionGrid | null): boolean {
    const { time, side, slope, corner, dx, dy } = this.#sweep;
    // A face goes before a corner that is met at the same time, since that corner is only a seam in the face.
    const rank = time * (Math.abs(dx) + Math.abs(dy)) + (corner ? TOUCH / 100 : 0);
    const hit = this.#hit;
    // Of two bodies that are met together, the older, in whichever order they were found.
    if (rank > this.#rank || (rank === this.#rank && !(other && hit.other && other.id < hit.other.id))) return false;
    this.#rank = rank;
    hit.time = time;
    hit.side = side;
    hit.slope = slope;
    hit.other = other;
    hit.grid = grid;
    return true;
  }
}
