import { Bitmap, BitmapData, MovieClip } from 'clipstage';

export function createStatic(options: { low: number; high: number; grain: number; grayScale: boolean }): MovieClip {
  const { low, high, grain, grayScale } = options;
  const pixels = new BitmapData(Math.ceil(540 / grain), Math.ceil(360 / grain), false);
  const screen = new MovieClip();
  Object.assign(screen.addChild(new Bitmap(pixels)), { x: -270, y: -180, width: 540, height: 360 });
  let seed = 1;
  screen.onEnterFrame = () => pixels.noise(seed++, low, high, 7, grayScale);
  screen.onEnterFrame();
  return screen;
}
