import { createStage } from 'clipstage';
import { SPACE } from './art/palette.js';
import { Game, stageSizeFor } from './game.js';

declare global {
  interface Window {
    /** For the browser's console: try `game.play('arcade', { wave: 10 })`. */
    game: Game;
  }
}

const view = document.getElementById('view')!;
const fittedSize = (): [number, number] => stageSizeFor(view.clientWidth, view.clientHeight);
const [width, height] = fittedSize();

const stage = await createStage({
  parent: view,
  width,
  height,
  scaleMode: 'showAll',
  frameRate: 60,
  backgroundColor: SPACE,
  renderer: new URLSearchParams(location.search).get('renderer') === 'cpu' ? 'cpu' : 'auto',
});
new ResizeObserver(() => stage.resize(...fittedSize())).observe(view);

window.game = new Game(stage, { touch: matchMedia('(pointer: coarse)').matches });
