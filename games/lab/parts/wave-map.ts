import { BitmapData, Matrix, MovieClip } from 'clipstage';

/** Waves that grow from left to right. Editing the map is enough to redraw whatever it displaces. */
export function createWaveMap(subject: MovieClip): BitmapData {
  const map = new BitmapData(Math.ceil(subject.width) + 1, Math.ceil(subject.height) + 1, false);
  const row = new BitmapData(map.width, 1, false);
  const ticker = subject.addChild(new MovieClip());
  let frame = 0;
  ticker.onEnterFrame = () => {
    for (let x = 0; x < map.width; x++) {
      const swing = 127 * Math.max(0, (x - 32) / map.width) ** 0.6;
      const phase = (2 * Math.PI * (x - 3 * frame)) / 180;
      row.setPixel(x, 0, ((128 + swing * Math.cos(phase)) << 16) | ((128 + swing * Math.sin(phase)) << 8) | 128);
    }
    map.draw(row, new Matrix(1, 0, 0, map.height));
    frame++;
  };
  ticker.onEnterFrame();
  return map;
}
