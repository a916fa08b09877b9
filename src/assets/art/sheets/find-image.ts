import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import { loadBytes, looksLikeHtml, MAX_TEXT_BYTES, type ByteSource } from '../../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { MAX_NAME_LENGTH, type Atlas, type Slips } from './atlas.js';
import { misfit } from './fit-frames.js';
import { baseName, isAbsent, relativePath, type SheetFolder } from './sheet-folder.js';

export interface ImageSearch {
  /** What errors call the sheet. */
  readonly name: string;
  readonly folder: SheetFolder;
  readonly slips: Slips;
  load(image: ByteSource | BitmapData): Promise<BitmapData>;
}

const stemOf = (path: string): string => baseName(path).replace(/\.\w+$/, '');
const endingOf = (path: string): string => /\.\w+$/.exec(path)?.[0] ?? '';

async function loadFirst(
  paths: readonly string[],
  { folder, load }: ImageSearch,
): Promise<{ path: string; picture: BitmapData } | null> {
  for (const path of new Set(paths)) {
    const source = path && folder.find(path);
    const picture =
      source && (await load(source).catch((error: unknown) => (isAbsent(error) ? null : Promise.reject(error))));
    if (picture) return { path, picture };
  }
  return null;
}

/** Whether the picture has a sheet of its own name, from which this one was then copied. */
async function hasOwnSheet(image: string, { folder }: ImageSearch): Promise<boolean> {
  const sheet = folder.find(image.replace(/(\.\w+)?$/, endingOf(folder.own))) as ByteSource | null;
  const found = sheet && (await loadBytes(sheet, { maxBytes: MAX_TEXT_BYTES }).catch(() => null));
  return !!found && !looksLikeHtml(found.bytes);
}

/**
 * Loads a page's picture. People rename a sheet's two files together and the old name stays inside, so a sheet of one
 * page is also tried with the picture that has its own name.
 */
export async function findImage(
  { pages, frames, namesFromPage }: Atlas,
  index: number,
  search: ImageSearch,
): Promise<BitmapData> {
  const page = pages[index];
  if (page.image.startsWith('data:')) return search.load(page.image);
  const written = relativePath(page.image.slice(0, MAX_NAME_LENGTH));
  const { own } = search.folder;
  const endings = ['.png', ...(/\.(jpe?g|webp|gif)$/i.test(written) ? [endingOf(written)] : [])];
  const namesakes = own && pages.length === 1 ? endings.map((ending) => stemOf(own) + ending) : [];
  // HaxeFlixel and Phaser are told the picture, so a sheet may name a GPU texture that nobody reads.
  const paths = /\.(atf|pvr|pvr\.\w+|ktx2?|dds|basis|astc)$/i.test(written) ? [] : [written, baseName(written)];
  const above = namesFromPage && written ? [`../${written}`, `../../${written}`] : [];
  const named = await loadFirst([...paths, ...above], search);
  const untried = namesakes.filter((path) => !paths.includes(path));
  if (!named) {
    const namesake = await loadFirst(untried, search);
    if (namesake) return namesake.picture;
    const cure = 'A bundler renames or drops it: pass the image option, or keep both files in the public folder';
    throw new LoadError(
      search.name,
      'missing',
      `its image "${written || namesakes[0] || '.png'}" was not found: there is no such file beside it. ${cure}`,
    );
  }
  if (stemOf(written) === stemOf(own)) return named.picture;
  const namesake = await loadFirst(untried, search).catch(() => null);
  if (!namesake) return named.picture;
  const [namedMisfit, namesakeMisfit] = [named, namesake].map(({ picture }) => misfit(frames, page, picture));
  if (namedMisfit < namesakeMisfit) return named.picture;
  const stale = namesakeMisfit < namedMisfit || (await hasOwnSheet(named.path, search));
  const { path, picture } = stale ? namesake : named;
  search.slips.add(
    `it names "${named.path}" and "${namesake.path}" lies beside it; "${path}" is used, unless the image option is passed`,
  );
  return picture;
}
