export * from './constants.js';
export { TextLineMetrics } from './text-box.js';
export { TextField } from './text-field.js';
export { TextFormat, type TextAlign } from './text-format.js';
