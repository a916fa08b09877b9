import { heightOf, widthOf, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { runPass } from '../../pixels/passes/run-pass.js';
import type { PassStep } from '../backend.js';
import type { Quad } from '../quad.js';
import { drawQuad } from './draw-quad.js';

export function runSteps(buffer: PixelBuffer, steps: readonly PassStep[]): PixelBuffer {
  for (const { pass, area } of steps) runPass(pass, buffer, area);
  return buffer;
}

/** `Backend.compose`, for quads whose images are pixel buffers. A `buffer` must be clear. */
export function composePixels(
  quads: readonly Quad[],
  window: Readonly<Box>,
  steps: readonly PassStep[],
  buffer = createBuffer(widthOf(window), heightOf(window)),
): PixelBuffer {
  for (const quad of quads) drawQuad(buffer, quad, window);
  return runSteps(buffer, steps);
}
