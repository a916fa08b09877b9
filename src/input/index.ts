export type { KeyListener, MouseListener } from './input-state.js';
export { Key } from './key.js';
export { Keyboard, KeyLocation } from './keyboard.js';
export { Mouse, MouseCursor } from './mouse.js';
