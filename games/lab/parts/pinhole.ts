import { Bitmap, BitmapData, BlurFilter, Matrix, MovieClip, Shape } from 'clipstage';

/** Lays a blurred copy over the subject, under a mask that is clear in the middle. */
export function createPinhole(subject: MovieClip, options: { blur: number; focus: number; live?: boolean }): MovieClip {
  const pinhole = new MovieClip();
  const pixels = new BitmapData(640, 440, true, 0);
  const copy = pinhole.addChild(new Bitmap(pixels, 'auto', true));
  copy.filters = [new BlurFilter(options.blur, options.blur, 3)];
  pinhole.blendMode = subject.blendMode;

  const { x, y, width, height } = subject.getBounds(subject.parent!);
  const box = new Matrix();
  box.createGradientBox(width, height, 0, x, y);
  const mask = pinhole.addChild(new Shape());
  mask.graphics.beginGradientFill('radial', [0, 0], [0, 1], [options.focus, 255], box).drawRect(x, y, width, height);
  // A mask's alpha counts only if both objects are cached. The copy is, because it has a filter.
  mask.cacheAsBitmap = true;
  copy.mask = mask;

  const takeCopy = (): void => {
    pixels.fillRect(pixels.rect, 0);
    pixels.draw(subject, subject.transform.matrix);
  };
  takeCopy();
  if (options.live) pinhole.onEnterFrame = takeCopy;
  return pinhole;
}
