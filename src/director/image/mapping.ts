import {
  box,
  hasArea,
  heightOf,
  includeBox,
  intersectBoxes,
  noBox,
  pixelBox,
  widthOf,
  type Box,
} from '../../geom/box.js';
import type { PixelBuffer } from '../../pixels/buffer.js';
import { nearest } from '../stretch.js';
import type { Quad } from './geometry.js';

/** Says which source pixel lands on each pixel of the destination. */
export interface Mapping {
  /** The destination pixels that may be reached. */
  readonly area: Box;
  /** Fills `indices` with an index into the source, or −1, for each pixel of row `y` of the area. */
  row(y: number, indices: Int32Array): void;
}

export function rectMapping(target: PixelBuffer, to: Box, source: PixelBuffer, from: Box): Mapping {
  const area = intersectBoxes(to, box(0, 0, target.width, target.height));
  const columns = new Int32Array(hasArea(area) ? widthOf(area) : 0).map((_, i) => {
    const x = from.left + nearest(area.left + i - to.left, widthOf(to), widthOf(from));
    return x >= 0 && x < source.width ? x : -1;
  });
  return {
    area,
    row(y, indices): void {
      const row = from.top + nearest(y - to.top, heightOf(to), heightOf(from));
      const start = row * source.width;
      if (row < 0 || row >= source.height) indices.fill(-1);
      else for (let i = 0; i < columns.length; i++) indices[i] = columns[i] < 0 ? -1 : start + columns[i];
    },
  };
}

/** Settles a centre that falls exactly between two source pixels as a plain stretch does, despite rounding error. */
const NUDGE = 1e-12;

/** Inverts the bilinear patch p(u, v) = a + u·e + v·f + u·v·g at the centre of each destination pixel. */
export function quadMapping(target: PixelBuffer, quad: Quad, source: PixelBuffer, from: Box): Mapping {
  const bounds = quad.reduce((all, { x, y }) => includeBox(all, box(x, y, x, y)), noBox());
  const area = intersectBoxes(pixelBox(bounds), box(0, 0, target.width, target.height));
  const [a, b, c, d] = quad;
  const [ex, ey, fx, fy] = [b.x - a.x, b.y - a.y, d.x - a.x, d.y - a.y];
  const [gx, gy] = [c.x - d.x - ex, c.y - d.y - ey];
  const k2 = gx * fy - gy * fx;

  const sourceIndex = (hx: number, hy: number, root: number): number => {
    const v = root + NUDGE;
    if (!(v >= 0 && v < 1)) return -1;
    const alongX = ex + gx * root;
    const alongY = ey + gy * root;
    const u = NUDGE + (Math.abs(alongX) > Math.abs(alongY) ? (hx - fx * root) / alongX : (hy - fy * root) / alongY);
    if (!(u >= 0 && u < 1)) return -1;
    const x = from.left + Math.floor(u * widthOf(from));
    const y = from.top + Math.floor(v * heightOf(from));
    return x >= 0 && x < source.width && y >= 0 && y < source.height ? y * source.width + x : -1;
  };

  return {
    area,
    row(y, indices): void {
      const hy = y + 0.5 - a.y;
      for (let i = 0; i < indices.length; i++) {
        const hx = area.left + i + 0.5 - a.x;
        const k1 = ex * fy - ey * fx + hx * gy - hy * gx;
        const k0 = hx * ey - hy * ex;
        // The roots of k2·v² + k1·v + k0, in the form that stays accurate as a quad nears a parallelogram.
        const q = -(k1 + (k1 < 0 ? -1 : 1) * Math.sqrt(k1 * k1 - 4 * k0 * k2)) / 2;
        const index = sourceIndex(hx, hy, k0 / q);
        indices[i] = index < 0 && k2 !== 0 ? sourceIndex(hx, hy, q / k2) : index;
      }
    },
  };
}
