import { affine, compose, inverse, type Affine } from '../../geom/affine.js';
import { box, hasArea, heightOf, transformBox, widthOf, type Box } from '../../geom/box.js';
import type { PixelBuffer } from '../../pixels/buffer.js';
import type { Sheet } from './tilings.js';

/** Copies the part `from` of a picture to the part `to` of the target. Both are boxes on the sheet. */
export type PiecePainter = (picture: PixelBuffer, from: Box, to: Box) => void;

/** Antialiasing reaches this far outside a turned sheet. */
const FRINGE = 2;

/** The painter for a sheet that lies square on the pictures' pixels. It does not scale. */
export function squarePainter({ width, data }: PixelBuffer): PiecePainter {
  return ({ data: source }, from, to) => {
    const shift = (from.top - to.top) * width + from.left - to.left;
    for (let y = to.top; y < to.bottom; y++) {
      for (let at = y * width + to.left, end = y * width + to.right; at < end; at++) data[at] = source[at + shift];
    }
  };
}

/**
 * The painter for a sheet that `placement` turns, skews or flips. The pictures stay as the screen showed them and
 * move by whole pixels, so they are never resampled; only the pieces' outlines are turned.
 */
export function turnedPainter({ width, height, data }: PixelBuffer, sheet: Sheet, placement: Affine): PiecePainter {
  const back = inverse(placement) ?? affine();
  return ({ data: source }, from, to) => {
    if (!hasArea(to)) return;
    const scaleX = widthOf(from) / widthOf(to);
    const scaleY = heightOf(from) / heightOf(to);
    const onSheet = affine(scaleX, 0, 0, scaleY, from.left - to.left * scaleX, from.top - to.top * scaleY);
    const { a, b, c, d, tx, ty } = compose(placement, compose(onSheet, back));
    // Outer pieces take the sheet's antialiased fringe too, unless they would be sliding out over it.
    const fringeX = from.left === to.left && scaleX === 1 ? FRINGE : 0;
    const fringeY = from.top === to.top && scaleY === 1 ? FRINGE : 0;
    const left = to.left || -fringeX;
    const top = to.top || -fringeY;
    const right = to.right + (to.right === sheet.width ? fringeX : 0);
    const bottom = to.bottom + (to.bottom === sheet.height ? fringeY : 0);
    const reach = transformBox(box(left, top, right, bottom), placement);
    for (let y = Math.max(0, Math.floor(reach.top)) + 0.5; y < Math.min(height, reach.bottom + 1); y++) {
      const rowU = back.c * y + back.tx;
      const rowV = back.d * y + back.ty;
      // Narrows the search along the row. The test below decides, so that neighbours neither overlap nor part.
      const start = Math.max(
        0,
        reach.left,
        entry(left - rowU, right - rowU, back.a),
        entry(top - rowV, bottom - rowV, back.b),
      );
      const end = Math.min(
        reach.right,
        -entry(rowU - right, rowU - left, back.a),
        -entry(rowV - bottom, rowV - top, back.b),
      );
      for (let x = Math.floor(start) + 0.5; x < end + 0.5 && x < width; x++) {
        const u = back.a * x + rowU;
        const v = back.b * x + rowV;
        if (u < left || u >= right || v < top || v >= bottom) continue;
        // The slight excess keeps a move of exactly half a pixel from rounding both ways within one piece.
        const column = Math.floor(a * x + c * y + tx + 1e-6);
        const row = Math.floor(b * x + d * y + ty + 1e-6);
        const inside = column >= 0 && column < width && row >= 0 && row < height;
        data[(y - 0.5) * width + x - 0.5] = inside ? source[row * width + column] : 0;
      }
    }
  };
}

/** The least x at which x · slope lies between `low` and `high`; −Infinity if x makes no difference. */
function entry(low: number, high: number, slope: number): number {
  return slope === 0 ? -Infinity : (slope > 0 ? low : high) / slope;
}
