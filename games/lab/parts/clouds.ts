import { Bitmap, BitmapData, MovieClip, Point } from 'clipstage';

export function createClouds(options: {
  baseX: number;
  baseY: number;
  octaves: number;
  seed: number;
  fractalNoise: boolean;
  wind: number;
}): MovieClip {
  const { baseX, baseY, octaves, seed, fractalNoise, wind } = options;
  const pixels = new BitmapData(270, 180, false);
  const sky = new MovieClip();
  Object.assign(sky.addChild(new Bitmap(pixels, 'auto', true)), { x: -270, y: -180, scaleX: 2, scaleY: 2 });
  // Fine octaves drift faster than coarse ones, so the clouds change shape as they go.
  const offsets = Array.from({ length: octaves }, () => new Point());
  sky.onEnterFrame = () => {
    pixels.perlinNoise(baseX, baseY, octaves, seed, false, fractalNoise, 7, true, offsets);
    offsets.forEach((offset, octave) => offset.offset(wind * (0.1 + 0.03 * octave), 0));
  };
  sky.onEnterFrame();
  return sky;
}
