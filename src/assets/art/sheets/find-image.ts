import type { BitmapData } from '../../../display/bitmap/bitmap-data.js';
import type { ByteSource } from '../../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import type { Atlas } from './atlas.js';

/** Loads one of the images that a sheet's file names, from beside that file. `name` is what errors call the file. */
export async function findImage(
  source: ByteSource,
  { images }: Atlas,
  index: number,
  name: string,
  load: (image: string) => Promise<BitmapData>,
): Promise<BitmapData> {
  const image = images[index];
  if (image.startsWith('data:')) return load(image);
  const given = typeof source === 'string' || source instanceof URL ? String(source) : '';
  if (!given || /^(\s*[<{]|data:|blob:)/.test(given)) {
    throw new LoadError(name, 'missing', `there is no folder to find its image "${image}" in; pass the image option`);
  }
  const isUrl = /^\w{2,}:/.test(given);
  const file = isUrl ? given.replace(/[?#].*/, '') : given;
  const namesake = file.replace(/(\.\w+)?$/, '.png');
  // Exporters often write a path on the artist's own disk, of which only the name counts.
  const path = image.replaceAll('\\', '/').replace(/^(\/|\w+:).*\/|^\//, '');
  const named = file.replace(/[^/\\]*$/, '') + (isUrl ? path.replace(/[%?#]/g, encodeURIComponent) : path);
  if (!image || named === namesake) return load(namesake);
  return load(named).catch((error: unknown) => {
    if (images.length > 1 || !(error instanceof LoadError)) throw error;
    // People rename the two files together, and the old name stays inside.
    const absent = error.reason === 'missing' || error.detail.includes('HTML');
    return absent ? load(namesake).catch(() => Promise.reject(error)) : Promise.reject(error);
  });
}
