import {
  areaOf,
  frameOf,
  hasArea,
  heightOf,
  includeBox,
  intersectBoxes,
  moveBox,
  widthOf,
  type Box,
} from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../buffer.js';
import type { KernelPass, Pass, PassArea } from '../pass.js';
import { blur } from './blur.js';
import { colorMatrix } from './color-matrix.js';
import { convolve } from './convolve.js';
import { displace } from './displace.js';
import { fillAround, gather, openKernels, roomFor, scatter, type Flatten, type Job } from './job.js';
import { shade } from './shade.js';

/** Runs a pass in place, and returns the buffer. Pixels outside the area's output become transparent. */
export function runPass(pass: Pass, buffer: PixelBuffer, area: PassArea): PixelBuffer {
  applyPass(pass, buffer, area, buffer, 0, 0);
  fillAround(buffer.data, 0, frameOf(buffer), area.output, 0);
  return buffer;
}

/**
 * Writes the area's output to `target`, moved by the shift and clipped, and touches nothing else. The area is in whole
 * pixels of `source`, and may reach past it. `target` may be `source`.
 */
export function applyPass(
  pass: Pass,
  source: PixelBuffer,
  area: PassArea,
  target: PixelBuffer,
  shiftX: number,
  shiftY: number,
  flatten: Flatten = null,
): void {
  const output = intersectBoxes(area.output, moveBox(frameOf(target), -shiftX, -shiftY));
  if (!hasArea(output)) return;
  const held = intersectBoxes(area.input, frameOf(source));
  const job: Job = { source, area, held, output, target, shiftX, shiftY, flatten };
  switch (pass.kind) {
    case 'blur':
      return blur(pass, job);
    case 'shade':
      return shade(pass, job);
    case 'colorMatrix':
      return colorMatrix(pass, job);
    case 'convolve':
      return convolve(pass, job);
    case 'displace':
      return displace(pass, job);
    case 'kernel':
      return runKernel(pass, job);
  }
}

function runKernel({ kernel, scale }: KernelPass, job: Job): void {
  const { area, output, held } = job;
  // A kernel wants its input and its target to be the same size.
  const frame = hasArea(held) ? includeBox({ ...output }, held) : output;
  const fed = createBuffer(widthOf(frame), heightOf(frame));
  const result = createBuffer(fed.width, fed.height);
  gather(job, frame, fed.data, 0);

  const inFrame = (part: Readonly<Box>): Box => moveBox(part, -frame.left, -frame.top);
  const tx = (frame.left - area.originX) / scale;
  const ty = (frame.top - area.originY) / scale;
  const image = { buffer: fed, box: inFrame(hasArea(held) ? held : frame) };
  kernel.run(result, inFrame(output), { a: 1 / scale, b: 0, c: 0, d: 1 / scale, tx, ty }, [image]);

  const workspace = openKernels(roomFor(4 * areaOf(output)));
  gather({ source: result, held: frameOf(result) }, inFrame(output), workspace.words, 0);
  scatter(job, output, workspace, 0);
}
