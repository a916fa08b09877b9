// Shares Pixi's modules, and the bundler's helpers for CommonJS, with whatever Clipstage loads lazily.
import { createStage, PixiView, Sound } from 'clipstage';
import { ColorMatrixFilter, Container, Graphics, Particle, ParticleContainer, Texture, VERSION } from 'pixi.js';

const renderer = new URLSearchParams(location.search).get('renderer');
const stage = await createStage({ width: 30, height: 10, resolution: 1, renderer });
await Sound.load('quiet.wav');

const plain = new Graphics().rect(0, 0, 10, 10).fill(0x0000ff);
const inverted = new Graphics().rect(10, 0, 10, 10).fill(0x0000ff);
inverted.filters = [new ColorMatrixFilter()];
inverted.filters[0].negative();
const sparks = new ParticleContainer();
sparks.addParticle(new Particle({ texture: Texture.WHITE, x: 20, scaleX: 10, scaleY: 10, tint: 0x00ff00 }));
stage.addChild(new PixiView(new Container({ children: [plain, inverted, sparks] })));

window.look = () => {
  const picture = stage.snapshot();
  return [5, 15, 25].map((x) => picture.getPixel(x, 5).toString(16));
};
window.result = { renderer: stage.renderer, version: VERSION, colours: window.look() };
