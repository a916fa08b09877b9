import { frameOf, growBox, hasArea, intersectBoxes, moveBox, type Box } from '../../geom/box.js';
import type { PixelBuffer } from '../buffer.js';
import { passGrowth, type Pass } from '../pass.js';
import { applyPass } from '../passes/run-pass.js';
import { copyRows, intsOf, OPAQUE, transfer } from './region.js';

/** The pixels that a pass makes of `area`. A filter that does nothing has no pass. */
export function filteredBox(area: Box, pass: Pass | undefined): Box {
  return pass ? growBox(area, passGrowth(pass)) : area;
}

/** Raises every alpha in `area` to 255. Translucent pixels come out as on black. */
export function makeOpaque(buffer: PixelBuffer, area: Box): void {
  const data = intsOf(buffer);
  const { left, top, right, bottom } = intersectBoxes(area, frameOf(buffer));
  for (let row = top * buffer.width; row < bottom * buffer.width; row += buffer.width) {
    for (let i = row + left, end = row + right; i < end; i++) data[i] |= OPAQUE;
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
  const input = frameOf(source);
  const output = intersectBoxes(area, input);
  if (!hasArea(output)) return;
  // Flash runs a shader to the source's far edges, whatever the rectangle's size.
  if (pass?.kind === 'kernel') Object.assign(output, { right: input.right, bottom: input.bottom });
  Object.assign(output, filteredBox(output, pass));
  // Between opaque bitmaps nothing spreads past the picture, and the emptiness beyond it must not darken its edge.
  if (targetIsOpaque && sourceIsOpaque) intersectBoxes(output, input, output);
  if (pass) {
    const flatten = !targetIsOpaque ? null : sourceIsOpaque ? 'keepColors' : 'onBlack';
    return applyPass(pass, source, { input, output, originX: area.left, originY: area.top }, target, dx, dy, flatten);
  }
  copyRows(transfer(target, source, output, dx, dy));
  if (targetIsOpaque && !sourceIsOpaque) makeOpaque(target, moveBox(output, dx, dy));
}
