import { heightOf, widthOf, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { runPass } from '../../pixels/passes/run-pass.js';
import type { PassStep } from '../backend.js';
import type { Quad } from '../quad.js';
import { drawQuad } from './draw-quad.js';

/** `Backend.compose`, for quads whose images are pixel buffers. */
export function composePixels(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[]): PixelBuffer {
  const buffer = createBuffer(widthOf(window), heightOf(window));
  for (const quad of quads) drawQuad(buffer, quad, window);
  for (const { pass, area } of steps) runPass(pass, buffer, area);
  return buffer;
}
