import type { PointLike } from '../../geom/point.js';

/** How far a layer is shifted so that it lags behind the map, or runs ahead of it. */
export class Parallax implements PointLike {
  x = 0;
  y = 0;

  /** There is no shift while `origin`, in the coordinates of the layer's parent, is in the middle of the view. */
  constructor(
    private readonly factor: Readonly<PointLike>,
    private readonly origin: Readonly<PointLike>,
  ) {}

  get isFlat(): boolean {
    return this.factor.x === 1 && this.factor.y === 1;
  }

  /** That of a layer with these factors, inside this one's layer, which has this offset. */
  inner(factor: Readonly<PointLike>, offset: Readonly<PointLike>): Parallax {
    const product = { x: this.factor.x * factor.x, y: this.factor.y * factor.y };
    return new Parallax(product, { x: this.origin.x - offset.x, y: this.origin.y - offset.y });
  }

  /** Returns whether the shift has changed. */
  follow(center: Readonly<PointLike> | null): boolean {
    const { factor, origin } = this;
    const x = center ? (1 - factor.x) * (center.x - origin.x) : 0;
    const y = center ? (1 - factor.y) * (center.y - origin.y) : 0;
    if (x === this.x && y === this.y) return false;
    this.x = x;
    this.y = y;
    return true;
  }
}
