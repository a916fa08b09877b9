export { loadAnimateAtlas } from './animate/load-animate-atlas.js';
export type { AnimateAtlasOptions, AnimateAtlasSource } from './animate/options.js';
export { loadFont, type FontOptions } from './load-font.js';
export type { ArtOrigin } from './origin.js';
export { loadSpriteSheet } from './sheets/load-sprite-sheet.js';
export type {
  LoadedSpriteSheet,
  SpriteSheet,
  SpriteSheetGrid,
  SpriteSheetOptions,
  SpriteSheetSource,
} from './sheets/sheet-types.js';
export { loadSvg, type SvgOptions, type SvgSymbol } from './svg/load-svg.js';
