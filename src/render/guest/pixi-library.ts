// The package's `#pixi` is one of the three files beside this: each finds the game's Pixi in its own way.
import type * as Pixi from 'pixi.js';

/** What it takes to draw a container. */
export type PixiLibrary = Pick<
  typeof Pixi,
  'Container' | 'Matrix' | 'TextureSource' | 'Ticker' | 'VERSION' | 'WebGLRenderer'
>;

export type FindPixi = () => Promise<PixiLibrary | null>;
