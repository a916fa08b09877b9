export { BitmapDataChannel } from './bitmap-data-channel.js';
export { BitmapData } from './bitmap-data.js';
export { JPEGEncoderOptions, PNGEncoderOptions } from './encoder-options.js';
export { findOutlines, tolerantFill, type TolerantFillOptions } from './tolerant-fill.js';
export { ShaderEvent } from './shader-jobs/shader-event.js';
export { ShaderJob } from './shader-jobs/shader-job.js';
