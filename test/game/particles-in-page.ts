import { BitmapData, createStage, Rectangle, Sprite } from 'clipstage';
import { ParticleEmitter } from 'clipstage/game';

/** The middle row of a black stage after each half second, as a red square flies right and turns blue. */
export async function flightOn(renderer, blendMode) {
  const options = { width: 60, height: 20, backgroundColor: 0, resolution: 1, frameRate: 10, autoStart: false };
  const stage = await createStage({ ...options, renderer });
  const holder = stage.addChild(Object.assign(new Sprite(), { x: 10, y: 10 }));
  const image = new BitmapData(4, 4, false, 0xffffff);
  const emitter = new ParticleEmitter({ image, life: 1250, speed: 20, angle: 0, color: [0xfa0000, 0x0000fa] });
  holder.addChild(emitter).blendMode = blendMode;
  emitter.burst(1);
  const rows = [0, 1, 2, 3].map(() => {
    const picture = stage.snapshot();
    stage.advance(5);
    return [10, 20, 30, 40].map((x) => picture.getPixel(x, 10));
  });
  stage.destroy();
  return rows;
}

/** The pixels of a stream that has flowed, grown and died for a while, in a holder with a place of its own. */
export async function streamOn(renderer, look, holding) {
  const options = { width: 80, height: 80, backgroundColor: 0x202020, resolution: 1, frameRate: 20, autoStart: false };
  const stage = await createStage({ ...options, renderer });
  const holder = stage.addChild(Object.assign(new Sprite(), { x: 40, y: 40 }, holding));
  const image = new BitmapData(12, 12, false, 0xffffff);
  image.fillRect(new Rectangle(2, 2, 3, 6), 0xff40c0ff);
  let seed = 5;
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  const flow = { rate: 150, life: { min: 200, max: 900 }, speed: { min: 20, max: 50 }, random };
  holder.addChild(new ParticleEmitter({ image, sourceRect: new Rectangle(2, 2, 8, 4), ...flow, ...look }));
  for (let frame = 0; frame < 40; frame++) {
    stage.advance();
    stage.render();
  }
  const picture = stage.snapshot();
  stage.destroy();
  return Array.from({ length: 6400 }, (_, i) => picture.getPixel(i % 80, Math.floor(i / 80)));
}
