import { BitmapData, JPEGEncoderOptions, LoadError, PNGEncoderOptions } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { searchLength } from '../../support/length.js';
import { boxRecords, defineMorph, defineShape, jpegWithAlpha, lossless } from '../support/art-tags.js';
import { bytes, exportAssets, place, swf, tag, u16 } from '../support/build-swf.js';

beforeEach(() => {
  const quiet = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => quiet.mockRestore();
});

const grey = new BitmapData(16, 16, false, 0x808080);
const JPEG = grey.encode(grey.rect, new JPEGEncoderOptions());
const PNG = grey.encode(grey.rect, new PNGEncoderOptions());

async function read(bitmapTag) {
  (await loadSwf(swf([[bitmapTag, exportAssets({ Tile: 9 })]]))).addToLibrary();
  const bitmap = BitmapData.loadBitmap('Tile');
  return { transparent: bitmap.transparent, pixels: [...bitmap.getVector(bitmap.rect)] };
}

/** Fills a square with the bitmap 9. */
async function fillWith(bitmapTag) {
  const square = defineShape(1, { fills: [{ bitmap: 9 }], records: boxRecords(0, 0, 8, 8, { right: 1 }) });
  const art = await loadSwf(swf([[bitmapTag, square, place(1, { id: 1 })]]));
  const stage = createTestStage({ width: 8, height: 8, backgroundColor: 0xffffff });
  stage.addChild(art.create());
  return { color: stage.snapshot().getPixel(4, 4), warnings: art.warnings };
}

test('every lossless format is read, with its rows padded to four bytes', async () => {
  const size = { width: 3, height: 2 };
  // An index past the palette is black, or clear.
  const indices = [0, 1, 0, 99, 1, 7, 1, 99];
  expect(await read(lossless(9, { ...size, format: 3, colors: 2 }, [1, 2, 3, 4, 5, 6, indices]))).toEqual({
    transparent: false,
    pixels: [0xff010203, 0xff040506, 0xff010203, 0xff040506, 0xff000000, 0xff040506],
  });
  expect(
    await read(lossless(9, { ...size, format: 3, colors: 2, alpha: true }, [1, 2, 3, 255, 51, 0, 17, 51, indices])),
  ).toEqual({
    transparent: true,
    pixels: [0xff010203, 0x33ff0055, 0xff010203, 0x33ff0055, 0, 0x33ff0055],
  });
  const fifteen = [0x7c, 0, 0x03, 0xe0, 0, 0x1f, 99, 99, 0xff, 0xff, 0, 0, 0x42, 0x10, 99, 99];
  expect((await read(lossless(9, { ...size, format: 4 }, fifteen))).pixels).toEqual([
    0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffffff, 0xff000000, 0xff848484,
  ]);
  const full = [0, 1, 2, 3, 51, 51, 0, 17];
  expect((await read(lossless(9, { width: 1, height: 2, format: 5 }, full))).pixels).toEqual([0xff010203, 0xff330011]);
  expect((await read(lossless(9, { width: 1, height: 2, format: 5, alpha: true }, full))).pixels).toEqual([
    0, 0x33ff0055,
  ]);
});

test('a JPEG is transparent only if it has alpha', async () => {
  expect((await read(tag(21, u16(9), JPEG))).transparent).toBe(false);
  expect((await read(jpegWithAlpha(9, JPEG, new Uint8Array(256)))).transparent).toBe(true);
});

test('data past the last pixel is not unpacked', async () => {
  expect(await fillWith(lossless(9, { width: 1, height: 1, format: 5 }, new Uint8Array(2 ** 20)))).toEqual({
    color: 0,
    warnings: [],
  });
});

