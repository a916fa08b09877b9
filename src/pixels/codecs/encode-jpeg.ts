import { createContext2d } from '../../platform/canvas.js';
import type { PixelBuffer } from '../buffer.js';

/** `quality` runs from 1 to 100. Translucent pixels come out as they look on white. */
export function encodeJpeg({ width, height, data }: PixelBuffer, quality: number): Uint8Array<ArrayBuffer> {
  const context = createContext2d(width, height);
  const image = context.createImageData(width, height);
  const stored = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const onWhite = image.data;
  for (let i = 0; i < stored.length; i++) onWhite[i] = stored[i] + 255 - stored[i | 3];
  context.putImageData(image, 0, 0);
  // A data URL is the only synchronous way to the platform's encoder.
  const url = context.canvas.toDataURL?.('image/jpeg', quality / 100);
  if (!url?.startsWith('data:image/jpeg')) {
    throw new Error(`Cannot encode a ${width}×${height} JPEG here: that needs a page's canvas of this size, or Node`);
  }
  const text = atob(url.slice(url.indexOf(',') + 1));
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}
