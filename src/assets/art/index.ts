export { loadFont, type FontOptions } from './load-font.js';
export type { ArtOrigin } from './origin.js';
export { loadSpriteSheet, type SpriteSheet, type SpriteSheetOptions } from './sheets/load-sprite-sheet.js';
export { loadSvg, type SvgOptions, type SvgSymbol } from './svg/load-svg.js';
