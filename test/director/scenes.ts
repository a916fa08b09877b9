// Runs in Node and in a page.
import { Bitmap, BitmapData } from 'clipstage';
import { transition } from 'clipstage/director';

export const SIZE = { width: 48, height: 32, frameRate: 10, resolution: 1, backgroundColor: 0x808080 };

/** Each pixel says which picture it is from, in red, and from where, in green and blue. */
export function labelled(isNew) {
  const pixels = new BitmapData(SIZE.width, SIZE.height, false);
  for (let y = 0; y < SIZE.height; y++) {
    for (let x = 0; x < SIZE.width; x++) pixels.setPixel(x, y, (isNew ? 0xff0000 : 0) | ((4 * x) << 8) | (4 * y));
  }
  return new Bitmap(pixels);
}

/** The first, middle and last frames of a transition of ten frames. */
export function playThrough(stage, effect, options = {}) {
  const [from, to] = [stage.addChild(labelled(false)), labelled(true)];
  transition(from, to, effect, { duration: 1000, ...options });
  const frames = [0, 5, 5].map((count) => (stage.advance(count), stage.snapshot()));
  stage.removeChild(to);
  return frames;
}
