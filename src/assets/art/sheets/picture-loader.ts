import { BitmapData, wrapPixels } from '../../../bitmap/bitmap-data.js';
import { loadImage } from '../../../pixels/codecs/decode-image.js';
import type { ByteSource, LoadOptions } from '../../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';

/** A gigabyte: sixteen pages of 4096 × 4096. */
export const MAX_SHEET_PIXELS = 2 ** 28;

/** Loads a sheet's pictures, each once, within one limit and with one progress. `name` is what errors call the sheet. */
export function pictureLoader(
  name: string,
  { signal, onProgress }: LoadOptions,
): (image: ByteSource | BitmapData) => Promise<BitmapData> {
  const loads = new Map<ByteSource, Promise<BitmapData>>();
  const progress = new Map<ByteSource, [loaded: number, total: number]>();
  let pixels = 0;
  const onSize = (width: number, height: number): void => {
    if ((pixels += width * height) <= MAX_SHEET_PIXELS) return;
    throw new LoadError(name, 'tooLarge', `its images have more than ${MAX_SHEET_PIXELS} pixels in all`);
  };
  async function load(image: ByteSource): Promise<BitmapData> {
    const report = (loaded: number, total: number): void => {
      const all = [...progress.set(image, [loaded, total]).values()];
      const sum = (i: number): number => all.reduce((sum, each) => sum + each[i], 0);
      onProgress?.(sum(0), all.every(([, total]) => total) ? sum(1) : 0);
    };
    const { buffer, transparent } = await loadImage(image, { signal, onSize, onProgress: report });
    return wrapPixels(buffer, transparent);
  }
  return async (image) =>
    image instanceof BitmapData ? image : (loads.get(image) ?? loads.set(image, load(image)).get(image)!);
}
