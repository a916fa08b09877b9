import { Rectangle, Shape } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { searchLength } from '../../support/length.js';
import { boxRecords, defineMorph, defineShape, shapeRecords } from '../support/art-tags.js';
import { bytes, place, rect, swf, tag, u16 } from '../support/build-swf.js';

beforeEach(() => {
  const quiet = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => quiet.mockRestore();
});

async function show(tags, placement = {}, ...laterFrames) {
  const art = await loadSwf(swf([[tags, place(1, { id: 1, ...placement })], ...laterFrames]));
  const stage = createTestStage({ width: 60, height: 60, backgroundColor: 0xffffff });
  const clip = stage.addChild(art.create());
  return { art, stage, clip, shape: clip.getChildAt(0) };
}

const FRAMED = {
  fills: [0xff0000],
  lines: [{ width: 4, fill: 0 }],
  records: [
    ...boxRecords(10, 10, 40, 40, { right: 1, line: 1 }),
    ...boxRecords(20, 20, 10, 10, { left: 1, right: 0, line: 0 }),
  ],
  bounds: [8, 8, 44, 44],
  edgeBounds: [10, 10, 40, 40],
};

test('bounds are those that the file states, with lines and without', async () => {
  const { shape } = await show(defineShape(1, FRAMED));
  expect(shape.getBounds(shape)).toEqual(new Rectangle(8, 8, 44, 44));
  expect(shape.getRect(shape)).toEqual(new Rectangle(10, 10, 40, 40));
  const old = (await show(defineShape(1, { ...FRAMED, version: 3 }))).shape;
  expect(old.getRect(old)).toEqual(new Rectangle(8, 8, 44, 44));
});

test('a shape is drawn whole even if its stated bounds are too small', async () => {
  const { stage, clip } = await show(defineShape(1, { ...FRAMED, bounds: [0, 0, 1, 1] }));
  clip.cacheAsBitmap = true;
  expect(stage.snapshot().getPixel(45, 45)).toBe(0xff0000);
});

test('fills and lines are hit, clear ones too, and holes are not', async () => {
  const { shape } = await show(defineShape(1, { ...FRAMED, fills: [[0, 0]] }));
  const hits = [15, 8.5, 25, 7].map((x) => shape.hitTestPoint(x, 25, true));
  expect(hits).toEqual([true, true, false, false]);
});

test('a morph is measured and hit as it is at its ratio', async () => {
  const morph = defineMorph(
    1,
    { fills: [0], records: boxRecords(0, 0, 10, 10, { right: 1 }) },
    { fills: [0], records: boxRecords(30, 0, 25, 10) },
  );
  const { stage, shape } = await show(morph, {}, [place(1, { ratio: 65535 * 0.2 })]);
  stage.advance();
  expect(shape.getBounds(stage)).toEqual(new Rectangle(6, 0, 13, 10));
  expect([5, 7, 18, 20].map((x) => shape.hitTestPoint(x, 5, true))).toEqual([false, true, true, false]);
});

test('either end of a morph may lift the pen where the other does not', async () => {
  const square = (x) => boxRecords(x, 0, 10, 10).slice(1);
  const start = { fills: [0], records: [{ move: [0, 0], right: 1 }, ...square(0), ...square(0)] };
  const end = { fills: [0], records: [...square(0), { move: [40, 0] }, ...square(40)] };
  const { shape } = await show(defineMorph(1, start, end), { ratio: 65535 });
  expect([5, 25, 45].map((x) => shape.hitTestPoint(x, 5, true))).toEqual([true, false, true]);
});

test("a shape's graphics start from its picture, and leave other instances alone", async () => {
  const { art, stage, shape } = await show(defineShape(1, FRAMED));
  shape.graphics.beginFill(0x0000ff).drawRect(0, 0, 5, 5);
  expect([2, 15].map((at) => stage.snapshot().getPixel(at, at))).toEqual([0x0000ff, 0xff0000]);
  const copy = new Shape();
  copy.graphics.copyFrom(art.create().getChildAt(0).graphics);
  expect(copy.width).toBe(44);
  shape.graphics.clear();
  stage.addChild(art.create()).y = 30;
  expect([15, 45].map((y) => stage.snapshot().getPixel(15, y))).toEqual([0xffffff, 0xff0000]);
});

