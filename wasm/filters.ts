// The kernels of the filter passes. src/pixels/passes/script-kernels.ts gives the same bytes in TypeScript.
// A kernel may read and write up to 16 bytes past the end of an image.
export { blurColumns, blurRows } from './filters/blur';
export { colorMatrix, convolve, premultiply, straighten } from './filters/color';
export { extractAlpha, shade } from './filters/shade';
