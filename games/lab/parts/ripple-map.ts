import { BitmapData } from 'clipstage';

export function createRippleMap(): BitmapData {
  const map = new BitmapData(640, 440, false);
  map.perlinNoise(40, 24, 2, 3, false, true);
  return map;
}
