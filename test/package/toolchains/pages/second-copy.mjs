import { createStage, PixiView } from 'clipstage';
import { Graphics } from 'pixi-oldest';

const stage = await createStage({ width: 20, height: 10, resolution: 1, renderer: 'webgl' });
stage.root.graphics.beginFill(0xff0000).drawRect(10, 0, 10, 10);
stage.addChild(new PixiView(new Graphics().rect(0, 0, 10, 10).fill(0x0000ff)));
stage.render();
window.result = [5, 15].map((x) => stage.snapshot().getPixel(x, 5).toString(16));
