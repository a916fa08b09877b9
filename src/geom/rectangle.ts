import { Point, type PointLike } from './point.js';

/**
 * An axis-aligned rectangle. Setting an edge or a corner keeps the opposite one where it is.
 * @example
 * new Rectangle(0, 0, 550, 400).contains(ship.x, ship.y);
 */
export class Rectangle {
  constructor(
    public x = 0,
    public y = 0,
    public width = 0,
    public height = 0,
  ) {}

  get left(): number {
    return this.x;
  }
  set left(value: number) {
    this.width += this.x - value;
    this.x = value;
  }

  get top(): number {
    return this.y;
  }
  set top(value: number) {
    this.height += this.y - value;
    this.y = value;
  }

  get right(): number {
    return this.x + this.width;
  }
  set right(value: number) {
    this.width = value - this.x;
  }

  get bottom(): number {
    return this.y + this.height;
  }
  set bottom(value: number) {
    this.height = value - this.y;
  }

  get topLeft(): Point {
    return new Point(this.x, this.y);
  }
  set topLeft(value: Readonly<PointLike>) {
    this.left = value.x;
    this.top = value.y;
  }

  get bottomRight(): Point {
    return new Point(this.right, this.bottom);
  }
  set bottomRight(value: Readonly<PointLike>) {
    this.right = value.x;
    this.bottom = value.y;
  }

  get size(): Point {
    return new Point(this.width, this.height);
  }
  set size(value: Readonly<PointLike>) {
    this.width = value.x;
    this.height = value.y;
  }

  isEmpty(): boolean {
    return this.width <= 0 || this.height <= 0;
  }

  setEmpty(): void {
    this.setTo(0, 0, 0, 0);
  }

  setTo(x: number, y: number, width: number, height: number): void {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  copyFrom(source: Rectangle): void {
    this.setTo(source.x, source.y, source.width, source.height);
  }

  /** The left and top edges are inside; the right and bottom ones are not. */
  contains(x: number, y: number): boolean {
    return x >= this.x && x < this.right && y >= this.y && y < this.bottom;
  }

  containsPoint(point: Readonly<PointLike>): boolean {
    return this.contains(point.x, point.y);
  }

  containsRect(other: Rectangle): boolean {
    const { right, bottom } = other;
    return (
      this.contains(other.x, other.y) &&
      right > this.x &&
      right <= this.right &&
      bottom > this.y &&
      bottom <= this.bottom
    );
  }

  /** Moves every edge outward. */
  inflate(dx: number, dy: number): void {
    this.setTo(this.x - dx, this.y - dy, this.width + 2 * dx, this.height + 2 * dy);
  }

  inflatePoint(point: Readonly<PointLike>): void {
    this.inflate(point.x, point.y);
  }

  offset(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
  }

  offsetPoint(point: Readonly<PointLike>): void {
    this.offset(point.x, point.y);
  }

  /** The common area, or an empty rectangle at the origin. */
  intersection(other: Rectangle): Rectangle {
    if (this.isEmpty() || other.isEmpty()) return new Rectangle();
    const common = new Rectangle(Math.max(this.x, other.x), Math.max(this.y, other.y));
    common.right = Math.min(this.right, other.right);
    common.bottom = Math.min(this.bottom, other.bottom);
    if (common.isEmpty()) common.setEmpty();
    return common;
  }

  intersects(other: Rectangle): boolean {
    return !this.intersection(other).isEmpty();
  }

  /** The smallest rectangle around both. An empty one adds nothing. */
  union(other: Rectangle): Rectangle {
    if (this.isEmpty()) return other.clone();
    if (other.isEmpty()) return this.clone();
    const both = new Rectangle(Math.min(this.x, other.x), Math.min(this.y, other.y));
    both.right = Math.max(this.right, other.right);
    both.bottom = Math.max(this.bottom, other.bottom);
    return both;
  }

  equals(other: Rectangle): boolean {
    return this.x === other.x && this.y === other.y && this.width === other.width && this.height === other.height;
  }

  clone(): Rectangle {
    return new Rectangle(this.x, this.y, this.width, this.height);
  }

  toString(): string {
    return `(x=${this.x}, y=${this.y}, w=${this.width}, h=${this.height})`;
  }
}
