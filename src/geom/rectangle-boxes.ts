import { box, type Box } from './box.js';
import type { PointLike } from './point.js';
import { Rectangle } from './rectangle.js';
import { roundEven } from './twips.js';

export interface RectangleLike extends PointLike {
  readonly width: number;
  readonly height: number;
}

export function toRectangle({ left, top, right, bottom }: Readonly<Box>): Rectangle {
  return new Rectangle(left, top, right - left, bottom - top);
}

/** Flash rounds a rectangle's edges to whole pixels, not its size. `tame` first gives each edge a finite value. */
export function roundEdges({ x, y, width, height }: RectangleLike, tame: (edge: number) => number): Box {
  return box(roundEven(tame(x)), roundEven(tame(y)), roundEven(tame(x + width)), roundEven(tame(y + height)));
}
