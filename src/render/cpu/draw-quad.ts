import { affine } from '../../geom/affine.js';
import { box, frameOf, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import { NO_TINT } from '../../geom/tint.js';
import { blendRow, scalePixel } from '../../pixels/blend.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { intsOf } from '../../pixels/ops/region.js';
import type { Coverage } from '../item.js';
import { ALIGNED, quadOf, type BlendKernel, type Quad } from '../quad.js';
import { sampleRow, tintRow } from './sample-row.js';

let row = /* @__PURE__ */ new Int32Array(256);

/** Draws a quad whose images are pixel buffers, on a target that shows `window` of the quad's space. */
export function drawQuad(target: PixelBuffer, quad: Quad, window: Readonly<Box>): void {
  const area = intersectBoxes(quad, window);
  if (!quad.image || !hasArea(area)) return;
  if (quad.blendKernel) drawThroughKernel(target, quad, quad.blendKernel, window, area);
  else drawRows(target, quad, window, area, quad.coverage);
}

function drawRows(target: PixelBuffer, quad: Quad, window: Readonly<Box>, area: Box, coverage: Coverage | null): void {
  const image = quad.image as PixelBuffer;
  const pixels = intsOf(image);
  const out = intsOf(target);
  const mask = coverage?.image as PixelBuffer | undefined;
  const blend = blendRow(quad.blend);
  const { left } = area;
  const count = area.right - left;
  if (row.length < count) row = new Int32Array(count);

  for (let y = area.top; y < area.bottom; y++) {
    const to = (y - window.top) * target.width + left - window.left;
    if (quad.sampling === ALIGNED) {
      const from = (y + quad.ty) * image.width + left + quad.tx;
      if (quad.tint === NO_TINT && !mask) {
        blend(out, to, pixels, from, count);
        continue;
      }
      for (let i = 0; i < count; i++) row[i] = pixels[from + i];
    } else {
      sampleRow(row, quad, pixels, image.width, left, y, count);
    }
    if (quad.tint !== NO_TINT) tintRow(row, count, quad.tint);
    if (mask && coverage) {
      const from = (y - coverage.y) * mask.width + left - coverage.x;
      for (let i = 0; i < count; i++) row[i] = scalePixel(row[i], mask.data[from + i] >>> 24);
    }
    blend(out, to, row, 0, count);
  }
}

function drawThroughKernel(
  target: PixelBuffer,
  quad: Quad,
  blend: BlendKernel,
  window: Readonly<Box>,
  area: Box,
): void {
  const [backdrop, front, result] = [0, 1, 2].map(() => createBuffer(widthOf(area), heightOf(area)));
  drawQuad(backdrop, quadOf(target, window.left, window.top), area);
  drawRows(front, quad, area, area, null);
  runBlendKernel(blend, area, backdrop, front, result);
  drawRows(target, quadOf(result, area.left, area.top), window, area, quad.coverage);
}

/** All three buffers show `area`. */
export function runBlendKernel(
  { kernel, x, y, scale }: BlendKernel,
  area: Readonly<Box>,
  backdrop: PixelBuffer,
  front: PixelBuffer,
  result: PixelBuffer,
): void {
  const all = box(0, 0, result.width, result.height);
  const placement = affine(1 / scale, 0, 0, 1 / scale, (area.left - x) / scale, (area.top - y) / scale);
  kernel.run(
    result,
    all,
    placement,
    [backdrop, front].map((buffer) => ({ buffer, box: frameOf(buffer) })),
  );
}
