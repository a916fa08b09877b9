import { PixiView } from 'clipstage';
import { Graphics } from 'pixi.js';

export const addLevel = (stage) => stage.addChild(new PixiView(new Graphics().rect(0, 0, 10, 10).fill(0x0000ff)));
