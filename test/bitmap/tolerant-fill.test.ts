import * as flash from 'clipstage';
import { seededRandom } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';

const { BitmapData, findOutlines, Point, Shape, tolerantFill } = flash;
const [SIDE, MIDDLE, RADIUS] = [400, 200, 120];
const PAINT = 0xff0000c0;

function ring(transparent, ink = 0) {
  const shape = new Shape();
  shape.graphics.lineStyle(5, ink).drawCircle(MIDDLE, MIDDLE, RADIUS);
  const picture = new BitmapData(SIDE, SIDE, transparent, transparent ? 0 : 0xffffff);
  picture.draw(shape);
  return picture;
}

/** Dims the picture by `light(x, y)`, adds grain and a few specks, and saves it as a poor JPEG. */
function photographed(picture, light, grain) {
  const random = seededRandom(4);
  const pixels = picture.getVector(picture.rect).map((pixel, i) => {
    const value = i % 9973 === 5 ? 60 : (pixel & 255) * light(i % SIDE, i / SIDE) + grain * (random() - 0.5);
    return 0x010101 * Math.max(0, Math.min(255, Math.round(value)));
  });
  picture.setVector(picture.rect, pixels);
  return BitmapData.load(picture.encode(picture.rect, new flash.JPEGEncoderOptions(45)));
}

const within = (picture, from, to) =>
  picture.getVector(picture.rect).filter((_, i) => {
    const distance = Math.hypot((i % SIDE) + 0.5 - MIDDLE, Math.floor(i / SIDE) + 0.5 - MIDDLE);
    return distance >= from && distance < to;
  });
const mostRed = (pixels) => pixels.reduce((most, pixel) => Math.max(most, (pixel >> 16) & 255), 0);

describe.each([
  ['antialiased art', () => ring(false)],
  ['black on transparent', () => ring(true)],
  ['a noisy JPEG scan', () => photographed(ring(false), () => 0.95, 40)],
  ['a greyish, unevenly lit photo', () => photographed(ring(false, 0x505050), (x, y) => 0.45 + (x + y) / 2400, 14)],
])('%s', (_, make) => {
  test('fills up to the line with no pale fringe, no speckle and no leak', async () => {
    const outlines = findOutlines(await make());
    const page = new BitmapData(SIDE, SIDE, false);
    page.copyPixels(outlines, page.rect, new Point());
    tolerantFill(page, MIDDLE, MIDDLE, 0xff000000, { outlines });
    tolerantFill(page, MIDDLE, MIDDLE, PAINT, { outlines });
    expect(new Set(within(page, 0, RADIUS - 6))).toEqual(new Set([PAINT]));
    // The paint has no red, so any red on its side of the line is paper showing through.
    expect(mostRed(within(page, 0, RADIUS - 1.5))).toBeLessThan(8);
    expect(within(page, RADIUS - 0.7, RADIUS + 0.7).filter((pixel) => (pixel & 255) > 90)).toEqual([]);
    expect(new Set(within(page, RADIUS + 6, SIDE))).toEqual(new Set([0xffffffff]));
  });
});

test('without outlines it leaves no fringe where floodFill, which is exact, leaves one', () => {
  const [soft, exact] = [ring(false), ring(false)];
  const box = tolerantFill(soft, MIDDLE, MIDDLE, PAINT);
  exact.floodFill(MIDDLE, MIDDLE, PAINT);
  expect(mostRed(within(soft, 0, RADIUS))).toBeLessThan(8);
  expect(mostRed(within(exact, 0, RADIUS))).toBeGreaterThan(200);
  expect([box.width, soft.getPixel(5, 5)]).toEqual([236, 0xffffff]);
});

test('a point on a line or off the bitmap paints nothing, and wrong outlines are refused', () => {
  const [page, outlines] = [ring(false), ring(true)];
  expect([tolerantFill(page, MIDDLE + RADIUS, MIDDLE, PAINT, { outlines }), tolerantFill(page, -1, 0, PAINT)]).toEqual([
    null,
    null,
  ]);
  expect(page.compare(ring(false))).toBe(0);
  expect(() => tolerantFill(page, 0, 0, PAINT, { outlines: new BitmapData(4, 4) })).toThrow(/400×400/);
});
