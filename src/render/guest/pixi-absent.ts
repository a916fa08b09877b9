// `#pixi` in Node, where importing Pixi throws.
import type { FindPixi } from './pixi-library.js';

export const findPixi: FindPixi = async () => null;
