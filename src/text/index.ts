export * from './constants.js';
export { StyleSheet, type TextStyle } from './html/style-sheet.js';
export type { TextAlign } from './style.js';
export { TextFormat, type TextExtent } from './text-format.js';
