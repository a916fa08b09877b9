import { growBox, hasArea, intersectBoxes, moveBox, type Box } from '../../geom/box.js';
import { unmultiply, type PixelBuffer } from '../buffer.js';
import { passGrowth, type Pass } from '../pass.js';
import { applyPass } from '../passes/run-pass.js';
import { boundsOf, copyRows, intsOf, OPAQUE, transfer } from './region.js';

/** The pixels that a pass makes of `area`. A filter that does nothing has no pass. */
export function filteredBox(area: Box, pass: Pass | undefined): Box {
  return pass ? growBox(area, passGrowth(pass)) : area;
}

/** Raises every alpha in `area` to 255. Translucent pixels keep their colour, or else come out as on black. */
export function makeOpaque(buffer: PixelBuffer, area: Box, keepColors: boolean): void {
  const data = intsOf(buffer);
  const { left, top, right, bottom } = intersectBoxes(area, boundsOf(buffer));
  for (let row = top * buffer.width; row < bottom * buffer.width; row += buffer.width) {
    for (let i = row + left, end = row + right; i < end; i++) {
      if (data[i] >> 24 !== -1) data[i] = (keepColors ? unmultiply(data[i]) : data[i]) | OPAQUE;
    }
  }
}

/** Filters `area` of `source` and replaces the pixels of `target` under the result, moved by (dx, dy). */
export function applyFilterPass(
  target: PixelBuffer,
  source: PixelBuffer,
  area: Box,
  [dx, dy]: readonly [number, number],
  pass: Pass | undefined,
  targetIsOpaque: boolean,
  sourceIsOpaque: boolean,
): void {
  const input = boundsOf(source);
  const output = intersectBoxes(area, input);
  if (!hasArea(output)) return;
  Object.assign(output, filteredBox(output, pass));
  // Between opaque bitmaps nothing spreads past the picture, and the emptiness beyond it must not darken its edge.
  if (targetIsOpaque && sourceIsOpaque) intersectBoxes(output, input, output);
  if (pass) applyPass(pass, source, { input, output, originX: area.left, originY: area.top }, target, dx, dy);
  else copyRows(transfer(target, source, output, dx, dy));
  if (!targetIsOpaque) return;

  let parts = [output];
  if (sourceIsOpaque && pass?.kind === 'blur') {
    // Only a border can have become translucent.
    const { left: x, top: y } = passGrowth(pass);
    parts = [{ right: x }, { bottom: y }, { left: input.right - x }, { top: input.bottom - y }].map((edge) =>
      intersectBoxes(output, { ...input, ...edge }),
    );
  }
  for (const part of parts) makeOpaque(target, moveBox(part, dx, dy), sourceIsOpaque);
}
