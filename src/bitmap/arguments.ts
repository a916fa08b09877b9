import { RECIPE, type BitmapFilter } from '../filters/bitmap-filter.js';
import type { Box } from '../geom/box.js';
import type { PointLike } from '../geom/point.js';
import { roundEdges, type RectangleLike } from '../geom/rectangle-boxes.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import type { Pass } from '../pixels/pass.js';
import { PIXELS, type HasPixels } from '../pixels/source.js';
import { ArgumentError, describeValue } from '../platform/errors.js';

/** Throws a TypeError that names the argument unless `value` has `key`. */
export function need<T>(value: T, key: PropertyKey, what: string): NonNullable<T> {
  if (typeof value === 'object' && value && key in value) return value;
  throw new TypeError(`BitmapData expected ${what}; got ${describeValue(value)}`);
}

/** An infinite edge stays far outside any bitmap, and NaN is 0. */
const keepOutside = (edge: number): number => Math.max(-1e9, Math.min(1e9, edge)) || 0;

/** The pixels that an operation is to work on. */
export function pixelsOf(rect: RectangleLike): Box {
  return roundEdges(need(rect, 'width', 'a Rectangle'), keepOutside);
}

/** How far `area` moves when its top left goes to `point`. */
export function shiftTo(area: Box, point: PointLike): [dx: number, dy: number] {
  const { x, y } = need(point, 'x', 'a Point');
  return [(x | 0) - area.left, (y | 0) - area.top];
}

/** The pixels of an argument that must be a live `BitmapData`. */
export function bufferOf(bitmap: HasPixels): PixelBuffer {
  const { buffer } = need(bitmap, PIXELS, 'a BitmapData')[PIXELS];
  if (!buffer) throw new ArgumentError('Invalid BitmapData: it has been disposed');
  return buffer;
}

/** Every filter is one pass, or none if it does nothing. */
export function passOf(filter: BitmapFilter): Pass | undefined {
  return need(filter, RECIPE, 'a filter')[RECIPE]().passes(1)[0];
}
