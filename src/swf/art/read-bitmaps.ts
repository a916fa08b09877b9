import { wrapPixels, type BitmapData } from '../../bitmap/bitmap-data.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { sizeProblem } from '../../pixels/ops/limits.js';
import type { SwfFile } from '../characters.js';
import { applyAlpha, isPicture, readPicture } from '../format/bitmaps/jpeg.js';
import { isLossless, readLossless, type PackedBitmap } from '../format/bitmaps/lossless.js';
import { checkLimit } from '../format/limits.js';

/** In all the bitmaps of a file: a gigabyte. */
const MAX_PIXELS = 2 ** 28;

/**
 * Adds the bitmaps of a file. Every size is checked before any is decoded. The platform's decoders cannot be waited for
 * later, so they run now; pixels are read from them, and lossless ones unpacked, when first needed.
 */
export async function readBitmaps({ name, movie, characters, warn }: SwfFile): Promise<void> {
  let pixels = 0;
  const countPixels = ({ width, height }: { width: number; height: number }): void => {
    const problem = width * height > 0 && sizeProblem(width, height);
    if (problem) throw new RangeError(`it has a bitmap that is too large: ${problem}`);
    checkLimit((pixels += width * height), MAX_PIXELS, 'its bitmaps have more pixels than #');
  };
  const add = (id: number, { decode, transparent }: PackedBitmap): void => {
    let bitmap: BitmapData | undefined;
    characters.set(id, { kind: 'bitmap', bitmap: () => (bitmap ??= wrapPixels(decode(), transparent)) });
  };
  const leaveOut = (id: number, error: unknown): void => {
    const refused = error instanceof LoadError;
    if (refused ? error.reason === 'tooLarge' : !(error instanceof SyntaxError))
      throw refused ? new RangeError(`it has a bitmap that is too large: ${error.detail}`) : error;
    warn(id, `a bitmap is left out, since ${refused ? error.detail : (error as Error).message}`);
  };

  const hasPictures = [...movie.definitions.values()].some(({ code }) => isPicture(code));
  const codec = hasPictures ? await import('../../pixels/codecs/decode-image.js') : null;
  const openers: (() => Promise<void>)[] = [];
  for (const [id, tag] of movie.definitions) {
    try {
      if (isLossless(tag.code)) {
        const packed = readLossless(tag);
        countPixels(packed);
        add(id, packed);
      } else if (isPicture(tag.code)) {
        const { file, alpha } = readPicture(tag, movie.jpegTables);
        const raster = codec!.checkRaster(file, name);
        countPixels(raster);
        const keep = (read: PackedBitmap['decode']): void =>
          add(id, {
            ...raster,
            transparent: raster.transparent || !!alpha,
            decode() {
              const buffer = read();
              try {
                if (alpha) applyAlpha(buffer, alpha);
              } catch {
                warn(id, 'a JPEG is opaque, since its alpha is damaged');
              }
              return buffer;
            },
          });
        openers.push(() => raster.open().then(keep, (error: unknown) => leaveOut(id, error)));
      }
    } catch (error) {
      leaveOut(id, error);
    }
  }
  await Promise.all(openers.map((open) => open()));
}
