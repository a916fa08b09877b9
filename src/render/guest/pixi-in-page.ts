// `#pixi` in the prebuilt module, which holds no Pixi for containers: a page that has one names it.
import type { FindPixi, PixiLibrary } from './pixi-library.js';

function isMapped(name: string): boolean {
  try {
    return !!import.meta.resolve(name);
  } catch {
    return false;
  }
}

export const findPixi: FindPixi = async () =>
  isMapped('pixi.js') ? import('pixi.js') : ((globalThis as { PIXI?: PixiLibrary }).PIXI ?? null);
