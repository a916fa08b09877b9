import type { ArtFile, ArtFileOptions, ArtTypes, UnknownArt } from '../assets/art-file/types.js';
import { swfSupport } from '../assets/loading/swf-support.js';
import { checkNames } from '../platform/errors.js';
import { loadBytes, type ByteSource, type LoadedBytes } from '../pixels/codecs/load-bytes.js';
import { trackLoad } from '../platform/pending-loads.js';
import { MAX_MOVIE_BYTES } from './format/limits.js';

async function read(file: Promise<LoadedBytes> | LoadedBytes, options: ArtFileOptions): Promise<ArtFile> {
  // The reader is fetched while the file is.
  const [loaded, { readSwf }] = await Promise.all([file, import('./read-swf.js')]);
  const art = await readSwf(loaded, options);
  options.signal?.throwIfAborted();
  return art;
}

/**
 * Reads the art of a SWF or SWC file, from a URL, a `Blob`, bytes, or in Node a path. Of its code, only frame scripts
 * that stop, play or go to a frame are run. Rejects with a `LoadError` if the file is missing, damaged or too large.
 * @example
 * const art = await loadSwf('hero.swf');
 * const hero = stage.addChild(art.create('Hero'));
 * hero.gotoAndPlay('walk');
 */
export async function loadSwf<Types extends ArtTypes = UnknownArt>(
  source: ByteSource,
  options: ArtFileOptions = {},
): Promise<ArtFile<Types>> {
  checkNames("loadSwf's options", options, ['ownFrameRate', 'onProgress', 'signal']);
  const file = loadBytes(source, { ...options, maxBytes: MAX_MOVIE_BYTES });
  return trackLoad(read(file, options)) as Promise<unknown> as Promise<ArtFile<Types>>;
}

// Here, so that it stays in any bundle that has `loadSwf`. package.json lists this file's effect for a bare import.
swfSupport.reader = { maxBytes: MAX_MOVIE_BYTES, read: (file, options) => trackLoad(read(file, options)) };
