import { blank, discs, maze, photo, SEPIA, TINT, translucent } from './inputs.js';

const ones = (count) => Array(count).fill(1);

/**
 * The work, written once for both libraries that have Flash's API. `load(image)` makes a bitmap, and
 * `restore(target, original)` undoes a run.
 */
export function flashWork(flash, { load, restore }, side) {
  const origin = new flash.Point();
  const on = (input, work) => () => {
    const original = load(input(side));
    const target = load(input(side));
    const run = work(target);
    return { prepare: () => restore(target, original), run, pixelAt: (x, y) => target.getPixel32(x, y) };
  };
  const filtering = (input, filter) =>
    on(input, (target) => () => target.applyFilter(target, target.rect, origin, filter()));
  const copying = (alphaInput, mergeAlpha) =>
    on(photo, (target) => {
      const [source, alpha] = [load(translucent(side)), alphaInput && load(alphaInput(side))];
      return () => target.copyPixels(source, source.rect, origin, alpha, alpha && origin, mergeAlpha);
    });
  return {
    on,
    blur: filtering(photo, () => new flash.BlurFilter(16, 16, 3)),
    wideBlur: filtering(photo, () => new flash.BlurFilter(255, 255, 3)),
    colorMatrix: filtering(photo, () => new flash.ColorMatrixFilter(SEPIA)),
    glow: filtering(discs, () => new flash.GlowFilter(0xffff00, 1, 16, 16, 2, 1)),
    bevel: filtering(discs, () => new flash.BevelFilter()),
    convolve3: filtering(photo, () => new flash.ConvolutionFilter(3, 3, [1, 2, 1, 2, -8, 2, 1, 2, 1], 4)),
    convolve9: filtering(photo, () => new flash.ConvolutionFilter(9, 9, ones(81).fill(3, 30, 50), 121)),
    openFill: on(blank, (target) => () => target.floodFill(0, 0, 0xff2060c0)),
    mazeFill: on(maze, (target) => () => target.floodFill(0, 0, 0xff2060c0)),
    noise: on(blank, (target) => () => target.noise(7)),
    perlin: on(blank, (target) => () => target.perlinNoise(64, 64, 4, 7, false, true)),
    alphaCopy: copying(translucent, true),
    mergeCopy: copying(null, true),
    copy: copying(null, false),
    colorTransform: on(
      translucent,
      (target) => () => target.colorTransform(target.rect, new flash.ColorTransform(...TINT)),
    ),
    threshold: on(
      photo,
      (target) => () => target.threshold(target, target.rect, origin, '<', 0x800000, 0xff00ff00, 0xff0000),
    ),
  };
}
