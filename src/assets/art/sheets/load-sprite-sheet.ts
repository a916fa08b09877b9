import { trackLoad } from '../../../platform/pending-loads.js';
import type { LoadedSpriteSheet, SpriteSheetOptions, SpriteSheetSource } from './sheet-types.js';

/**
 * Reads a sheet of TexturePacker, Aseprite, Adobe Animate, EaselJS or libGDX, and the pictures that it names; or cuts
 * a picture into a grid.
 * @example
 * const hero = stage.addChild((await loadSpriteSheet('hero.json')).create());
 * hero.gotoAndPlay('walk');
 */
export async function loadSpriteSheet(
  source: SpriteSheetSource,
  options: SpriteSheetOptions = {},
): Promise<LoadedSpriteSheet> {
  return (await trackLoad(import('./read-sheet.js'))).readSheet(source, options);
}
