import { baseName } from '../../assets/art/sheets/sheet-folder.js';
import { preloadLibrary, type LibraryManifest, type PreloadOptions } from '../../assets/loading/preload.js';
import type { ByteSource } from '../../pixels/codecs/load-bytes.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';

type Section = keyof LibraryManifest;

const PICTURE = /^(png|jpe?g|gif|webp)$/;
const ENDINGS: { readonly [Name in Section]?: RegExp } = {
  bitmaps: PICTURE,
  sounds: /^(mp3|wav|ogg|flac|m4a)$/,
  svgs: /^svg$/,
  spriteSheets: /^atlas$/,
  fonts: /^(fnt|woff2?|ttf|otf)$/,
  swfs: /^swf$/,
  json: /^json$/,
  maps: /^tm[xj]$/,
};

function split(path: string): [stem: string, ending: string] {
  const [, stem, ending] = /^(.*?)(?:\.([^./\\]*))?$/s.exec(path)!;
  return [stem, (ending ?? '').toLowerCase()];
}

/**
 * Loads a folder into the library, each file under its name without the ending. JSON or XML with a picture of the same
 * name is a sprite sheet. Maps, sheets and fonts find what they name among the files, however a bundler renames them.
 * @example
 * await preloadFolder(import.meta.glob<string>('./assets/*', { eager: true, query: '?url', import: 'default' }));
 */
export async function preloadFolder(
  files: Readonly<Record<string, ByteSource>>,
  options?: PreloadOptions,
): Promise<void> {
  const paths = Object.keys(files ?? {});
  if (paths.length === 0) throw new ArgumentError('preloadFolder was given no files: check the pattern of the glob');
  const pictures = new Set(paths.map(split).flatMap(([stem, ending]) => (PICTURE.test(ending) ? [stem] : [])));
  const manifest: { [Name in Section]?: Record<string, { source: ByteSource; path: string }> } = {};
  for (const path of paths) {
    const [stem, ending] = split(path);
    const source = files[path];
    if (typeof source === 'function' || Object.hasOwn(Object(source), 'default')) {
      throw new TypeError(`${path} is not a URL: give the glob { eager: true, query: '?url', import: 'default' }`);
    }
    const isSheet = /^(json|xml)$/.test(ending) && pictures.has(stem);
    const section = isSheet
      ? 'spriteSheets'
      : (Object.keys(ENDINGS) as Section[]).find((s) => ENDINGS[s]!.test(ending));
    if (!section) continue;
    const entries = (manifest[section] ??= Object.create(null));
    const id = baseName(stem);
    if (id in entries) throw new ArgumentError(`${entries[id].path} and ${path} would both be ${describeValue(id)}`);
    entries[id] = { source, path, files };
  }
  await preloadLibrary(manifest, options);
}
