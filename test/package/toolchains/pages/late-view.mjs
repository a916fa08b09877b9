// Pixi and `PixiView` arrive after the stage has opened.
import { createStage } from 'clipstage';

createStage({ width: 10, height: 10, resolution: 1, renderer: 'webgl' }).then(async (stage) => {
  (await import('./late-level.mjs')).addLevel(stage);
  window.look = () => stage.snapshot().getPixel(5, 5).toString(16);
  window.result = window.look();
});
