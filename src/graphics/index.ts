export * from './constants.js';
export * from './graphics-data.js';
export { Graphics, type IGraphicsData } from './graphics.js';
