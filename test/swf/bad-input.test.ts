import { BitmapData, LoadError, PNGEncoderOptions } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import { strToU8, zipSync, zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LONG } from '../support/length.js';
import {
  boxShape,
  bytes,
  exportAssets,
  place,
  remove,
  sprite,
  swf,
  tag,
  u16,
  u32,
  type Part,
} from './support/build-swf.js';
import { asLzma, asSwc, button, gotoScript, UP } from './support/more-tags.js';

const FRAMES = [
  [boxShape(1, 0xff0000), sprite(2, [[place(1, { id: 1 })]]), exportAssets({ Box: 2 })],
  [place(1, { id: 2 })],
];
const dot = new BitmapData(1, 1);
const plain = swf(FRAMES);

async function expectRefusal(file: Uint8Array, reason: unknown, cause: RegExp) {
  const error = await loadSwf(new File([file], 'art.swf')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(LoadError);
  expect(error).toMatchObject({
    reason,
    message: expect.stringContaining('"art.swf"'),
    detail: expect.stringMatching(cause),
  });
}

const withLength = (file: Uint8Array, length: number) => bytes(file.subarray(0, 4), u32(length), file.subarray(8));
const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));
const repeated = (part: Uint8Array, count: number) => new Uint8Array(Buffer.alloc(part.length * count, part));
/** Sprites 1 to `count`, each of which holds the one before as `frames` says. */
const chain = (count: number, frames: (inner: number) => Part[][]) =>
  times(count, (i) => sprite(i + 1, i ? frames(i) : [[]]));

describe('what is no SWF', () => {
  test.each([
    [bytes(), /empty/],
    [strToU8('<!doctype html><title>404</title>'), /HTML page/],
    [strToU8('version https://git-lfs.github.com/spec/v1'), /Git LFS pointer, not a SWF/],
    [dot.encode(dot.rect, new PNGEncoderOptions()), /PNG picture, not a SWF/],
    [zipSync({ 'DOMDocument.xml': bytes(1) }), /no library.swf.*FLA/],
    [asSwc(strToU8('hello')), /not a SWF/],
  ])('is named: %#', (file, cause) => expectRefusal(file, 'format', cause));
});

describe('a file that is cut short', () => {
  test.each([
    ['an uncompressed', plain, 0],
    // Without its checksum, the data cannot be told from damaged data.
    ['a zlib', swf(FRAMES, { zlib: true }), 4],
    ['a SWC', asSwc(plain), 0],
  ])('%s one is refused at every length', async (_, file, unsure) => {
    for (let length = 3; length < file.length; length++) {
      await expectRefusal(
        file.subarray(0, length),
        length < file.length - unsure ? 'truncated' : 'format',
        /cut short/,
      );
    }
  });

  test('an LZMA one is refused wherever content is lost', async () => {
    const file = asLzma(plain);
    // The last bytes are a mark of the end.
    for (let length = 3; length < file.length - 10; length++)
      await expectRefusal(file.subarray(0, length), 'truncated', /cut short/);
  });
});

describe('a damaged file', () => {
  const flipped = (file: Uint8Array, at: number) => file.map((byte, i) => (i === at ? byte ^ 0x55 : byte));
  const zlib = swf(FRAMES, { zlib: true });
  test.each([
    ['a wrong checksum', flipped(zlib, zlib.length - 1), /checksum/],
    ['no zlib header', flipped(zlib, 8), /damaged/],
    ['a changed byte in a SWC', flipped(asSwc(plain, 0), 150), /checksum/],
    ['bad LZMA settings', Object.assign(asLzma(plain), { 12: 255 }), /LZMA data is damaged/],
    ['a length of nothing', withLength(plain, 0), /no length/],
    [
      'a tag that runs past the end',
      swf([[u16((2 << 6) | 63), u32(2 ** 31)]]),
      /damaged: a tag of type 2 needs 2147483648 bytes/,
    ],
    ['a placement with half a matrix', swf([[tag(26, 4, u16(1), 0xff)]]), /damaged: a record is cut short/],
    ['an unknown filter', swf([[place(1, { id: 1, filters: [[9]] })]]), /filter of the unknown type 9/],
    ['four billion scenes', swf([[tag(86, 255, 255, 255, 255, 15)]]), /damaged/],
  ])('with %s is refused', (_, file, cause) => expectRefusal(file, 'format', cause));

  test('with a shape that turns out bad when it is first drawn gives a warning', async () => {
    const broken = tag(32, boxShape(1, 0).subarray(2, -8));
    const art = await loadSwf(swf([[broken, boxShape(2, 0x0000ff), place(1, { id: 2 }), place(2, { id: 1 })]]));
    const stage = createTestStage({ width: 10, height: 10 });
    stage.addChild(art.create());
    expect(stage.snapshot().getPixel(5, 5)).toBe(0x0000ff);
    expect(art.warnings).toEqual([expect.stringMatching(/frame 1 > character 1: .*left out/)]);
  });
});

