import fc from 'fast-check';
import { BitmapData, Point, Rectangle } from 'clipstage';

export const SEEDED = { seed: 4, numRuns: 150 };
export const ORIGIN = new Point(0, 0);

export function random(seed: number) {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (Math.imul(seed ^ (seed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

export function bitmapOf(
  width: number,
  height: number,
  transparent: boolean,
  colorAt: (x: number, y: number) => number,
) {
  const bitmap = new BitmapData(width, height, transparent);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) bitmap.setPixel32(x, y, colorAt(x, y));
  return bitmap;
}

/** Any colours, with more than their share of fully clear and fully solid ones. */
export function speckled(width: number, height: number, transparent: boolean, seed: number) {
  const next = random(seed);
  return bitmapOf(width, height, transparent, () => {
    const kind = next();
    const color = Math.floor(next() * 2 ** 32);
    return kind < 0.1 ? 0 : kind < 0.4 ? color | 0xff000000 : color;
  });
}

export const colors = (bitmap: BitmapData) => bitmap.getVector(bitmap.rect);
export const channels = (color: number) => [color >>> 24, (color >>> 16) & 255, (color >>> 8) & 255, color & 255];

export function worstDifference(a: BitmapData, b: BitmapData) {
  const other = b.getPixels(b.rect);
  return a.getPixels(a.rect).reduce((worst, value, i) => Math.max(worst, Math.abs(value - other[i])), 0);
}

const between = (min: number, max: number) => fc.integer({ min, max });
export const anyBitmap = (side: number, transparent = fc.boolean()) =>
  fc.tuple(between(1, side), between(1, side), transparent, fc.integer()).map((args) => speckled(...args));
export const anyPoint = (reach: number) =>
  fc.tuple(between(-reach, reach), between(-reach, reach)).map(([x, y]) => new Point(x, y));
export const anyRectangle = (reach: number) =>
  fc
    .tuple(anyPoint(reach / 2), between(-1, 2 * reach), between(-1, 2 * reach))
    .map(([{ x, y }, w, h]) => new Rectangle(x, y, w, h));
