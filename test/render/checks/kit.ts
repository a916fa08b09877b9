// What the checks share. They run in Node and in a page, so they cannot use vitest's `expect`.
import { Sprite } from 'clipstage';
import { difference } from '../difference.js';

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

export function crop(picture, x, y, width, height) {
  const part = new picture.constructor(width, height);
  part.copyPixels(picture, Object.assign(part.rect, { x, y }), { x: 0, y: 0 });
  return part;
}
