// `#pixi` under a bundler. The import is static: a lazy chunk would share modules with the game's own import of Pixi,
// and so could wait for an entry that awaits it.
import { Container, Matrix, TextureSource, Ticker, unsafeEvalSupported, VERSION, WebGLRenderer } from 'pixi.js';
// Lets the containers have Pixi's own filters.
import 'pixi.js/filters';
import type { FindPixi } from './pixi-library.js';

export const findPixi: FindPixi = async () => {
  if (!unsafeEvalSupported()) await import('pixi.js/unsafe-eval');
  return { Container, Matrix, TextureSource, Ticker, VERSION, WebGLRenderer };
};
