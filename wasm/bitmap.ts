// BitmapData's hot loops. Each has a twin in src/pixels/ops that gives the same bytes.
export { findTiles, floodTiles, paintTiles, reachPixel } from './bitmap/flood';
export { addOctave, storeSums } from './bitmap/perlin';
export { blend, noise, premultiplyAll, threshold, tint } from './bitmap/rows';
