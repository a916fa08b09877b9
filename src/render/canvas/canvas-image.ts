import { areaOf, boxContains, frameOf, heightOf, widthOf, type Box } from '../../geom/box.js';
import { writeCanvas } from '../../pixels/canvas-io.js';
import { cropped } from '../../pixels/ops/region.js';
import { createContext2d } from '../../platform/canvas.js';
import type { CpuImage } from '../cpu/cpu-backend.js';

type Context = CanvasRenderingContext2D;

/** Browsers refuse larger canvases. */
export const MAX_COPY_SIDE = 8192;
/** Frames that overlap could fill any memory, so their copies are dropped past this many times the image's area. */
const MOST_COVER = 4;

/** An image that is copied to a canvas of its own once it has lasted for more than a frame. */
export interface CanvasImage extends CpuImage {
  readonly madeAt: number;
  copy: Context | null;
  /** Where the copy is out of date. */
  stale: Readonly<Box>[];
  /** Copies of single frames, and their area in all. */
  parts: { readonly canvases: Map<number, HTMLCanvasElement>; area: number } | null;
}

export function copyOf(image: CanvasImage): Context {
  if (!image.copy) {
    image.copy = createContext2d(image.width, image.height);
    image.stale = [frameOf(image)];
  }
  for (let area = image.stale.pop(); area; area = image.stale.pop()) {
    writeCanvas(image.copy, boxContains(area, frameOf(image)) ? image : cropped(image, area), area.left, area.top);
  }
  return image.copy;
}

/** One frame by itself. When a canvas smooths a part of a picture, it mixes in the pixels around that part. */
export function copyOfPart(image: CanvasImage, frame: Readonly<Box>): HTMLCanvasElement {
  const side = MAX_COPY_SIDE + 1;
  const key = ((frame.left * side + frame.top) * side + frame.right) * side + frame.bottom;
  const known = image.parts?.canvases.get(key);
  if (known) return known;
  if (!image.parts || image.parts.area > MOST_COVER * image.width * image.height) {
    image.parts = { canvases: new Map(), area: 0 };
  }
  const context = createContext2d(widthOf(frame), heightOf(frame));
  writeCanvas(context, cropped(image, frame));
  image.parts.area += areaOf(frame);
  image.parts.canvases.set(key, context.canvas);
  return context.canvas;
}
