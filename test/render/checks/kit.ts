// What the checks share. They run in Node and in a page, so they cannot use vitest's `expect`.
import { Bitmap, BitmapData, Sprite } from 'clipstage';
import { difference, differenceOffEdges } from '../difference.js';

const SPECK = new BitmapData(1, 1, true, 0);

export function rectangle(parent, color, x, y, width, height, properties = {}) {
  const sprite = new Sprite();
  sprite.graphics.beginFill(color, properties.fillAlpha ?? 1).drawRect(0, 0, width, height);
  return parent.addChild(Object.assign(sprite, { x, y }, properties));
}

export function disc(parent, color, x, y, radius, properties = {}) {
  const sprite = new Sprite();
  sprite.graphics.beginFill(color).drawCircle(0, 0, radius);
  return parent.addChild(Object.assign(sprite, { x, y }, properties));
}

export const group = (parent, properties = {}) => parent.addChild(Object.assign(new Sprite(), properties));

/** Adds enough clear children for WebGL to move the container as a group. */
export function crowded(container, count = 300) {
  for (let i = 0; i < count; i++) container.addChild(new Bitmap(SPECK));
  return container;
}

export const channels = (color) => [16, 8, 0].map((shift) => (color >> shift) & 255);

export function expectThat(holds, what) {
  if (!holds) throw new Error(`Expected ${what}`);
}

/** Compares the properties that `expected` has. */
export function expectValues(actual, expected) {
  for (const [key, value] of Object.entries(expected)) {
    expectThat(actual[key] === value, `${key} to be ${value}, not ${actual[key]}`);
  }
}

/** `expected` is 0xRRGGBB or three channels. */
export function expectPixel(picture, x, y, expected, tolerance = 1) {
  const wanted = Array.isArray(expected) ? expected : channels(expected);
  const found = channels(picture.getPixel(x, y));
  const close = found.every((value, i) => Math.abs(value - wanted[i]) <= tolerance);
  expectThat(close, `(${x}, ${y}) to be ${wanted.map(Math.round)}, not ${found}`);
}

export function expectSamePicture(first, second, tolerance = 0) {
  const { worst, outliers } = difference(first, second, tolerance);
  expectThat(outliers === 0, `the same picture, but ${outliers} pixels differ, by up to ${worst}`);
}

/** The same but for the smoothing of vector edges, in all but `mostOutliers` pixels. */
export function expectSameOffEdges(first, second, tolerance, mostOutliers = 0) {
  const { worst, outliers } = differenceOffEdges(first, second, tolerance);
  expectThat(
    outliers <= mostOutliers,
    `the same picture off its edges, but ${outliers} pixels differ, by up to ${worst}`,
  );
}

/** Draws a frame and returns what a player sees of it, which `snapshot` would first sharpen. The frame must have a change. */
export function screenOf(stage) {
  stage.render();
  if (!stage.canvas) return stage.snapshot();
  const picture = new BitmapData(stage.canvas.width, stage.canvas.height, false);
  picture.draw(stage.canvas);
  return picture;
}

/** The stage's objects as `BitmapData.draw` paints them: on the CPU, and from nothing. */
export function drawnAfresh(stage) {
  const picture = new BitmapData(stage.stageWidth, stage.stageHeight, false, stage.backgroundColor);
  picture.draw(stage);
  return picture;
}

export function crop(picture, x, y, width, height) {
  const part = new picture.constructor(width, height);
  part.copyPixels(picture, Object.assign(part.rect, { x, y }), { x: 0, y: 0 });
  return part;
}

const UNMASKED_RENDERER = 0x9246;

/** Software WebGL keeps to rasters where it can. */
export const isOnGpu = (stage) =>
  stage.renderer === 'webgl' && !/swiftshader/i.test(stage.canvas.getContext('webgl2').getParameter(UNMASKED_RENDERER));