test('a style that is not in the table is none', async () => {
  const records = [...boxRecords(0, 0, 9, 9, { right: 7, line: 7 }), ...boxRecords(20, 0, 9, 9, { left: 9, right: 1 })];
  const { stage } = await show(defineShape(1, { fills: [0], records }));
  expect([4, 24].map((x) => stage.snapshot().getPixel(x, 4))).toEqual([0xffffff, 0]);
});

test('a shape may lack its end record', async () => {
  // 8 + 6 + 5 + 14 + 1 + 4 + 4 × 17 bits leave the last byte with nothing but the end record.
  const edges = bytes(shapeRecords([{ move: [0, 0], right: 1 }, [10, 0], [10, 10], [0, 10], [0, 0]], 1, 7));
  expect(edges.at(-1)).toBe(0);
  const { art, stage } = await show(tag(2, u16(1), rect(0, 0, 10, 10), [1, 0, 0, 0, 0, 0], edges.subarray(0, -1)));
  expect([stage.snapshot().getPixel(5, 5), art.warnings]).toEqual([0, []]);
});

test.each([
  ['a fill of no known type', tag(2, u16(1), rect(0, 0, 9, 9), [1, 0x77]), /shape is left out.*unknown type 119/],
  ['styles that are cut short', tag(2, u16(1), rect(0, 0, 9, 9), [9, 0]), /shape is left out.*cut short/],
  [
    'a missing bitmap',
    defineShape(1, { fills: [{ bitmap: 5 }], records: boxRecords(0, 0, 9, 9, { right: 1 }) }),
    /bitmap 5 is missing/,
  ],
])('a shape is not decoded until it is drawn, when %s is named in a warning', async (_, shape, warning) => {
  const { art, stage, clip } = await show(shape);
  expect([clip.width, art.warnings]).toEqual([9, []]);
  expect(stage.snapshot().getPixel(4, 4)).toBe(0xffffff);
  expect(art.warnings).toEqual([expect.stringMatching(warning)]);
});

test('any map of fills is stitched from its edges, in any order and either direction', async () => {
  const [SIDE, CELL] = [5, 12];
  const COLORS = [0xffffff, 0xff0000, 0x00ff00, 0x0000ff];
  const cells = fc.array(fc.nat(3), { minLength: SIDE * SIDE, maxLength: SIDE * SIDE });
  const dice = fc.array(fc.nat(999), { minLength: 60, maxLength: 60 });
  const property = fc.asyncProperty(cells, dice, fc.boolean(), async (map, rolls, nonZero) => {
    const at = (x, y) => (x < 0 || y < 0 || x >= SIDE || y >= SIDE ? 0 : map[y * SIDE + x]);
    const edges = [];
    for (let line = 0; line <= SIDE; line++) {
      for (let i = 0; i < SIDE; i++) {
        edges.push({ from: [i, line], to: [i + 1, line], left: at(i, line - 1), right: at(i, line) });
        edges.push({ from: [line, i], to: [line, i + 1], left: at(line, i), right: at(line - 1, i) });
      }
    }
    const records = edges
      .map((edge, i) => ({ ...edge, roll: rolls[i] }))
      .sort((a, b) => a.roll - b.roll)
      .flatMap(({ from, to, left, right, roll }) => {
        if (roll % 2) [from, to, left, right] = [to, from, right, left];
        const [start, end] = [from, to].map((point) => point.map((value) => value * CELL));
        const bulge = roll % 3 ? [] : start.map((value, axis) => (value + end[axis]) / 2 + 2);
        return [{ move: start, left, right }, [...bulge, ...end]];
      });
    const { stage, shape } = await show(defineShape(1, { fills: COLORS.slice(1), records, nonZero }));
    const picture = stage.snapshot();
    const middles = map.map((_, i) => [((i % SIDE) + 0.5) * CELL, (Math.floor(i / SIDE) + 0.5) * CELL]);
    expect(middles.map(([x, y]) => picture.getPixel(x, y))).toEqual(map.map((fill) => COLORS[fill]));
    expect(middles.map(([x, y]) => shape.hitTestPoint(x, y, true))).toEqual(map.map(Boolean));
    stage.destroy();
  });
  await fc.assert(property, { numRuns: searchLength(20, 300), seed: 16 });
});
