import { createBuffer, premultiply, unmultiply, type PixelBuffer } from './buffer.js';

/** Reads the top left `width` × `height` pixels of a canvas. */
export function readCanvas(context: CanvasRenderingContext2D, width: number, height: number): PixelBuffer {
  const bytes = context.getImageData(0, 0, width, height).data;
  const straight = new Int32Array(bytes.buffer, bytes.byteOffset, width * height);
  const buffer = createBuffer(width, height);
  const out = new Int32Array(buffer.data.buffer);
  for (let i = 0; i < straight.length; i++) {
    const pixel = straight[i];
    const alpha = pixel >>> 24;
    if (alpha === 255) out[i] = pixel;
    else if (alpha !== 0) out[i] = premultiply(pixel);
  }
  return buffer;
}

/** Replaces the top left of a canvas with the buffer. */
export function writeCanvas(context: CanvasRenderingContext2D, { width, height, data }: PixelBuffer): void {
  const image = context.createImageData(width, height);
  const straight = new Uint32Array(image.data.buffer, image.data.byteOffset, width * height);
  for (let i = 0; i < straight.length; i++) straight[i] = unmultiply(data[i]);
  context.putImageData(image, 0, 0);
}
