import type { PixelBuffer } from '../../../pixels/buffer.js';
import { readCanvas } from '../../../pixels/canvas-io.js';
import { createContext2d } from '../../../platform/canvas.js';
import type { PaintOptions } from '../../../vector/paint-options.js';
import type { VectorArt } from '../../art.js';

// Making a canvas costs more than painting a small shape, so small art shares one.
const SHARED_SIDE = 256;
let shared: CanvasRenderingContext2D | undefined;

export function rasterize(art: VectorArt, options: PaintOptions): PixelBuffer {
  const { width, height } = options;
  const small = width <= SHARED_SIDE && height <= SHARED_SIDE;
  const context = small ? (shared ??= createContext2d(SHARED_SIDE, SHARED_SIDE)) : createContext2d(width, height);
  // Node's canvas replays everything ever drawn on it at each read, unless it is cleared whole.
  if (small) context.clearRect(0, 0, SHARED_SIDE, SHARED_SIDE);
  context.save();
  try {
    art.paint(context, options);
  } finally {
    context.restore();
  }
  return readCanvas(context, width, height);
}
