import { BitmapData } from '../../../bitmap/bitmap-data.js';
import { sourceName, type ByteSource } from '../../../pixels/codecs/byte-source.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { describeValue } from '../../../platform/errors.js';
import { blaming } from '../load-text.js';
import { readOrigin } from '../origin.js';
import { checkFrameCount, checkPageCount, Slips, type Atlas } from './atlas.js';
import { buildSheet } from './build-sheet.js';
import { findImage } from './find-image.js';
import { fitFrames } from './fit-frames.js';
import { pictureLoader } from './picture-loader.js';
import { loadAtlas } from './read-atlas.js';
import { checkGrid, gridAtlas } from './read-grid.js';
import { sequenceOf } from './sequence.js';
import { givenFolder, isAbsent, ownFolder, relativePath, type SheetFolder } from './sheet-folder.js';
import type { LoadedSpriteSheet, SpriteSheetGrid, SpriteSheetOptions, SpriteSheetSource } from './sheet-types.js';

interface SheetFiles {
  /** What messages call the sheet. */
  readonly name: string;
  readonly atlas: Atlas;
  /** One for each page. */
  readonly pictures: readonly BitmapData[];
}

/** EaselJS's data in a program names its pictures as any loader's sources, or holds the pictures themselves. */
function picturesIn(source: SpriteSheetSource): (ByteSource | BitmapData)[] | undefined {
  const { images } = Object(source) as { images?: unknown };
  return Array.isArray(images) ? images : undefined;
}

function toBytes(source: SpriteSheetSource): ByteSource {
  if (source instanceof BitmapData) throw new TypeError('A BitmapData is a sprite sheet only with the grid option');
  const isParsed = typeof source === 'object' && source && ('frames' in source || 'textures' in source);
  if (!isParsed) return source;
  const images = picturesIn(source)?.map((image) => (typeof image === 'string' ? image : ''));
  return JSON.stringify({ ...source, images });
}

function joined(first: Atlas, next: Atlas, folder: string): Atlas {
  checkPageCount(first.pages.length + next.pages.length);
  checkFrameCount(first.frames.length + next.frames.length);
  const located = (image: string): string => (image.startsWith('data:') ? image : folder + relativePath(image));
  const listed = new Set(first.lists?.map(([name]) => name));
  return {
    ...first,
    pages: [...first.pages, ...next.pages.map((page) => ({ ...page, image: located(page.image) }))],
    frames: [...first.frames, ...next.frames.map((frame) => ({ ...frame, page: frame.page + first.pages.length }))],
    lists: [...(first.lists ?? []), ...(next.lists ?? []).filter(([name]) => !listed.has(name))],
  };
}

/** TexturePacker writes a file for each page of a large sheet, and lists the others in each. */
async function addRelated(
  atlas: Atlas,
  name: string,
  folder: SheetFolder,
  slips: Slips,
  signal?: AbortSignal,
): Promise<Atlas> {
  blaming(name, () => checkPageCount(atlas.related?.length ?? 0));
  for (const path of new Set(atlas.related?.map(relativePath))) {
    if (path === folder.own) continue;
    const source = folder.find(path);
    const next =
      source &&
      (await loadAtlas(toBytes(source), slips, signal).catch((error: unknown) =>
        isAbsent(error) ? null : Promise.reject(error),
      ));
    if (next) atlas = blaming(name, () => joined(atlas, next.atlas, path.replace(/[^/]*$/, '')));
    else slips.add(`its page "${path}" was not found, so those frames are left out; pass it in the files option`);
  }
  return atlas;
}

async function readFiles(source: SpriteSheetSource, options: SpriteSheetOptions, slips: Slips): Promise<SheetFiles> {
  const { atlas: first, name } = await loadAtlas(toBytes(source), slips, options.signal);
  const given = options.image ? [options.image].flat() : (!options.files && picturesIn(source)) || [];
  const load = pictureLoader(name, options);
  const searches =
    !!first.related?.length || first.pages.some(({ image }, i) => !given[i] && !image.startsWith('data:'));
  const folder = options.files || !searches ? givenFolder(source, options.files ?? {}) : await ownFolder(source, slips);
  const atlas = await addRelated(first, name, folder, slips, options.signal);
  const pictures = await Promise.all(
    atlas.pages.map((_, i) => {
      if (given[i]) return load(given[i]);
      if (given.length === 0 || i >= first.pages.length) return findImage(atlas, i, { name, folder, slips, load });
      // A page without frames needs no picture of its own.
      if (!atlas.cut && !atlas.frames.some(({ page }) => page === i)) return load(given[0]);
      return Promise.reject(
        new LoadError(
          name,
          'format',
          `it has ${first.pages.length} pages, and the image of page ${i + 1} was not given`,
        ),
      );
    }),
  );
  return { name, atlas: blaming(name, () => atlas.cut?.(pictures) ?? atlas), pictures };
}

async function readGrid(
  source: SpriteSheetSource,
  grid: SpriteSheetGrid,
  options: SpriteSheetOptions,
): Promise<SheetFiles> {
  checkGrid(grid);
  const name = source instanceof BitmapData ? 'the BitmapData' : sourceName((source ?? '') as ByteSource);
  const picture = await pictureLoader(name, options)(source as ByteSource);
  return { name, atlas: blaming(name, () => gridAtlas(grid, picture)), pictures: [picture] };
}

export async function readSheet(source: SpriteSheetSource, options: SpriteSheetOptions): Promise<LoadedSpriteSheet> {
  const { frameRate, grid, signal } = options;
  const origin = readOrigin(options.origin);
  if (frameRate !== undefined && !(frameRate > 0 && frameRate <= 1000)) {
    throw new RangeError(`frameRate must be above 0 and at most 1000; got ${describeValue(frameRate)}`);
  }
  const slips = new Slips();
  const { name, atlas, pictures } = await (grid ? readGrid(source, grid, options) : readFiles(source, options, slips));
  signal?.throwIfAborted();
  const frames = blaming(name, () => fitFrames(atlas.frames, atlas.pages, pictures, slips));
  const sequence = blaming(name, () => sequenceOf(atlas, slips));
  const warnings = slips.list();
  if (warnings.length > 0) console.warn(`Clipstage: in ${name}, ${warnings.join('; ')}.`);
  const look = { origin, frameRate, smoothing: options.smoothing ?? !atlas.pixelArt };
  return { ...buildSheet(name, { ...atlas, frames }, sequence, pictures, look), warnings };
}
