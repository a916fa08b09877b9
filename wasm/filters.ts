// The kernels of the filter passes. src/pixels/passes/script-kernels.ts gives the same bytes in TypeScript.
// Hot loops are do…while, because V8 moves constants out of a loop only from code that runs before every exit.
// A kernel may read and write up to 32 bytes past the end of an image.
export { blurColumns, blurRows, joinStrips } from './filters/blur';
export { colorMatrix, makeOpaque, premultiply, straighten } from './filters/color';
export { convolve } from './filters/convolve';
export { displaceRow } from './filters/displace';
export { extractAlpha, shade } from './filters/shade';
