import { BitmapData, findOutlines, Rectangle, Shape, tolerantFill } from 'clipstage';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const [RED, WHITE, BLACK] = [0xffff0000, 0xffffffff, 0xff000000];

function drawn(side: number, draw: (graphics: Shape['graphics']) => void, transparent = false) {
  const shape = new Shape();
  draw(shape.graphics);
  const picture = new BitmapData(side, side, transparent, transparent ? 0 : WHITE);
  picture.draw(shape);
  return picture;
}

function filled(outlines: BitmapData, x: number, y: number, closeGaps: number) {
  const page = new BitmapData(outlines.width, outlines.height, false);
  tolerantFill(page, x, y, RED, { outlines, closeGaps });
  return page;
}

/** A wall across the middle, with a hole in it. */
function wall(gap: number, thickness: number, from = 40) {
  const outlines = new BitmapData(100, 100, true, 0);
  outlines.fillRect(new Rectangle(0, 50, 100, thickness), BLACK);
  outlines.fillRect(new Rectangle(from, 50, gap, thickness), 0);
  return outlines;
}

describe('closeGaps', () => {
  test('closes a gap up to its width, also at the edge, and leaves a wider one open', () => {
    const width = fc.integer({ min: 1, max: 14 });
    fc.assert(
      fc.property(width, width, width, fc.constantFrom(0, 40), (gap, closeGaps, thickness, from) => {
        fc.pre(gap !== closeGaps + 1);
        const page = filled(wall(gap, thickness, from), 5, 5, closeGaps);
        expect([page.getPixel32(95, 45), page.getPixel32(5, 95)]).toEqual([RED, gap > closeGaps ? RED : WHITE]);
      }),
      { seed: 1 },
    );
  });

  test.each([0, 0.3, 0.8, 2, 4])(
    'closes a gap at the angle %f of a circle, and the two sides leave no paper',
    (angle) => {
      const outlines = drawn(
        100,
        (graphics) => {
          graphics.lineStyle(3, 0, 1, false, 'normal', 'none');
          for (let i = 0; i <= 90; i++) {
            const at = angle + (i / 90) * (2 * Math.PI - 3 / 30);
            graphics[i ? 'lineTo' : 'moveTo'](50 + 30 * Math.cos(at), 50 + 30 * Math.sin(at));
          }
        },
        true,
      );
      expect(filled(outlines, 50, 50, 0).getPixel32(2, 2)).toBe(RED);
      const page = filled(outlines, 50, 50, 4);
      const pixels = page.getVector(page.rect);
      const radius = (i: number) => Math.hypot((i % 100) - 49.5, Math.floor(i / 100) - 49.5);
      expect(
        pixels.filter((pixel, i) => (radius(i) < 27.5 ? pixel !== RED : radius(i) > 33 && pixel !== WHITE)),
      ).toHaveLength(0);
      tolerantFill(page, 2, 2, RED, { outlines, closeGaps: 4 });
      expect(page.getVector(page.rect)).not.toContain(WHITE);
    },
  );

  test('paints sharp corners, thin dead ends and small closed areas just as without it', () => {
    const outlines = drawn(
      200,
      (graphics) => {
        graphics.lineStyle(2, 0).moveTo(10, 10).lineTo(190, 14).lineTo(60, 24).lineTo(60, 100).lineTo(190, 150);
        graphics.lineTo(188, 155).lineTo(60, 106).lineTo(10, 190).lineTo(10, 10).drawRect(120, 60, 40, 5);
      },
      true,
    );
    for (const [x, y] of [
      [30, 60],
      [130, 62],
    ]) {
      const [closed, plain] = [8, 0].map((gap) => filled(outlines, x, y, gap).getVector(outlines.rect));
      const open = outlines.getVector(outlines.rect).map((pixel) => +(pixel >>> 24 <= 80));
      expect(closed.filter((pixel, i) => open[i] && pixel !== plain[i])).toHaveLength(0);
    }
  });

  test('works without outlines', () => {
    const page = new BitmapData(100, 100, false);
    page.draw(wall(3, 4));
    tolerantFill(page, 5, 5, RED, { closeGaps: 4 });
    expect([page.getPixel32(99, 49), page.getPixel32(41, 50), page.getPixel32(5, 95)]).toEqual([RED, RED, WHITE]);
  });

  test.each([-1, 101, NaN, true])('refuses %s', (closeGaps) => {
    expect(() => filled(wall(1, 1), 5, 5, closeGaps as number)).toThrow(
      /closeGaps is a number of pixels from 0 to 100/,
    );
  });
});

describe('findOutlines on a coloured page', () => {
  const inkAt = (outlines: BitmapData, x: number, y: number) => outlines.getPixel32(x, y) >>> 24;
  const mostInk = (outlines: BitmapData, ...box: number[]) =>
    outlines.getVector(new Rectangle(...box)).reduce((most, pixel) => Math.max(most, pixel >>> 24), 0);

  test.each([0x448011, 0xff0000, 0x0000ff, 0x000080, 0x663300, 0x808080, 0xff99cc])('leaves out %i', (color) => {
    const outlines = findOutlines(
      drawn(400, (graphics) => {
        graphics.lineStyle(4, 0).beginFill(color).drawRect(100, 20, 200, 200).drawRect(120, 220, 14, 150).endFill();
        graphics.beginFill(color).drawCircle(50, 300, 10).endFill().beginFill(0).drawCircle(200, 100, 30).endFill();
      }),
    );
    const areas = [
      [103, 23, 60, 194],
      [123, 223, 8, 144],
      [46, 296, 8, 8],
    ];
    expect(areas.map((box) => mostInk(outlines, ...box))).toEqual([0, 0, 0]);
    const lines = [
      [100, 100],
      [120, 300],
      [127, 220],
      [40, 300],
      [200, 100],
    ];
    expect(lines.map(([x, y]) => inkAt(outlines, x, y))).toEqual([255, 255, 255, 255, 255]);
  });

  test('keeps coloured and grey lines beside black ones, and drops a patch that has no outline', () => {
    const outlines = findOutlines(
      drawn(400, (graphics) => {
        graphics.beginFill(0x2020c0).drawCircle(200, 300, 40).endFill().lineStyle(4, 0).drawRect(20, 20, 360, 360);
        graphics.lineStyle(6, 0xc02020).moveTo(20, 100).lineTo(380, 100);
        graphics.lineStyle(6, 0x707070).moveTo(20, 150).lineTo(380, 150);
      }),
    );
    expect(Math.min(inkAt(outlines, 200, 100), inkAt(outlines, 200, 150))).toBeGreaterThan(128);
    expect(mostInk(outlines, 150, 250, 100, 100)).toBe(0);
  });
});
