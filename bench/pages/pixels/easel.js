import { createjs } from '../easel.js';
import { canvasOf, photo, SEPIA, SIDE, TINT, translucent } from './inputs.js';
import { measureWork } from './work.js';

const FILTERS = {
  blur: [photo, () => new createjs.BlurFilter(16, 16, 3)],
  wideBlur: [photo, () => new createjs.BlurFilter(255, 255, 3)],
  colorMatrix: [photo, () => new createjs.ColorMatrixFilter(SEPIA)],
  colorTransform: [translucent, () => new createjs.ColorFilter(...TINT)],
};

export function measure(name) {
  const [input, createFilter] = FILTERS[name];
  const picture = input();
  const filter = createFilter();
  const context = canvasOf(picture).getContext('2d');
  const work = {
    prepare: () => context.putImageData(picture, 0, 0),
    run: () => filter.applyFilter(context, 0, 0, SIDE, SIDE),
    pixelAt: (x, y) => context.getImageData(x, y, 1, 1).data.join(),
  };
  return measureWork(work, SIDE);
}
