export type { KeyListener, MouseListener } from './input-state.js';
export { Key } from './key.js';
export { Keyboard } from './keyboard.js';
export { Mouse, MouseCursor } from './mouse.js';
