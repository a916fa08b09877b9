import { trackLoad } from '../../../platform/pending-loads.js';
import type { ArtFile, ArtTypes, UnknownArt } from '../../art-file/types.js';
import type { AnimateAtlasOptions, AnimateAtlasSource } from './options.js';

/**
 * Reads a texture atlas of Adobe Animate: `Animation.json`, and the spritemaps beside it. Its symbols become clips.
 * @example
 * const art = await loadAnimateAtlas('hero/Animation.json');
 * stage.addChild(art.create()).gotoAndPlay('walk');
 */
export async function loadAnimateAtlas<Types extends ArtTypes = UnknownArt>(
  source: AnimateAtlasSource,
  options: AnimateAtlasOptions = {},
): Promise<ArtFile<Types>> {
  return (await trackLoad(import('./read-export.js'))).readExport<Types>(source, options);
}
