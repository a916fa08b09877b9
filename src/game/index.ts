export * from './time/index.js';
export * from './tween/index.js';
export * from './camera/index.js';
export * from './controls/index.js';
export * from './replay/index.js';
export * from './particles/index.js';
export * from './bodies/index.js';
export * from './tile-map/index.js';
