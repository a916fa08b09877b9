import { BitmapData, Matrix, MovieClip, Rectangle, Shape } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const WHITE = 0xffffff;

function drawn(draw, { resolution = 1, ...properties } = {}) {
  const stage = createTestStage({ width: 100, height: 100, resolution });
  const shape = stage.addChild(Object.assign(new Shape(), properties));
  draw(shape.graphics);
  const picture = stage.snapshot();
  return { shape, picture, at: (...points) => points.map(([x, y]) => picture.getPixel(x, y)) };
}

const inkOf = (picture) => picture.getVector(picture.rect).reduce((sum, pixel) => sum + 1 - (pixel & 255) / 255, 0);

describe('fills', () => {
  test('an outline inside another makes a hole, and so does the middle of a pentagram', () => {
    expect(drawn((g) => g.beginFill(0).drawRect(0, 0, 60, 60).drawCircle(30, 30, 10)).at([5, 5], [30, 30])).toEqual([
      0,
      WHITE,
    ]);
    const star = [50, 5, 76, 86, 7, 36, 93, 36, 24, 86];
    const fill = (winding) =>
      drawn((g) => g.beginFill(0).drawPath([1, 2, 2, 2, 2], star, winding)).at([50, 25], [50, 50]);
    expect([fill('evenOdd'), fill('nonZero')]).toEqual([
      [0, WHITE],
      [0, 0],
    ]);
  });

  test('curves cover the area that geometry gives them', () => {
    expect(inkOf(drawn((g) => g.beginFill(0).drawCircle(50, 50, 40)).picture) / (Math.PI * 1600)).toBeCloseTo(1, 2);
    // A parabola's segment is two thirds of its control triangle.
    expect(inkOf(drawn((g) => g.beginFill(0).moveTo(5, 90).curveTo(50, 0, 95, 90)).picture) / 2700).toBeCloseTo(1, 1);
  });

  test('an edge is antialiased over one device pixel, at any scale and ratio', () => {
    const { at } = drawn((g) => g.beginFill(0).drawRect(0, 0, 1, 1), { scaleX: 20, scaleY: 20, resolution: 2.625 });
    const [inside, edge, outside] = at([51, 9], [52, 9], [53, 9]);
    expect([inside, Math.round((edge & 255) / 8), outside]).toEqual([0, 16, WHITE]);
  });

  test.each([
    ['pad', [0.25, 1, 1]],
    ['repeat', [0.25, 0.25, 0.25]],
    ['reflect', [0.25, 0.75, 0.25]],
  ])('a linear gradient with the spread %s', (spread, shares) => {
    const box = new Matrix();
    box.createGradientBox(34, 34);
    const { at } = drawn((g) =>
      g.beginGradientFill('linear', [0, 255], [1, 1], [0, 255], box, spread).drawRect(0, 0, 100, 9),
    );
    at([8, 4], [42, 4], [76, 4]).forEach((blue, i) => expect(Math.abs(blue - 255 * shares[i])).toBeLessThan(2));
  });

  test('a focal gradient runs from its focus to the rim, which the first last stop pads', () => {
    const box = new Matrix();
    box.createGradientBox(80, 80, 0, 0.5, 0.5);
    const colors = [0, 255, 0xff0000];
    const { at } = drawn((g) =>
      g.beginGradientFill('radial', colors, [1, 1, 1], [0, 255, 255], box, 'pad', 'rgb', 0.5).drawRect(0, 0, 100, 100),
    );
    expect(at([60, 40], [70, 40], [30, 40], [95, 95]).map((blue) => Math.round(blue / 4))).toEqual([0, 32, 32, 64]);
  });

  test('a bitmap fill repeats, or else stretches its edges', () => {
    const tile = new BitmapData(2, 1, false, 0xff0000);
    tile.setPixel(1, 0, 0x0000ff);
    const fill = (repeat) =>
      drawn((g) => g.beginBitmapFill(tile, new Matrix(10, 0, 0, 10), repeat).drawRect(0, 0, 99, 99));
    expect(fill(true).at([5, 50], [15, 50], [25, 50])).toEqual([0xff0000, 0x0000ff, 0xff0000]);
    expect(fill(false).at([5, 50], [25, 50])).toEqual([0xff0000, 0x0000ff]);
  });

  test("a clip's own drawing calls take alpha from 0 to 100", () => {
    const stage = createTestStage();
    const clip = stage.addChild(new MovieClip());
    clip.beginFill(0, 40);
    for (const [x, y] of [
      [20, 0],
      [20, 20],
      [0, 20],
    ])
      clip.lineTo(x, y);
    clip.endFill();
    expect(stage.snapshot().getPixel(10, 10)).toBe(0x999999);
  });
});

