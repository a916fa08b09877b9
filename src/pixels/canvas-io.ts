import { checkReadBack } from '../platform/canvas.js';
import { premultiply, unmultiply, type PixelBuffer } from './buffer.js';

/** Reads `width` × `height` pixels of a canvas, from (x, y). */
export function readCanvas(
  context: CanvasRenderingContext2D,
  width: number,
  height: number,
  x = 0,
  y = 0,
): PixelBuffer {
  checkReadBack();
  const bytes = context.getImageData(x, y, width, height).data;
  const pixels = new Int32Array(bytes.buffer, bytes.byteOffset, width * height);
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    if (pixel !== 0 && pixel >>> 24 !== 255) pixels[i] = premultiply(pixel);
  }
  return { width, height, data: new Uint32Array(bytes.buffer, bytes.byteOffset, width * height) };
}

/** Fresh memory for a whole large picture costs more than converting it. */
const STRIP_PIXELS = 2 ** 16;

/** Replaces the pixels of a canvas from (x, y) with the buffer. */
export function writeCanvas(
  context: CanvasRenderingContext2D,
  { width, height, data }: PixelBuffer,
  x = 0,
  y = 0,
): void {
  const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width));
  const image = context.createImageData(width, rows);
  const pixels = new Int32Array(image.data.buffer, image.data.byteOffset, width * rows);
  const source = new Int32Array(data.buffer, data.byteOffset, data.length);
  for (let next = 0; next < height; next += rows) {
    // The last strip overlaps the one before it.
    const top = Math.min(next, height - rows);
    for (let i = 0, from = top * width; i < pixels.length; i++) {
      const pixel = source[from + i];
      pixels[i] = pixel === 0 || pixel >>> 24 === 255 ? pixel : unmultiply(pixel);
    }
    context.putImageData(image, x, y + top);
  }
}
