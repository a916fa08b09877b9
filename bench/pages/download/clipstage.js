import { BevelFilter, createStage, Shape } from 'clipstage';

const stage = await createStage({ parent: document.body, width: 200, height: 200, backgroundColor: 0 });
const shape = stage.addChild(new Shape());
shape.graphics.beginFill(0xcccccc).drawCircle(100, 100, 60);
shape.filters = [new BevelFilter()];
stage.render();
window.drawnBy = stage.renderer;