describe('lines', () => {
  const thickness = (style, properties, vertical = false) => {
    const line = (g) => (vertical ? g.moveTo(10, -500).lineTo(10, 500) : g.moveTo(-500, 10).lineTo(500, 10));
    return inkOf(drawn((g) => line(g.lineStyle(...style)), properties).picture) / 100;
  };

  test('thickness follows the scale along each axis, unless it is a hairline or told not to', () => {
    const stretch = { scaleX: 2, scaleY: 4 };
    expect(thickness([3, 0], stretch)).toBeCloseTo(12, 1);
    expect(thickness([3, 0], stretch, true)).toBeCloseTo(6, 1);
    expect(thickness([3, 0, 1, false, 'none'], stretch)).toBeCloseTo(3, 1);
    expect(thickness([0, 0], stretch)).toBeCloseTo(1, 1);
    expect(thickness([1, 0], { scaleX: 0.3, scaleY: 0.3 })).toBeCloseTo(1, 1);
  });

  test.each([
    ['none', 600],
    ['square', 700],
    ['round', 600 + 25 * Math.PI],
  ])('the caps "%s" add their area', (caps, area) => {
    const { picture } = drawn((g) => g.lineStyle(10, 0, 1, false, 'normal', caps).moveTo(20, 50).lineTo(80, 50));
    expect(Math.abs(inkOf(picture) - area)).toBeLessThan(3);
  });

  test('getBounds counts them, and getRect does not', () => {
    const { shape } = drawn((g) => g.lineStyle(4, 0).drawRect(10, 10, 20, 30));
    expect([shape.getBounds(), shape.getRect()]).toEqual([new Rectangle(8, 8, 24, 34), new Rectangle(10, 10, 20, 30)]);
  });
});

test('a shape is hit exactly where it is drawn', () => {
  const coordinate = fc.integer({ min: 0, max: 99 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(coordinate, coordinate, coordinate, coordinate), { minLength: 2, maxLength: 5 }),
      (curves) => {
        const { shape, picture } = drawn((g) => curves.reduce((pen, curve) => pen.curveTo(...curve), g.beginFill(0)));
        for (let i = 0; i < 144; i++) {
          const [x, y] = [3 + 8 * (i % 12), 3 + 8 * Math.floor(i / 12)];
          const around = new Set(picture.getVector(new Rectangle(x - 1, y - 1, 3, 3)));
          // Off the pixel's centre, where a path that doubles back on itself could pass.
          if (around.size === 1)
            expect(shape.hitTestPoint(x + 0.37, y + 0.61, true)).toBe(picture.getPixel(x, y) === 0);
        }
      },
    ),
    { seed: 2, numRuns: 40 },
  );
});

test('bad styles are refused by name, and NaN draws as 0', () => {
  const { graphics } = new Shape();
  expect(() => graphics.beginGradientFill('conic', [0], [1], [0])).toThrow(/linear, radial; got "conic"/);
  expect(() => graphics.beginGradientFill('linear', [0, 1], [1], [0, 255])).toThrow(/2 colors, 1 alphas/);
  expect(() => graphics.beginFill('red')).toThrow(/got "red"/);
  expect(drawn((g) => g.beginFill(0).drawRect(NaN, NaN, 5, 5)).at([2, 2], [6, 6])).toEqual([0, WHITE]);
});
