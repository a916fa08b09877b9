// BitmapData's hot loops. Each has a twin in src/pixels/ops that gives the same bytes.
export { blit, fade, layOver } from './bitmap/blend';
export { findTiles, floodTiles, listFlips, paintTiles, reachPixel } from './bitmap/flood';
export { addOctave, storeSums } from './bitmap/perlin';
export { noise, premultiplyAll, threshold } from './bitmap/rows';
export { joinChannels, splitChannels, tintChannel } from './bitmap/tint';
