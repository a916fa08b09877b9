import { trackLoad } from '../../platform/pending-loads.js';
import { BitmapData } from '../../bitmap/bitmap-data.js';
import { loadBytes, MAX_SOUND_BYTES, type ByteSource, type LoadOptions } from '../../pixels/codecs/load-bytes.js';
import { describeValue, oneOf } from '../../platform/errors.js';
import { Sound } from '../../sound/sound.js';
import type { ArtFileOptions, LibraryOptions } from '../art-file/types.js';
import { loadAnimateAtlas } from '../art/animate/load-animate-atlas.js';
import type { AnimateAtlasOptions, AnimateAtlasSource } from '../art/animate/options.js';
import { loadFont, type FontOptions } from '../art/load-font.js';
import { loadSpriteSheet } from '../art/sheets/load-sprite-sheet.js';
import type { SpriteSheetOptions, SpriteSheetSource } from '../art/sheets/sheet-types.js';
import { loadSvg, type SvgOptions } from '../art/svg/load-svg.js';
import { mapSymbols } from '../definitions/stored-data.js';
import { library } from '../library.js';
import type { TileMapOptions } from '../tile-map/map-data.js';

/** A file, or a file with the options of its loader. */
type Entry<Options = object, Source = ByteSource> =
  Source | (Omit<Options, keyof LoadOptions> & { readonly source: Source });

type Prefixed = Pick<LibraryOptions, 'prefix'>;

/** Files by linkage id; fonts by family. */
export interface LibraryManifest {
  readonly bitmaps?: Readonly<Record<string, Entry>>;
  readonly sounds?: Readonly<Record<string, Entry>>;
  readonly svgs?: Readonly<Record<string, Entry<SvgOptions>>>;
  readonly spriteSheets?: Readonly<Record<string, Entry<SpriteSheetOptions, SpriteSheetSource>>>;
  /** SWF and SWC files, in a game that imports `clipstage/swf`. Each defines its exports, and its main timeline as the id. */
  readonly swfs?: Readonly<Record<string, Entry<ArtFileOptions & Prefixed>>>;
  /** Animate's texture atlases. Each defines its symbols, and its main timeline as the id. */
  readonly animateAtlases?: Readonly<Record<string, Entry<AnimateAtlasOptions & Prefixed, AnimateAtlasSource>>>;
  readonly fonts?: Readonly<Record<string, Entry<FontOptions>>>;
  /** For `library.getData(id)`. */
  readonly json?: Readonly<Record<string, Entry>>;
  /** Tiled maps, for `TileMap.fromLibrary(id)` of `clipstage/game`. */
  readonly maps?: Readonly<Record<string, Entry<TileMapOptions>>>;
}

/** How to follow or cancel `preloadLibrary`. */
export interface PreloadOptions {
  /** `share` runs from 0 to 1 and never goes back. Each file counts the same. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

const LOADERS: Record<
  keyof LibraryManifest,
  (id: string, source: ByteSource, options: LoadOptions) => Promise<unknown>
> = {
  bitmaps: async (id, source, options) => library.defineBitmap(id, await BitmapData.load(source, options)),
  svgs: async (id, source, options) => library.define(id, (await loadSvg(source, options)).build),
  spriteSheets: async (id, source, options) => library.define(id, (await loadSpriteSheet(source, options)).timeline),
  swfs: async (id, source, options) => (await trackLoad(import('./load-content.js'))).preloadSwf(id, source, options),
  animateAtlases: async (id, source, { prefix, ...options }: LoadOptions & Prefixed) =>
    (await loadAnimateAtlas(source, options)).addToLibrary({ prefix, main: id }),
  fonts: loadFont,
  json: async (id, source, options) =>
    library.defineData(id, await (await trackLoad(import('../art/load-json.js'))).loadJson(source, options)),
  maps: async (id, source, options) =>
    mapSymbols.set(id, await (await trackLoad(import('../tile-map/read-map.js'))).readMap(source, options)),
  sounds: async (id, source, options) => {
    library.defineSound(id, (await loadBytes(source, { ...options, maxBytes: MAX_SOUND_BYTES })).bytes);
    await Sound.fromLibrary(id).ready;
  },
};

/**
 * Loads files into the library, all at once. If some fail, the rest are still defined, and the promise then rejects
 * with an `AggregateError` that names each.
 * @example
 * await preloadLibrary({ svgs: { Ship: 'ship.svg' }, sounds: { Boom: 'boom.mp3' } }, { onProgress: console.log });
 */
export async function preloadLibrary(
  manifest: LibraryManifest,
  { onProgress, signal }: PreloadOptions = {},
): Promise<void> {
  const kinds = Object.keys(LOADERS) as (keyof LibraryManifest)[];
  const files = Object.entries(manifest).flatMap(([kind, entries]) => {
    const load = LOADERS[oneOf('A section of the manifest', kind, kinds)];
    return Object.entries((entries ?? {}) as Record<string, Entry>).map(([id, entry]) => ({
      id,
      entry,
      load,
      share: 0,
    }));
  });
  const errors: Error[] = [];
  const loadFile = async (file: (typeof files)[number]): Promise<void> => {
    const { id, entry, load } = file;
    const reach = (share: number): void => {
      if (share <= file.share) return;
      file.share = share;
      onProgress?.(files.reduce((sum, each) => sum + each.share, 0) / files.length);
    };
    const { source, ...options } =
      'source' in Object(entry) ? (entry as { source: ByteSource }) : { source: entry as ByteSource };
    // The last tenth is for decoding.
    const progress = (loaded: number, total: number): void => reach(total && (0.9 * loaded) / total);
    await load(id, source, { ...options, signal, onProgress: progress }).catch((cause: Error) => {
      errors.push(new Error(`${describeValue(id)}: ${cause.message}`, { cause }));
    });
    reach(1);
  };
  // An SVG's text is set in the fonts that are there when it is read.
  const fonts = Promise.all(files.filter(({ load }) => load === LOADERS.fonts).map(loadFile));
  const rest = files.filter(({ load }) => load !== LOADERS.fonts);
  await Promise.all([
    fonts,
    ...rest.map((file) => (file.load === LOADERS.svgs ? fonts.then(() => loadFile(file)) : loadFile(file))),
  ]);
  signal?.throwIfAborted();
  if (errors.length === 0) return;
  throw new AggregateError(errors, `The library lacks ${errors.map(({ message }) => message).join('\n')}`);
}
