export { ShaderEvent } from './shader-event.js';
export { ShaderFilter } from './shader-filter.js';
export { ShaderJob } from './shader-job.js';
