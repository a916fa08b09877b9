import { numberIn, wholeNumberIn } from '../checks.js';
import { blockCount, stretch } from '../stretch.js';
import { imageOf, surfaceOf, type ImageObject, type ImageSource } from './image-object.js';

/**
 * A new image in blocks of about `step` × `factor` pixels: the source shrunk by that much and stretched back.
 * Step 0 is a plain copy.
 *
 * @example
 * shown.image = mosaic(original, ++step);
 */
export function mosaic(source: ImageSource, step: number, factor = 4): ImageObject {
  const surface = surfaceOf('source', source);
  const blockSize = Math.max(1, wholeNumberIn('step', step, 0) * numberIn('factor', factor, 1));
  const { width, height } = surface.buffer;
  const small = stretch(surface.buffer, blockCount(width, blockSize), blockCount(height, blockSize));
  return imageOf({ ...surface, buffer: stretch(small, width, height) });
}