test.each([
  ['too few pixels', lossless(9, { width: 9, height: 9, format: 5 }, [1, 2, 3]), /fewer pixels/],
  ['a size that its data cannot fill', lossless(9, { width: 8000, height: 8000, format: 5 }, [1]), /fewer pixels/],
  ['no size', lossless(9, { width: 0, height: 9, format: 5 }, []), /0×9/],
  ['an unknown format', lossless(9, { width: 1, height: 1, format: 8 }, [1]), /unknown format 8/],
  ['damaged data', tag(20, u16(9), 5, u16(1), u16(1), [120, 156, 255, 255, 255]), /damaged/],
  ['half a header', tag(20, u16(9), 5), /cut short/],
  ['no picture', tag(21, u16(9), [1, 2, 3]), /no known picture format/],
  ['a JPEG with no frame', tag(21, u16(9), JPEG.subarray(0, 20)), /JPEG data is damaged/],
  ['half a PNG', tag(21, u16(9), PNG.subarray(0, 50)), /PNG data is truncated/],
])('a bitmap with %s is left out with a warning', async (_, bitmap, cause) => {
  const { color, warnings } = await fillWith(bitmap);
  expect(color).toBe(0xffffff);
  expect(warnings).toContainEqual(expect.stringMatching(cause));
});

test('a JPEG whose alpha is damaged is opaque, with a warning', async () => {
  expect(await fillWith(jpegWithAlpha(9, JPEG, [0, 0]))).toEqual({
    color: 0x808080,
    warnings: [expect.stringMatching(/alpha is damaged/)],
  });
});

test('a bitmap past the limit, or many that are together, refuse the file', async () => {
  const huge = JPEG.slice();
  huge.set([0xff, 0xff, 0xff, 0xff], huge.findIndex((byte, i) => byte === 0xff && huge[i + 1] === 0xc0) + 5);
  const sized = (id, side) => lossless(id, { width: side, height: side, format: 5 }, []);
  for (const [tags, detail] of [
    [sized(9, 40000), /40000×40000/],
    [tag(21, u16(9), huge), /65535×65535/],
    [[1, 2, 3].map((id) => sized(id, 10000)), /more pixels than the limit of 268435456/],
  ]) {
    await expect(loadSwf(swf([[tags]]))).rejects.toMatchObject({
      name: 'LoadError',
      reason: 'tooLarge',
      detail: expect.stringMatching(detail),
    });
  }
});

test('art with any bytes changed is drawn and hit, or refused with a LoadError', async () => {
  const gradient = {
    gradient: 'radial',
    box: [0, 0, 20, 20],
    stops: [
      [0, 1],
      [200, [2, 0.5]],
    ],
    focus: 0.5,
    spread: 1,
  };
  const fills = [gradient, { bitmap: 3, smooth: true }, { bitmap: 4, repeat: true }, { bitmap: 5 }];
  const lines = [{ width: 2, fill: gradient, join: 'miter', endCap: 'square', hinted: true }];
  const records = fills.flatMap((_, i) => [
    { move: [i * 5, 0], left: i, right: i + 1, line: 1 },
    [20, 9, i * 5, 20],
    [0, 9],
  ]);
  const tags = [
    defineShape(1, { fills, lines, records: [...records, { styles: { fills } }, ...records] }),
    defineMorph(2, { fills, lines, records }, { fills, lines, records: boxRecords(0, 0, 20, 20) }),
    lossless(3, { width: 2, height: 1, format: 3, colors: 1 }, new Uint8Array(7)),
    jpegWithAlpha(4, JPEG, new Uint8Array(256)),
    tag(21, u16(5), PNG),
  ];
  const stage = createTestStage({ width: 24, height: 24 });
  const edits = fc.array(fc.tuple(fc.nat(tags.length - 1), fc.nat(2000), fc.nat(255)), { minLength: 1, maxLength: 6 });
  let drawn = 0;
  const property = fc.asyncProperty(edits, async (changes) => {
    const copies = tags.map((each) => bytes(each));
    // The tags' own headers are spared, so that the damage reaches the readers of art.
    for (const [which, at, value] of changes) copies[which][6 + (at % (copies[which].length - 6))] = value;
    const art = await loadSwf(swf([[copies, place(1, { id: 1 }), place(2, { id: 2, ratio: 30000 })]])).catch(
      (error) => {
        expect(error).toBeInstanceOf(LoadError);
      },
    );
    if (!art) return;
    const clip = stage.addChild(art.create());
    stage.snapshot();
    clip.hitTestPoint(9, 9, true);
    stage.removeChild(clip);
    drawn++;
  });
  const numRuns = searchLength(40, 1500);
  await fc.assert(property, { numRuns, seed: 16 });
  expect(drawn).toBeGreaterThan(numRuns / 2);
});