describe('a symbol that contains itself', () => {
  const holder = (id: number, inner: number) => sprite(id, [[], [place(1, { id: inner })]]);
  test.each([
    ['directly', [holder(1, 1)]],
    ['by way of others', [holder(1, 2), holder(2, 3), holder(3, 1)]],
    ['by way of a button', [holder(1, 2), button(2, [{ id: 1, states: UP }])]],
    ['by a replacement', [sprite(2, [[]]), sprite(1, [[place(1, { id: 2 })], [place(1, { id: 1, move: true })]])]],
  ])('%s is refused by name', (_, tags) =>
    expectRefusal(swf([[tags, exportAssets({ Snake: 1 })]]), 'format', /^the symbol "Snake" contains itself/),
  );
});

describe('limits', () => {
  test.each(['FWS', 'CWS', 'ZWS'])('a %s header with a length past 128 MB', (signature) =>
    expectRefusal(
      bytes(strToU8(signature), 13, u32(2 ** 27 + 1), Array(30).fill(0)),
      'tooLarge',
      /limit of 134217728 bytes/,
    ),
  );

  test('zlib data that holds more than the header says', () =>
    expectRefusal(
      bytes(strToU8('CWS'), 10, u32(100), zlibSync(new Uint8Array(2 ** 16))),
      'format',
      /more than its header says/,
    ));

  test('LZMA data is read no further than the header says', async () => {
    const file = withLength(asLzma(bytes(plain, new Uint8Array(2000))), plain.length);
    // The rest of the stream is never reached, so its loss goes unseen.
    expect((await loadSwf(file.subarray(0, -8))).symbols).toEqual(['Box']);
  });

  test('a SWC whose library is too large, or larger than it says', async () => {
    const sized = (length: number) => {
      const zip = Buffer.from(asSwc(bytes(plain, new Uint8Array(5000))));
      zip.writeUInt32LE(length, zip.lastIndexOf('library.swf') - 22);
      return zip;
    };
    await expectRefusal(sized(2 ** 31), 'tooLarge', /library.swf unpacks to more than the limit/);
    await expectRefusal(sized(100), 'format', /more than its header says/);
  });

  test('a bitmap of four billion pixels', () =>
    expectRefusal(swf([[tag(36, u16(1), 5, u16(65535), u16(65535), zlibSync(bytes(0)))]]), 'tooLarge', /bitmap/));

  test('symbols nest 100 deep, and no deeper', async () => {
    const nested = (count: number) => chain(count, (inner) => [[place(1, { id: inner })]]);
    const art = await loadSwf(swf([[nested(100), exportAssets({ Deep: 100 })]]));
    let [clip, levels] = [createTestStage().addChild(art.create('Deep')), 1];
    for (; clip.numChildren > 0; levels++) clip = clip.getChildAt(0);
    expect(levels).toBe(100);
    for (const tags of [nested(101), nested(101).reverse()])
      await expectRefusal(swf([tags]), 'tooLarge', /nest deeper than the limit of 100/);
  });

  test('with their mask layers they nest 256 deep, which can still be drawn', async () => {
    const masks = times(16, (depth) => place(depth + 1, { id: 99, clipDepth: 20 }));
    const masked = (count: number) => {
      const sprites = times(count, (i) => sprite(i + 1, [[masks, place(20, { id: i || 99 })]]));
      return swf([[boxShape(99, 0x0000ff), sprites, place(1, { id: count })]]);
    };
    const stage = createTestStage({ width: 10, height: 10 });
    stage.addChild((await loadSwf(masked(15))).create());
    expect(stage.snapshot().getPixel(5, 5)).toBe(0x0000ff);
    await expectRefusal(masked(16), 'tooLarge', /mask layers nest deeper than the limit of 256/);
  });

  test('a symbol that doubles at each level', () => {
    const tags = chain(40, (inner) => [[place(1, { id: inner }), place(2, { id: inner })]]);
    return expectRefusal(swf([tags]), 'tooLarge', /limit of 200000 objects/);
  });

  test('one that holds its two halves in turn is small, however its scripts jump', async () => {
    const tags = chain(40, (inner) => [
      [place(1, { id: inner }), gotoScript(2, false)],
      [remove(1), place(2, { id: inner })],
    ]);
    const stage = createTestStage();
    const clip = stage.addChild((await loadSwf(swf([[tags, place(1, { id: 40, name: 'top' })]]))).create());
    stage.advance(2);
    expect(clip.getChild('top').currentFrame).toBe(2);
  });

  test('frames in one timeline', () =>
    expectRefusal(swf([[repeated(tag(1), 65535)]]), 'tooLarge', /more frames than the limit of 65535/));

  test('layers in one timeline', LONG, () =>
    expectRefusal(swf([times(16384, (depth) => place(depth, { id: 1 }))]), 'tooLarge', /more layers than the limit/),
  );

  test('tags, and the filters that they list', LONG, async () => {
    await expectRefusal(swf([[repeated(tag(24), 1_000_000)]]), 'tooLarge', /more tags and records than the limit/);
    const blurs = place(1, { id: 1, filters: times(255, () => [1, Array(9).fill(0)]) });
    await expectRefusal(swf([[repeated(blurs, 4000)]]), 'tooLarge', /more tags and records than the limit/);
  });
});
