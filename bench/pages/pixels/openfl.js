import source from 'openfl/dist/openfl.js' with { type: 'text' };
import { blitWork } from './blits.js';
import { flashWork } from './flash-work.js';
import { canvasOf, SIDE } from './inputs.js';
import { measureWork } from './work.js';

// OpenFL is a classic script, and fails in a module's strict mode.
(0, eval)(source);
const { openfl } = window;
const flash = { ...openfl.display, ...openfl.filters, ...openfl.geom };

// An OpenFL bitmap lives on a canvas or in an array, and converts when an operation needs the other form.
// Each operation starts from the form that suits it, so that no conversion is timed.
const ON_CANVAS = ['copy', 'mergeCopy', 'smallBlits', 'stamps', 'stampsBetween'];

export function measure(name) {
  const onCanvas = ON_CANVAS.includes(name);
  let context;
  const load = (picture) => {
    const bitmap = flash.BitmapData.fromCanvas(canvasOf(picture));
    if (!onCanvas) bitmap.getPixel32(0, 0);
    return bitmap;
  };
  const restore = (target, original) => {
    if (!onCanvas) return target.image.get_data().set(original.image.get_data());
    target.copyPixels(original, original.rect, new flash.Point());
    context = target.image.get_src().getContext('2d');
    context.getImageData(0, 0, 1, 1);
  };
  const work = { ...flashWork(flash, { load, restore }, SIDE), ...blitWork(flash, load, SIDE) }[name]();
  context = work.target?.image.get_src().getContext('2d');
  const run = () => {
    work.run();
    // A canvas draws only when it is read.
    context?.getImageData(0, 0, 1, 1);
  };
  const pixelAt = onCanvas ? (x, y) => context.getImageData(x, y, 1, 1).data.join() : work.pixelAt;
  return measureWork({ prepare: work.prepare, run, pixelAt }, SIDE);
}
