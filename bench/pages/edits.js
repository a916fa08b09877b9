import { Bitmap, BitmapData, Rectangle } from 'clipstage';
import { counts, countUploads } from './gl-counts.js';
import { openStage } from './scenes/clipstage.js';

/** The most bytes that one small edit of a large bitmap sends to WebGL. */
export async function measure() {
  countUploads();
  const stage = await openStage();
  const pixels = new BitmapData(4096, 2048, false, 0);
  stage.addChild(new Bitmap(pixels));
  stage.render();
  const sizes = Array.from({ length: 50 }, (_, i) => {
    const [x, y] = [(i * 97) % 700, (i * 53) % 500];
    counts.uploaded = 0;
    pixels.fillRect(new Rectangle(x, y, 24, 24), 0xffff0000 + i);
    if (stage.snapshot().getPixel(x + 23, y + 23) !== 0xff0000 + i) throw new Error('The edit does not show');
    return counts.uploaded;
  });
  return Math.max(...sizes);
}
