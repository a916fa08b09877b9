import { BitmapData, createStage, Sprite } from 'clipstage';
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
