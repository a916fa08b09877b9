import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitmapData, ColorMatrixFilter, ColorTransform, Point, Rectangle } from 'clipstage';
import { anyBitmap, anyPoint, anyRectangle, bitmapOf, channels, colors, SEEDED } from './helpers';

type Copy = (target: BitmapData, source: BitmapData, rect: Rectangle, point: Point) => unknown;
const opaque = anyBitmap(40, fc.constant(false));
const argb = ([a, r, g, b]: number[]) => ((a << 24) | (r << 16) | (g << 8) | b) >>> 0;
const inside = (bitmap: BitmapData, x: number, y: number) => x >= 0 && y >= 0 && x < bitmap.width && y < bitmap.height;
const inverse = Array.from({ length: 256 }, (_, value) => (255 - value) << 16);
const swapRedGreen = new ColorMatrixFilter([0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0]);

/** Each operation, and what it does to the A, R, G, B of one source pixel and one target pixel. */
const operations: Record<string, [Copy, (s: number[], d: number[]) => number[]]> = {
  copyPixels: [(t, ...args) => t.copyPixels(...args), (s) => s],
  copyChannel: [(t, ...args) => t.copyChannel(...args, 1, 4), (s, d) => [255, d[1], d[2], s[1]]],
  merge: [(t, ...args) => t.merge(...args, 256, 128, 0, 0), (s, d) => [255, s[1], (s[2] + d[2]) >> 1, d[3]]],
  paletteMap: [(t, ...args) => t.paletteMap(...args, inverse), (s) => [255, 255 - s[1], s[2], s[3]]],
  threshold: [
    (t, ...args) => t.threshold(...args, '>', 0x8000, 0x010203, 0xff00),
    (s, d) => (s[2] > 128 ? [255, 1, 2, 3] : d),
  ],
  applyFilter: [(t, ...args) => t.applyFilter(...args, swapRedGreen), (s) => [255, s[2], s[1], s[3]]],
};

test.each(Object.entries(operations))(
  '%s clips at every edge, and reads overlapping pixels before it writes',
  (_, [run, rule]) => {
    fc.assert(
      fc.property(
        opaque,
        fc.option(opaque, { freq: 2 }),
        anyRectangle(30),
        anyPoint(12),
        (target, other, rect, point) => {
          const source = other ?? target;
          const expected = bitmapOf(target.width, target.height, false, (x, y) => {
            const [sx, sy] = [x - point.x + rect.x, y - point.y + rect.y];
            const old = target.getPixel32(x, y);
            return rect.contains(sx, sy) && inside(source, sx, sy)
              ? argb(rule(channels(source.getPixel32(sx, sy)), channels(old)))
              : old;
          });
          run(target, source, rect, point);
          expect(colors(target)).toEqual(colors(expected));
        },
      ),
      SEEDED,
    );
  },
);

test('an alpha bitmap picks pixels by its own offset, and nothing outside it is copied', () => {
  fc.assert(
    fc.property(
      opaque,
      opaque,
      anyRectangle(40),
      anyPoint(6),
      anyPoint(6),
      (target, source, rect, point, alphaPoint) => {
        const alpha = bitmapOf(30, 25, true, (x, y) => ((x + 2 * y) % 3 ? 0xff000000 : 0));
        const expected = bitmapOf(target.width, target.height, false, (x, y) => {
          const [sx, sy] = [x - point.x + rect.x, y - point.y + rect.y];
          const shown = alpha.getPixel32(x - point.x + alphaPoint.x, y - point.y + alphaPoint.y);
          return shown && rect.contains(sx, sy) && inside(source, sx, sy)
            ? source.getPixel32(sx, sy)
            : target.getPixel32(x, y);
        });
        target.copyPixels(source, rect, point, alpha, alphaPoint);
        expect(colors(target)).toEqual(colors(expected));
      },
    ),
    SEEDED,
  );
});

test('fillRect and colorTransform touch the rectangle and nothing else', () => {
  fc.assert(
    fc.property(opaque, anyRectangle(30), (bitmap, rect) => {
      const expected = bitmapOf(bitmap.width, bitmap.height, false, (x, y) =>
        rect.contains(x, y) ? 0x0a141e : bitmap.getPixel(x, y),
      );
      const tinted = bitmap.clone();
      bitmap.fillRect(rect, 0x0a141e);
      tinted.colorTransform(rect, new ColorTransform(0, 0, 0, 0, 10, 20, 30, 0));
      expect([colors(bitmap), colors(tinted)]).toEqual([colors(expected), colors(expected)]);
    }),
    SEEDED,
  );
});

test('scroll moves pixels in any direction and leaves what it uncovers', () => {
  fc.assert(
    fc.property(opaque, anyPoint(20), (bitmap, by) => {
      const expected = bitmapOf(
        bitmap.width,
        bitmap.height,
        false,
        (x, y) => bitmap.getPixel32(x - by.x, y - by.y) || bitmap.getPixel32(x, y),
      );
      bitmap.scroll(by.x, by.y);
      expect(colors(bitmap)).toEqual(colors(expected));
    }),
    SEEDED,
  );
});

test('pixelDissolve covers any area exactly once when its seed is passed on', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 20 }),
      fc.integer({ min: 1, max: 20 }),
      fc.integer(),
      (width, height, seed) => {
        const bitmap = new BitmapData(width, height, false, 0);
        for (let written = 1; written < width * height + 7;) {
          seed = bitmap.pixelDissolve(bitmap, bitmap.rect, new Point(), seed, 7, 0xff0000);
          expect(bitmap.histogram()[0][255]).toBe(Math.min((written += 7), width * height));
        }
      },
    ),
    { ...SEEDED, numRuns: 40 },
  );
});

test('getColorBoundsRect finds the box around any set of marks', () => {
  fc.assert(
    fc.property(fc.array(anyPoint(9), { minLength: 1, maxLength: 6 }), (marks) => {
      const bitmap = new BitmapData(20, 20, false, 0);
      for (const { x, y } of marks) bitmap.setPixel(x + 10, y + 10, 0x336699);
      const expected = marks.map(({ x, y }) => new Rectangle(x + 10, y + 10, 1, 1)).reduce((a, b) => a.union(b));
      expect(bitmap.getColorBoundsRect(0xffffff, 0x336699)).toEqual(expected);
      expect(bitmap.getColorBoundsRect(0xffffff, 0, false)).toEqual(expected);
    }),
    SEEDED,
  );
});

test('infinite rectangles cover the bitmap, and NaN covers nothing', () => {
  const bitmap = new BitmapData(2, 1, false, 0);
  bitmap.fillRect(new Rectangle(1, 0, Infinity, Infinity), 0xff);
  bitmap.fillRect(new Rectangle(0, 0, NaN, 1), 0xff00);
  expect(colors(bitmap)).toEqual([0xff000000, 0xff0000ff]);
});
