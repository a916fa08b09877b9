import { DOWN, LEFT, RIGHT, TOUCH, UP, type SideBit } from './mover.js';

// The planes of a solid, in the order in which they win a tie: a box that meets a corner exactly lands on it.
const SLANT = 0;
const TOP = 1;
const BOTTOM = 2;
const NEAR_LEFT = 3;
const NEAR_RIGHT = 4;
const PLANES = 5;
const SIDES: readonly SideBit[] = [DOWN, DOWN, UP, RIGHT, LEFT];

/**
 * A box that moves along a straight line, tested against one convex solid at a time. Touching is no collision, so a box
 * slides along a row of tiles as along one surface.
 */
export class Sweep {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  dx = 0;
  dy = 0;

  // What the last test found.
  /** The share of the move that is made before the hit. */
  time = 0;
  /** The side of the box that hits. */
  side: SideBit = DOWN;
  /** The fall of the face that is hit, for each pixel to the right. */
  slope = 0;
  /** Only corners meet. */
  corner = false;
  /** The box began inside the solid, which is no hit: it is free to leave. */
  inside = false;

  /** For each plane, how far outside it the box begins, and what the move adds to that. */
  readonly #gaps = new Float64Array(PLANES);
  readonly #gains = new Float64Array(PLANES);

  begin(x: number, y: number, width: number, height: number, dx: number, dy: number): void {
    this.left = x;
    this.top = y;
    this.right = x + width;
    this.bottom = y + height;
    this.dx = dx;
    this.dy = dy;
    this.#gains[TOP] = -dy;
    this.#gains[BOTTOM] = dy;
    this.#gains[NEAR_LEFT] = -dx;
    this.#gains[NEAR_RIGHT] = dx;
  }

  hitsBox(left: number, top: number, right: number, bottom: number): boolean {
    this.#gaps[SLANT] = -Infinity;
    this.#gains[SLANT] = 0;
    return this.#clip(left, top, right, bottom) >= 0;
  }

  /** Against the solid that lies between a level line at `base` and a slanted one from `leftY` to `rightY`. */
  hitsSlope(left: number, right: number, leftY: number, rightY: number, base: number, ceiling: boolean): boolean {
    const slope = (rightY - leftY) / (right - left);
    // The corner of the box that is nearest to the slanted face.
    const surface = leftY + slope * ((slope < 0 === ceiling ? this.left : this.right) - left);
    this.#gaps[SLANT] = ceiling ? this.top - surface : surface - this.bottom;
    this.#gains[SLANT] = ceiling ? this.dy - slope * this.dx : slope * this.dx - this.dy;
    const face = this.#clip(left, Math.min(leftY, rightY, base), right, Math.max(leftY, rightY, base));
    if (face === SLANT) {
      this.side = ceiling ? UP : DOWN;
      this.slope = slope;
    }
    return face >= 0;
  }

  /** After a test that began inside: how far the box must go, away from one of its sides, to be out. */
  depth(side: SideBit, ceiling: boolean): number {
    const gaps = this.#gaps;
    if (side === LEFT) return -gaps[NEAR_RIGHT];
    if (side === RIGHT) return -gaps[NEAR_LEFT];
    const level = gaps[side === DOWN ? TOP : BOTTOM];
    return -((side === UP) === ceiling ? Math.max(level, gaps[SLANT]) : level);
  }

  /** The plane that is hit, or -1. */
  #clip(left: number, top: number, right: number, bottom: number): number {
    const gaps = this.#gaps;
    const gains = this.#gains;
    gaps[TOP] = top - this.bottom;
    gaps[BOTTOM] = this.top - bottom;
    gaps[NEAR_LEFT] = left - this.right;
    gaps[NEAR_RIGHT] = this.left - right;
    this.inside = false;
    let enters = -1;
    let leaves = Infinity;
    for (let plane = 0; plane < PLANES; plane++) {
      const gap = gaps[plane];
      const gain = gains[plane];
      if (gap >= -TOUCH) {
        // It may sink by half of what counts as touching, so that rounding neither stops it nor lets it in.
        if (gain > -1e-12 || gap + gain >= -TOUCH / 2) return -1;
        enters = Math.max(enters, Math.max(gap, 0) / -gain);
      } else if (gain > 0) leaves = Math.min(leaves, (-TOUCH - gap) / gain);
    }
    this.inside = enters < 0;
    if (this.inside || enters >= leaves) return -1;
    let face = -1;
    this.corner = false;
    for (let plane = 0; plane < PLANES; plane++) {
      if (gaps[plane] < -TOUCH || gaps[plane] + gains[plane] * enters < -TOUCH * 1.001) continue;
      if (face < 0) face = plane;
      else this.corner = true;
    }
    this.time = enters;
    this.side = SIDES[face];
    this.slope = 0;
    return face;
  }
}
