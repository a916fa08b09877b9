import * as flash from 'clipstage';
import { image, mosaic } from 'clipstage/director';
import { blitWork } from './blits.js';
import { flashWork } from './flash-work.js';
import { canvasOf, photo, SIDE } from './inputs.js';
import { TWIRL, twirlByHand } from './twirl.js';
import { measureWork } from './work.js';

const origin = new flash.Point();

function load(picture) {
  const bitmap = new flash.BitmapData(picture.width, picture.height, true, 0);
  bitmap.draw(canvasOf(picture));
  return bitmap;
}

function mosaicWork(side) {
  const original = image(load(photo(side)));
  let shown;
  return {
    prepare: () => (shown = original),
    run: () => (shown = mosaic(original, 3)),
    pixelAt: (x, y) => shown.bitmapData.getPixel32(x, y),
  };
}

/** Also checks that the kernel and its hand-written twin draw the same. */
function twirlWork(side, byHand) {
  const source = load(photo(side));
  const target = source.clone();
  const shader = flash.Shader.compile(TWIRL);
  shader.data.src.input = source;
  shader.data.center.value = [side / 2, side / 2];
  shader.data.radius.value = [side / 2];
  const compiled = () => new flash.ShaderJob(shader, target).start(true);
  const pixels = Uint32Array.from(source.getVector(source.rect));
  const twirled = new Uint32Array(pixels.length);
  const written = () => twirlByHand(pixels, twirled, side, side / 2, side / 2, 3);

  compiled();
  written();
  const green = (pixel) => (pixel >> 8) & 255;
  const apart = target.getVector(target.rect).filter((pixel, i) => Math.abs(green(pixel) - green(twirled[i])) > 2);
  if (apart.length > pixels.length / 100) throw new Error(`The two twirls differ in ${apart.length} pixels`);
  return byHand
    ? { prepare: () => twirled.set(pixels), run: written, pixelAt: (x, y) => twirled[y * side + x] }
    : { prepare: () => target.fillRect(target.rect, 0), run: compiled, pixelAt: (x, y) => target.getPixel32(x, y) };
}

/** With `copies`, a run does the work on that many bitmaps in turn, and the time is that for one. */
export function measure(name, side = SIDE, copies = 1) {
  const restore = (target, original) => target.copyPixels(original, original.rect, origin);
  const make = {
    ...flashWork(flash, { load, restore }, side),
    ...blitWork(flash, load, side),
    mosaic: () => mosaicWork(side),
    twirl: () => twirlWork(side, false),
    twirlByHand: () => twirlWork(side, true),
  }[name];
  const works = Array.from({ length: copies }, make);
  const onAll = (step) => () => works.forEach((work) => work[step]());
  return measureWork({ prepare: onAll('prepare'), run: onAll('run'), pixelAt: works[0].pixelAt }, side) / copies;
}
