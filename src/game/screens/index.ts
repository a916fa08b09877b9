export { expandStage, type StageRange } from './expand-stage.js';
export { Menu, type MenuChoice, type MenuOptions } from './menu.js';
export { pin } from './pin.js';
export { preloadFolder } from './preload-folder.js';
