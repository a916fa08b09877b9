/** Anything with an `x` and a `y`: a `Point`, a display object, or a plain object. */
export interface PointLike {
  x: number;
  y: number;
}

/**
 * A position or a vector.
 * @example
 * const gap = Point.distance(ship, meteor);
 */
export class Point {
  constructor(
    public x = 0,
    public y = 0,
  ) {}

  static distance(a: Readonly<PointLike>, b: Readonly<PointLike>): number {
    return new Point(a.x - b.x, a.y - b.y).length;
  }

  /** As in Flash, a fraction of 1 gives `a` and 0 gives `b`. */
  static interpolate(a: Readonly<PointLike>, b: Readonly<PointLike>, fraction: number): Point {
    return new Point(b.x + (a.x - b.x) * fraction, b.y + (a.y - b.y) * fraction);
  }

  /** `angle` is in radians. */
  static polar(length: number, angle: number): Point {
    return new Point(length * Math.cos(angle), length * Math.sin(angle));
  }

  get length(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }

  add(other: Readonly<PointLike>): Point {
    return new Point(this.x + other.x, this.y + other.y);
  }

  subtract(other: Readonly<PointLike>): Point {
    return new Point(this.x - other.x, this.y - other.y);
  }

  /** Scales the vector to the given length. (0, 0) stays as it is. */
  normalize(length = 1): void {
    const current = this.length;
    if (current > 0) this.setTo((this.x * length) / current, (this.y * length) / current);
  }

  offset(dx: number, dy: number): void {
    this.setTo(this.x + dx, this.y + dy);
  }

  setTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  copyFrom(source: Readonly<PointLike>): void {
    this.setTo(source.x, source.y);
  }

  equals(other: Readonly<PointLike>): boolean {
    return this.x === other.x && this.y === other.y;
  }

  clone(): Point {
    return new Point(this.x, this.y);
  }

  toString(): string {
    return `(x=${this.x}, y=${this.y})`;
  }
}
