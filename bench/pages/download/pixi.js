import { BevelFilter } from 'pixi-filters/bevel';
import { Application, Graphics } from 'pixi.js';

const app = new Application();
await app.init({ width: 200, height: 200, background: 0, preference: 'webgl' });
document.body.append(app.canvas);
const shape = app.stage.addChild(new Graphics().circle(100, 100, 60).fill(0xcccccc));
shape.filters = [new BevelFilter()];
app.render();
window.drawnBy = app.renderer.name;
