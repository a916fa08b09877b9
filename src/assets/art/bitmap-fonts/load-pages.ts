import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import type { PixelBuffer } from '../../../pixels/buffer.js';
import type { ByteSource } from '../../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { PIXELS } from '../../../pixels/source.js';
import type { FontOptions } from '../font-options.js';
import { MAX_NAME_LENGTH, pageOf, type Slips } from '../sheets/atlas.js';
import { findImage, type ImageSearch } from '../sheets/find-image.js';
import { pictureLoader } from '../sheets/picture-loader.js';
import { baseName, givenFolder, isAbsent, ownFolder, relativePath } from '../sheets/sheet-folder.js';
import type { FontData } from './font-data.js';

/** By id. */
export type Pages = ReadonlyMap<number, PixelBuffer>;

const UNREAD_PICTURES = /\.(tga|dds)$/i;

/** Looks beside the font for a page, as a PNG if it was exported as something that browsers cannot read. */
async function findPage(files: readonly string[], index: number, search: ImageSearch): Promise<BitmapData> {
  const { name, folder } = search;
  const pages = files.map((file) => pageOf(file.replace(UNREAD_PICTURES, '.png')));
  const path = relativePath(files[index].slice(0, MAX_NAME_LENGTH));
  const find = (own: string): Promise<BitmapData> =>
    findImage({ pages, frames: [] }, index, { ...search, folder: { ...folder, own } });
  // BMFont's usual "name_0.png" is no sign of a renamed font, and so no reason to ask the server for "name.png".
  const usual = baseName(path).startsWith(folder.own.replace(/(\.\w+)?$/, '_'));
  try {
    return await (usual
      ? find('').catch((error: unknown) => (isAbsent(error) ? find(folder.own) : Promise.reject(error)))
      : find(folder.own));
  } catch (error) {
    if (!isAbsent(error)) throw error;
    if (UNREAD_PICTURES.test(path)) {
      throw new LoadError(
        name,
        'format',
        `its page "${path}" is a TGA or DDS picture; export the font with PNG textures`,
      );
    }
    const cure = 'Keep it beside the font in the public folder, or pass it in the image option';
    throw new LoadError(name, 'missing', `its page ${path ? `"${path}"` : index} was not found. ${cure}`);
  }
}

export async function loadPages(
  data: FontData,
  source: ByteSource,
  name: string,
  options: FontOptions,
  slips: Slips,
): Promise<Pages> {
  const { image = [], files, signal } = options;
  const given = [image].flat() as (ByteSource | BitmapData)[];
  const pages = [...data.pages].sort(([a], [b]) => a - b);
  const paths = pages.map(([, path]) => path);
  const folder =
    files || given.length > 0
      ? givenFolder(source, files ?? {})
      : await ownFolder(source, slips, 'its pages unless the image option is passed');
  const load = pictureLoader(name, { signal });
  const loading = pages.map(async ([id], index) => {
    const picture = await (given[index] ? load(given[index]) : findPage(paths, index, { name, folder, slips, load }));
    // A copy, so that the font outlasts what its giver does with the bitmap.
    const isGiven = [...given, ...Object.values(files ?? {})].includes(picture);
    return [id, (isGiven ? picture.clone() : picture)[PIXELS].buffer!] as const;
  });
  return new Map(await Promise.all(loading));
}
