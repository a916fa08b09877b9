import { compose, inverse, type Affine } from '../../../geom/affine.js';
import { box, noBox, transformBox, type Box } from '../../../geom/box.js';
import type { PointLike } from '../../../geom/point.js';

/** Traces shapes that are given in any object's coordinates, with lines that keep their width on the screen. */
export class Pen {
  #matrix: Readonly<Affine>;

  /** `fromStage` leads to the context's coordinates, in which `width` and `height` can be seen. */
  constructor(
    readonly context: CanvasRenderingContext2D,
    private readonly fromStage: Readonly<Affine>,
    readonly width: number,
    readonly height: number,
  ) {
    this.#matrix = fromStage;
  }

  /** Sets the coordinates of the shapes to come, by the matrix that leads from them to the stage's. */
  within(toStage: Readonly<Affine>): void {
    this.#matrix = compose(this.fromStage, toStage);
  }

  /** What can be seen, in those coordinates. */
  get view(): Box {
    const back = inverse(this.#matrix);
    return back ? transformBox(box(0, 0, this.width, this.height), back) : noBox();
  }

  /** A box's place in the context. */
  place(area: Readonly<Box>): Box {
    return transformBox(area, this.#matrix);
  }

  point(x: number, y: number): PointLike {
    const { a, b, c, d, tx, ty } = this.#matrix;
    return { x: a * x + c * y + tx, y: b * x + d * y + ty };
  }

  /** Adds a line through points, given as x, y, x, y… */
  line(...coordinates: number[]): void {
    for (let i = 0; i < coordinates.length; i += 2) {
      const { x, y } = this.point(coordinates[i], coordinates[i + 1]);
      this.context[i === 0 ? 'moveTo' : 'lineTo'](x, y);
    }
  }

  box({ left, top, right, bottom }: Readonly<Box>): void {
    this.line(left, top, right, top, right, bottom, left, bottom, left, top);
  }

  /** Draws what has been traced, over a dark line that shows it on any picture, and begins afresh. */
  stroke(color: string, width = 1, fill = 0): void {
    const { context } = this;
    context.fillStyle = color;
    context.globalAlpha = fill;
    if (fill > 0) context.fill();
    context.globalAlpha = 0.45;
    context.strokeStyle = '#000';
    context.lineWidth = width + 1.5;
    context.stroke();
    context.globalAlpha = 1;
    context.strokeStyle = color;
    context.lineWidth = width;
    context.stroke();
    context.beginPath();
  }
}
