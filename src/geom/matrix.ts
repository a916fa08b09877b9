import { affine, compose, copyAffine, IDENTITY, inverse, type Affine } from './affine.js';
import { Point, type PointLike } from './point.js';

/** The side of the square in which gradients are defined: 32,768 twips. */
const GRADIENT_SIZE = 1638.4;

/**
 * A 2D transform: x' = a·x + c·y + tx, y' = b·x + d·y + ty. Each method applies after what is already there.
 * @example
 * const matrix = new Matrix();
 * matrix.rotate(Math.PI / 4);
 * matrix.translate(100, 50);
 */
export class Matrix {
  constructor(
    public a = 1,
    public b = 0,
    public c = 0,
    public d = 1,
    public tx = 0,
    public ty = 0,
  ) {}

  identity(): void {
    this.copyFrom(IDENTITY);
  }

  setTo(a: number, b: number, c: number, d: number, tx: number, ty: number): void {
    this.copyFrom({ a, b, c, d, tx, ty });
  }

  copyFrom(source: Readonly<Affine>): void {
    copyAffine(source, this);
  }

  /** Applies `next` after this transform. */
  concat(next: Readonly<Affine>): void {
    compose(next, this, this);
  }

  translate(dx: number, dy: number): void {
    this.tx += dx;
    this.ty += dy;
  }

  scale(sx: number, sy: number): void {
    this.setTo(this.a * sx, this.b * sy, this.c * sx, this.d * sy, this.tx * sx, this.ty * sy);
  }

  /** `angle` is in radians, clockwise on screen. */
  rotate(angle: number): void {
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.concat(affine(cos, sin, -sin, cos));
  }

  /** A matrix that has no inverse becomes the identity. */
  invert(): void {
    if (!inverse(this, this)) this.identity();
  }

  /** Replaces the matrix with a rotation (in radians), then a scale, then a move. */
  createBox(scaleX: number, scaleY: number, rotation = 0, tx = 0, ty = 0): void {
    const cos = Math.cos(rotation);
    const sin = Math.sin(rotation);
    this.setTo(scaleX * cos, scaleY * sin, 0 - scaleX * sin, scaleY * cos, tx, ty);
  }

  /** Replaces the matrix with one that spreads a gradient over a box whose top left is (`tx`, `ty`). */
  createGradientBox(width: number, height: number, rotation = 0, tx = 0, ty = 0): void {
    this.createBox(width / GRADIENT_SIZE, height / GRADIENT_SIZE, rotation, tx + width / 2, ty + height / 2);
  }

  transformPoint(point: Readonly<PointLike>): Point {
    const result = this.deltaTransformPoint(point);
    result.offset(this.tx, this.ty);
    return result;
  }

  /** Transforms a direction: `tx` and `ty` are left out. */
  deltaTransformPoint({ x, y }: Readonly<PointLike>): Point {
    return new Point(this.a * x + this.c * y, this.b * x + this.d * y);
  }

  clone(): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.tx, this.ty);
  }

  toString(): string {
    return `(a=${this.a}, b=${this.b}, c=${this.c}, d=${this.d}, tx=${this.tx}, ty=${this.ty})`;
  }
}
