import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitmapData, ColorTransform } from 'clipstage';
import { openBitmapKernels } from '../../src/pixels/ops/batches';
import { PIXELS } from '../../src/pixels/source';
import { setWasmEnabled } from '../../src/pixels/wasm/workspace';
import { anyPoint, anyRectangle, ORIGIN, SEEDED, speckled } from '../bitmap/helpers';
import { searchLength } from '../support/length.js';

/** Wide enough for the WebAssembly path, sometimes taller than a batch, and sometimes with colours above their alpha. */
const bitmaps = fc
  .tuple(fc.integer({ min: 30, max: 130 }), fc.integer({ min: 1, max: 110 }), fc.boolean(), fc.integer(), fc.nat(4))
  .map(([width, height, transparent, seed, kind]) => {
    const bitmap = speckled(width, height, transparent, seed);
    if (kind === 0) bitmap.perlinNoise(5, 5, 1, seed, false, false, 15);
    return bitmap;
  });
const rectangles = fc.oneof(anyRectangle(60), fc.constant(new BitmapData(200, 200).rect));
const word = fc.oneof(fc.constantFrom(0, 0xffffffff, 0xff000000, 0x80000000, 0xff), fc.integer());

function expectTwinsAgree(bitmap: BitmapData, edit: (copy: BitmapData) => unknown) {
  const [wasm, script] = [true, false].map((enabled) => {
    const copy = bitmap.clone();
    setWasmEnabled(enabled);
    try {
      expect(openBitmapKernels(copy.width) !== null).toBe(enabled);
      return { result: edit(copy), data: copy[PIXELS].buffer!.data };
    } finally {
      setWasmEnabled(true);
    }
  });
  expect(wasm.result).toBe(script.result);
  expect(wasm.data.findIndex((pixel, i) => pixel !== script.data[i])).toBe(-1);
}

test('copyPixels', () => {
  fc.assert(
    fc.property(
      bitmaps,
      bitmaps,
      fc.option(bitmaps, { freq: 2 }),
      rectangles,
      anyPoint(5),
      fc.boolean(),
      (target, source, alpha, rect, point, merge) =>
        expectTwinsAgree(target, (copy) => copy.copyPixels(source, rect, point, alpha, ORIGIN, merge)),
    ),
    SEEDED,
  );
});

test('colorTransform', () => {
  const multiplier = fc.oneof(
    fc.integer({ min: -300, max: 700 }).map((n) => n / 300),
    fc.double(),
  );
  const offset = fc.oneof(fc.integer({ min: -255, max: 255 }), fc.double());
  const terms = fc.tuple(multiplier, multiplier, multiplier, multiplier, offset, offset, offset, offset);
  fc.assert(
    fc.property(bitmaps, rectangles, terms, (target, rect, args) =>
      expectTwinsAgree(target, (copy) => copy.colorTransform(rect, new ColorTransform(...args))),
    ),
    SEEDED,
  );
});

test('colorTransform of every stored value at every alpha', () => {
  const bitmap = new BitmapData(256, 256);
  bitmap[PIXELS].buffer!.data.forEach((_, i, data) => (data[i] = ((i >> 8) << 24) | ((i & 255) * 0x10101)));
  for (const terms of [[], [1, 1, 1, 0, 0, 0, 0, 255], [0.9, -0.7, 1.1, 0.9, 10, 200, -10, 3]]) {
    expectTwinsAgree(bitmap, (copy) => copy.colorTransform(copy.rect, new ColorTransform(...terms)));
  }
});

test('threshold', () => {
  const operation = fc.constantFrom('<', '<=', '>', '>=', '==', '!=');
  fc.assert(
    fc.property(
      bitmaps,
      bitmaps,
      rectangles,
      operation,
      word,
      word,
      word,
      fc.boolean(),
      (target, source, rect, ...args) =>
        expectTwinsAgree(target, (copy) => copy.threshold(source, rect, ORIGIN, ...args)),
    ),
    { ...SEEDED, numRuns: searchLength(60, 300) },
  );
});

test('noise', () => {
  const range = fc.oneof(fc.constant([0, 255]), fc.tuple(fc.nat(100), fc.nat(255)));
  fc.assert(
    fc.property(bitmaps, fc.integer(), range, fc.nat(15), fc.boolean(), (target, seed, [low, high], ...args) =>
      expectTwinsAgree(target, (copy) => copy.noise(seed, low, high, ...args)),
    ),
    SEEDED,
  );
});

test('perlinNoise', () => {
  const base = fc.oneof(
    fc.integer({ min: -30, max: 300 }).map((n) => n / 3),
    fc.double(),
  );
  const offsets = fc.option(fc.array(anyPoint(9000), { maxLength: 3 }));
  fc.assert(
    fc.property(
      bitmaps,
      base,
      base,
      fc.nat(6),
      fc.integer(),
      fc.boolean(),
      fc.boolean(),
      fc.nat(15),
      fc.boolean(),
      offsets,
      (target, ...args) => expectTwinsAgree(target, (copy) => copy.perlinNoise(...args)),
    ),
    SEEDED,
  );
});

test('floodFill', () => {
  fc.assert(
    fc.property(bitmaps, fc.nat(255), fc.nat(), fc.nat(), (target, level, x, y) => {
      target.threshold(target, target.rect, ORIGIN, '<=', level, 0xff123456, 0xff);
      expectTwinsAgree(target, (copy) => copy.floodFill(x % copy.width, y % copy.height, 0x80ff0000));
    }),
    SEEDED,
  );
});

test('the widest row fits a batch', () => {
  const [target, source, alpha] = [1, 2, 3].map((seed) => speckled(32767, 2, true, seed));
  expectTwinsAgree(target, (copy) => copy.copyPixels(source, source.rect, ORIGIN, alpha, ORIGIN, true));
  expectTwinsAgree(target, (copy) => copy.colorTransform(copy.rect, new ColorTransform(0.5, 2, 1, 0.8, 9)));
  target.threshold(target, target.rect, ORIGIN, '!=', 1, 0xff123456);
  expectTwinsAgree(target, (copy) => copy.floodFill(0, 0, 0xffffffff));
});
