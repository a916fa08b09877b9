import type { PixelBuffer } from '../pixels/buffer.js';
import { encodeJpeg } from '../pixels/codecs/encode-jpeg.js';
import { encodePng } from '../pixels/codecs/encode-png.js';
import { describeValue } from '../platform/errors.js';
import { ENCODE, type Encoder } from './encoder.js';

/**
 * Makes `BitmapData.encode` write a PNG.
 * @example
 * const bytes = bitmap.encode(bitmap.rect, new PNGEncoderOptions());
 */
export class PNGEncoderOptions implements Encoder {
  constructor(public fastCompression = false) {}

  /** @internal */
  [ENCODE](buffer: PixelBuffer, transparent: boolean): Uint8Array<ArrayBuffer> {
    return encodePng(buffer, transparent, this.fastCompression);
  }
}

/**
 * Makes `BitmapData.encode` write a JPEG, with a quality from 1 to 100.
 * @example
 * const bytes = bitmap.encode(bitmap.rect, new JPEGEncoderOptions(90));
 */
export class JPEGEncoderOptions implements Encoder {
  constructor(public quality = 80) {}

  /** @internal */
  [ENCODE](buffer: PixelBuffer): Uint8Array<ArrayBuffer> {
    const { quality } = this;
    if (!(quality >= 1 && quality <= 100)) {
      throw new RangeError(`JPEG quality runs from 1 to 100; got ${describeValue(quality)}`);
    }
    return encodeJpeg(buffer, quality);
  }
}
