import { BitmapData, BlurFilter, ColorTransform, Matrix, Point, type Sprite } from 'clipstage';
import { image, type ImageObject } from 'clipstage/director';
import { HEIGHT, WIDTH } from './pictures/index.js';

export interface Slide {
  readonly title: string;
  /** Never edited: each step of the mosaic starts from it again. */
  readonly original: ImageObject;
}

export function paintedSlide(title: string, art: Sprite): Slide {
  const original = image(WIDTH, HEIGHT, 32, 0);
  original.bitmapData.draw(art);
  return { title, original };
}

/** Draws `source` in the middle of `target`, scaled to fit inside it (`Math.min`) or to cover it (`Math.max`). */
function drawCentred(target: BitmapData, source: BitmapData, choose: (a: number, b: number) => number): void {
  const scale = choose(target.width / source.width, target.height / source.height);
  // Even a picture thousands of times as wide as it is high keeps a line of pixels.
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * scale)));
  const [x, y] = [(target.width - width) >> 1, (target.height - height) >> 1];
  const isPixelArt = scale >= 8;
  target.draw(
    source,
    new Matrix(width / source.width, 0, 0, height / source.height, x, y),
    null,
    null,
    null,
    !isPixelArt,
  );
}

/** Shows the whole picture, whatever its shape, over a dim blur of itself. */
export async function loadedSlide(file: File): Promise<Slide> {
  const photo = await BitmapData.load(file);
  const haze = new BitmapData(WIDTH / 6, HEIGHT / 6, false, 0x6a62a3);
  drawCentred(haze, photo, Math.max);
  haze.applyFilter(haze, haze.rect, new Point(), new BlurFilter(16, 16, 3));
  haze.colorTransform(haze.rect, new ColorTransform(0.4, 0.4, 0.45));
  const original = image(WIDTH, HEIGHT, 32, 0);
  drawCentred(original.bitmapData, haze, Math.max);
  drawCentred(original.bitmapData, photo, Math.min);
  photo.dispose();
  return { title: file.name.replace(/(.)\.\w+$/, '$1'), original };
}

/** A copy of the picture that the page can show outside the stage. */
export function canvasOf(picture: BitmapData, width = picture.width, height = picture.height): HTMLCanvasElement {
  const small = new BitmapData(width, height, false);
  drawCentred(small, picture, Math.max);
  const argb = small.getPixels(small.rect);
  // The bitmap is opaque, so each pixel can take its alpha from the next one's.
  const rgba = new ImageData(width, height);
  rgba.data.fill(255).set(argb.subarray(1));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(rgba, 0, 0);
  return canvas;
}
