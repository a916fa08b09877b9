import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BitmapData } from 'clipstage';
import { assertPicture, createTestStage, matchers } from 'clipstage/testing';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/commands.js';

expect.extend(matchers);

let scratch;
let file;
beforeEach(() => {
  scratch = scratchFolder();
  file = join(scratch.path, 'shot.png');
  vi.stubEnv('CI', '');
});
afterEach(() => {
  scratch.remove();
  vi.unstubAllEnvs();
});

const filled = (argb, width = 4, height = 3) => new BitmapData(width, height, true, argb);
const read = (name) => PNG.sync.read(readFileSync(join(scratch.path, name)));
const pixel = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4)];

/** Stores a 4×3 picture of one colour without Clipstage's help. */
function store(rgba, options = {}) {
  const png = new PNG({ width: 4, height: 3 });
  for (let i = 0; i < 12; i++) png.data.set(rgba, 4 * i);
  writeFileSync(file, PNG.sync.write(png, options));
}

describe('storing', () => {
  test('a missing picture is stored as straight RGBA', () => {
    const bitmap = filled(0xff102030);
    bitmap.setPixel32(3, 1, 0x80ff0000);
    assertPicture(bitmap, file);
    expect(read('shot.png')).toMatchObject({ width: 4, height: 3 });
    expect(pixel(read('shot.png'), 0, 0)).toEqual([0x10, 0x20, 0x30, 255]);
    expect(pixel(read('shot.png'), 3, 1)).toEqual([255, 0, 0, 128]);
  });

  test('a stage is stored at its resolution, in a folder made for it', () => {
    const stage = createTestStage({ width: 10, height: 5, resolution: 2, backgroundColor: 0x0000ff });
    stage.root.graphics.beginFill(0xff0000).drawRect(0, 0, 5, 5);
    assertPicture(stage, pathToFileURL(join(scratch.path, 'a b', 'é')));
    const picture = read('a b/é.png');
    expect([picture.width, picture.height]).toEqual([20, 10]);
    expect([pixel(picture, 9, 9), pixel(picture, 10, 9)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  test('every colour at every alpha matches its own stored picture exactly', () => {
    const bitmap = filled(0, 256, 256);
    for (let i = 0; i < 65536; i++) bitmap.setPixel32(i & 255, i >> 8, ((i >> 8) << 24) | ((i & 255) * 0x010101));
    assertPicture(bitmap, file);
    expect(bitmap).toMatchPicture(file, { tolerance: 0 });
  });

  test('on CI a missing picture fails', () => {
    vi.stubEnv('CI', 'true');
    expect(() => assertPicture(filled(0), file)).toThrow(/There is no stored picture[^]*while CI is set/);
    expect(existsSync(file)).toBe(false);
  });

  test('only `update` replaces a picture, and it clears away the evidence', () => {
    store([255, 0, 0, 255]);
    expect(() => assertPicture(filled(0xff0000ff), file)).toThrow('12 of 12 pixels differ');
    expect(pixel(read('shot.png'), 0, 0)).toEqual([255, 0, 0, 255]);
    assertPicture(filled(0xff0000ff), file, { update: true });
    expect(pixel(read('shot.png'), 0, 0)).toEqual([0, 0, 255, 255]);
    expect(readdirSync(scratch.path)).toEqual(['shot.png']);
  });
});

describe('comparing', () => {
  test.each([
    [0xff666464, {}, true],
    [0xff676464, {}, false],
    [0xff646461, {}, false],
    [0xfc646464, {}, false],
    [0xff646564, { tolerance: 0 }, false],
    [0xff646e64, { tolerance: 10 }, true],
    [0xff646f64, { tolerance: 10 }, false],
    [0xff000000, { maxDifferentPixels: 12 }, true],
    [0xff000000, { maxDifferentPixels: 11 }, false],
  ])('%d with %j against grey 100 matches: %s', (argb, options, matches) => {
    store([100, 100, 100, 255]);
    (matches ? expect(filled(argb)) : expect(filled(argb)).not).toMatchPicture(file, options);
  });

  test('the colour of a transparent pixel does not count', () => {
    store([255, 0, 255, 0]);
    expect(filled(0)).toMatchPicture(file, { tolerance: 0 });
  });

  test.each([0, 2, 4])('a picture that an optimiser rewrote as colour type %d still matches', (colorType) => {
    store([100, 100, 100, 255], { colorType });
    expect(filled(0xff646464)).toMatchPicture(file, { tolerance: 0 });
  });

  test('a failure says where, and leaves the actual picture and a diff', () => {
    store([0, 0, 0, 255]);
    const bitmap = filled(0xff000000);
    bitmap.setPixel32(0, 0, 0xff000a00);
    bitmap.setPixel32(2, 1, 0xff0000c8);
    expect(() => assertPicture(bitmap, file)).toThrow(/^2 of 12 pixels .* worst is at 2, 1, off by 200[^]*shot\.diff/);
    expect(pixel(read('shot.actual.png'), 2, 1)).toEqual([0, 0, 200, 255]);
    expect(pixel(read('shot.diff.png'), 2, 1)).toEqual([255, 0, 0, 255]);
    expect(pixel(read('shot.diff.png'), 1, 1)).toEqual([191, 191, 191, 255]);

    assertPicture(filled(0xff000000), file);
    expect(readdirSync(scratch.path)).toEqual(['shot.png']);
  });

  test('another size fails whatever is allowed', () => {
    store([0, 0, 0, 255]);
    expect(() => assertPicture(filled(0xff000000, 3, 4), file, { maxDifferentPixels: 99 })).toThrow(/is 3×4, .* 4×3/);
  });

  test('`not` fails when there is nothing to compare with, and stores nothing', () => {
    expect(() => expect(filled(0)).not.toMatchPicture(file)).toThrow('There is no stored picture');
    expect(readdirSync(scratch.path)).toEqual([]);
  });
});

describe('bad input', () => {
  test.each([
    ['it is empty', () => ''],
    ['it is not a PNG', () => 'GIF89a'],
    ['it is a Git LFS pointer', () => 'version https://git-lfs.github.com/spec/v1\n'],
    ['it is damaged', (png) => png.subarray(0, 45)],
  ])('a stored file is kept when %s', (reason, spoil) => {
    store([0, 0, 0, 255]);
    const bytes = Buffer.from(spoil(readFileSync(file)));
    writeFileSync(file, bytes);
    expect(() => assertPicture(filled(0), file)).toThrow(reason);
    expect(readFileSync(file)).toEqual(bytes);
  });

  test.each([
    [{ tolerance: 255 }, 'tolerance must be from 0 to 254'],
    [{ tolerance: NaN }, 'tolerance must be from 0 to 254'],
    [{ maxDifferentPixels: 0.01 }, 'maxDifferentPixels must be a whole number'],
    [{ threshold: 3 }, 'Unknown option "threshold"'],
    [8, 'options must be an object'],
  ])('the options %j are refused', (options: any, message) => {
    expect(() => expect(filled(0)).toMatchPicture(file, options)).toThrow(message);
  });

  test('the subject and the name are checked', () => {
    expect(() => expect({}).toMatchPicture(file)).toThrow('Only a stage or a BitmapData');
    expect(() => expect(filled(0)).toMatchPicture('')).toThrow('A picture needs a name');
  });
});
