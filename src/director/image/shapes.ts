import { box, heightOf, widthOf, type Box } from '../../geom/box.js';
import type { PixelBuffer } from '../../pixels/buffer.js';

export const SHAPE_TYPES = ['line', 'rect', 'oval', 'roundRect'] as const;
export type ShapeType = (typeof SHAPE_TYPES)[number];

/** A rectangle whose corners are quarter ellipses: none for a rect, half its size for an oval. */
interface RoundedBox extends Box {
  readonly radiusX: number;
  readonly radiusY: number;
}

export function roundedBox(type: ShapeType, { left, top, right, bottom }: Box, radius: number): RoundedBox {
  const edges = box(Math.min(left, right), Math.min(top, bottom), Math.max(left, right), Math.max(top, bottom));
  const halfWidth = widthOf(edges) / 2;
  const halfHeight = heightOf(edges) / 2;
  if (type === 'oval') return { ...edges, radiusX: halfWidth, radiusY: halfHeight };
  const corner = type === 'rect' ? 0 : Math.min(radius, halfWidth, halfHeight);
  return { ...edges, radiusX: corner, radiusY: corner };
}

/** How many pixels at each end of row `y` have their centres outside the shape. */
function insetAt({ top, bottom, radiusX, radiusY }: RoundedBox, y: number): number {
  if (y < top || y >= bottom) return Infinity;
  const intoCorner = radiusY - Math.min(y + 0.5 - top, bottom - y - 0.5);
  return intoCorner > 0 ? Math.round(radiusX * (1 - Math.sqrt(1 - (intoCorner / radiusY) ** 2))) : 0;
}

function fillRow({ width, height, data }: PixelBuffer, y: number, left: number, right: number, pixel: number): void {
  if (y < 0 || y >= height || right <= 0) return;
  data.fill(pixel, y * width + Math.max(0, left), y * width + Math.min(width, right));
}

/** Paints the outer `lineSize` pixels of the shape with `border`, and the rest with `inside` unless that is null. */
export function paintShape(
  target: PixelBuffer,
  shape: RoundedBox,
  lineSize: number,
  border: number,
  inside: number | null,
): void {
  for (let y = Math.max(0, shape.top); y < Math.min(target.height, shape.bottom); y++) {
    const outer = insetAt(shape, y);
    // Inside is where a round pen fits wholly. A second, smaller oval would leave gaps in a thin outline.
    let inner = outer;
    for (let dy = -lineSize; dy <= lineSize && inner < Infinity; dy++) {
      inner = Math.max(inner, insetAt(shape, y + dy) + Math.floor(Math.sqrt(lineSize * lineSize - dy * dy)));
    }
    const { left, right } = shape;
    if (left + inner >= right - inner) {
      fillRow(target, y, left + outer, right - outer, border);
      continue;
    }
    fillRow(target, y, left + outer, left + inner, border);
    fillRow(target, y, right - inner, right - outer, border);
    if (inside !== null) fillRow(target, y, left + inner, right - inner, inside);
  }
}

/** Drags a square pen from the pixel (left, top) to the pixel (right, bottom), both included. */
export function paintLine(target: PixelBuffer, ends: Box, lineSize: number, pixel: number): void {
  const downward = ends.top <= ends.bottom ? ends : box(ends.right, ends.bottom, ends.left, ends.top);
  const { left: x0, top: y0, right: x1, bottom: y1 } = downward;
  const run = Math.abs(x1 - x0);
  const rise = y1 - y0;
  // The first and last steps sideways that the pen's centre takes on a row, counted from the start.
  const firstStep = (row: number): number =>
    run > rise ? Math.max(0, Math.ceil(((row - 0.5) * run) / rise)) : Math.round((row * run) / (rise || 1));
  const lastStep = (row: number): number => (run > rise ? Math.min(run, firstStep(row + 1) - 1) : firstStep(row));
  const before = (lineSize - 1) >> 1;
  const after = lineSize - 1 - before;
  for (let y = Math.max(0, y0 - before); lineSize > 0 && y <= Math.min(target.height - 1, y1 + after); y++) {
    const first = firstStep(Math.max(0, y - after - y0));
    const last = lastStep(Math.min(rise, y + before - y0));
    const [left, right] = x1 >= x0 ? [x0 + first, x0 + last] : [x0 - last, x0 - first];
    fillRow(target, y, left - before, right + after + 1, pixel);
  }
}
