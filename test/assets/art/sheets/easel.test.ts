import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BitmapData, LoadError, loadSpriteSheet, preloadLibrary, Rectangle } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { searchLength } from '../../../support/length.js';
import { image, load, png, quietWarnings, shown } from './sheets.js';

quietWarnings();

/** Seven frames of one pixel. */
const strip = (animations, rest = {}) => ({
  frames: { width: 1, height: 1, count: 7 },
  animations,
  framerate: 10,
  ...rest,
});

/** The file's number for the frame on show at each of the stage's frames, ten to a second. */
function played(sheet, label, count = 8) {
  const stage = createTestStage({ frameRate: 10 });
  const clip = stage.addChild(sheet.create(label));
  const seen = Array.from({ length: count }, () => [sheet.frameNames[clip.currentFrame - 1], stage.advance()][0]);
  return seen.join('');
}

function placesOf(sheet) {
  const clip = sheet.create();
  return sheet.frameNames.map((_, i) => {
    clip.gotoAndStop(i + 1);
    const { bitmapData, sourceRect } = clip.getChildByName('picture');
    return `${bitmapData.width}:${sourceRect.x},${sourceRect.y}`;
  });
}

describe('frames', () => {
  test('each has its image and registration point', async () => {
    const frames = [
      [0, 0, 3, 2],
      [1, 0, 2, 1, 0, -1, -1],
      [0, 0, 2, 2, 1, 1, 0],
    ];
    const sheet = await loadSpriteSheet({ images: [image, png(8)], frames });
    expect([1, 2, 3].map((frame) => shown(sheet, frame))).toEqual(['123/456', '.../.23', '8../8..']);
    expect(sheet.frameNames).toEqual(['0', '1', '2']);
  });

  test('a grid keeps its margin on all sides, and runs on through the images until its count', async () => {
    const images = [new BitmapData(11, 11), new BitmapData(12, 6)];
    const frames = { width: 3, height: 2, margin: 2, spacing: 1, regX: 1, regY: 2 };
    const places = ['11:2,2', '11:6,2', '11:2,5', '11:6,5', '12:2,2', '12:6,2'];
    const sheet = await loadSpriteSheet({ images, frames });
    expect(placesOf(sheet)).toEqual(places);
    expect(sheet.create().getBounds()).toEqual(new Rectangle(-1, -2, 3, 2));
    expect(placesOf(await loadSpriteSheet({ images, frames: { ...frames, count: 5 } }))).toEqual(places.slice(0, 5));
    expect((await loadSpriteSheet({ images, frames: { ...frames, count: 9 } })).warnings).toEqual([
      'frames.count is 9, but there is room for only 6',
    ]);
  });

  test('a grid of frames that are not whole pixels wide loses none', async () => {
    expect(placesOf(await load({ frames: { width: 7 / 3, height: 3 } }))).toEqual(['7:0,0', '7:2,0', '7:5,0']);
  });
});

describe('animations', () => {
  test.each([
    [3, '33333333'],
    [[3], '33333333'],
    [[1, 3], '12312312'],
    [[1, 3, true], '12312312'],
    [[1, 3, false], '12333333'],
    [[1, 3, null], '12333333'],
    [[1, 3, 'other'], '12356565'],
    [[1, 2, true, 0.5], '11221122'],
    [[0, 4, 'it', 2], '02413024'],
    [[1, 2, 4], '12456565'],
    [{ frames: 2, next: 'other' }, '25656565'],
    [{ frames: [6, 0, 0, 5] }, '60056005'],
    [{ frames: [5, 6], next: 'other', speed: 0.5 }, '55665656'],
    [{ frames: [1, 2], frequency: 3 }, '11122211'],
  ])('%j plays %s', async (it, frames) => {
    const sheet = await load(JSON.stringify(strip({ it, other: [5, 6] })));
    expect([played(sheet, 'it'), played(sheet, 'other'), sheet.warnings]).toEqual([frames, '56565656', []]);
  });

  test('frameRate replaces the framerate, and leaves the speed', async () => {
    expect(played(await load(strip({ it: [0, 6, true, 0.5] }), { frameRate: 5 }), 'it')).toBe('00001111');
  });

  test('names may be numerals, or those of what every object has', async () => {
    const sheet = await load('{"frames": {"width": 1, "height": 1}, "animations": {"2": 5, "__proto__": 4}}');
    expect([played(sheet, '2', 2), played(sheet, '__proto__', 2)]).toEqual(['55', '44']);
  });

  test.each([
    [[5, 1e15], '56565656', /without the missing frame 7/],
    [{ frames: [1, 9, 2] }, '12121212', /without the missing frame 9/],
    [[1, 2, 'constructor'], '12222222', /no "constructor" to follow/],
    [[1, 2, true, -1], '12121212', /speed of "it" is -1/],
  ])('the slip in %j is named', async (it, frames, warning) => {
    const sheet = await load(strip({ it }));
    expect([played(sheet, 'it'), sheet.warnings]).toEqual([frames, [expect.stringMatching(warning)]]);
  });
});

const symbol = (name, data) => `
${name} = function() { this.initialize(); }
${name}._SpriteSheet = new createjs.SpriteSheet({images: ["sheet.png"], ${data}});
var ${name}_p = ${name}.prototype = new createjs.Sprite();`;
const SCRIPT = `(function(window) { throw 'run';
${symbol('Coin', 'framerate: 10, frames: [[0,0,3,2,0,0,0],[1,0,2,1,0,-1,-1.0]]')}
${symbol('Hero', `frames: [[0,0,1,1],[1,0,1,1],/* [ */[2,0,1,1],], animations: {hit:[0,0, 'walk'], walk:[1,2, true]}`)}
}(window));`;

describe('scripts', () => {
  test("each symbol of Animate's is a label, and so is each of its animations", async () => {
    const sheet = await load(SCRIPT);
    expect(['Coin', 'Hero', 'Hero.hit', 'walk'].map((label) => played(sheet, label, 5))).toEqual([
      '01010',
      '23423',
      '23434',
      '34343',
    ]);
    expect([shown(sheet, 2), sheet.warnings]).toEqual(['.../.23', []]);
  });

  test("Zoë's JSONP is read", async () => {
    expect(played(await load(Buffer.from(`callback(${JSON.stringify(strip({ it: [1, 2] }))});`)), 'it', 3)).toBe('121');
  });

  test('any slip of the hand gives a sheet or a LoadError', async () => {
    const texts = fc.constantFrom(SCRIPT, JSON.stringify(strip({ a: [0, 2, 'b', 2], b: { frames: [1], next: 0 } })));
    const typed = fc.constantFrom('', '{', ']', '"', "'", ',', '-', '1e99', 'null', '[]', '{}', '/*');
    const slip = async (text, at, cut, by) => {
      const edited = text.slice(0, at % text.length) + by + text.slice((at % text.length) + cut);
      await load(Buffer.from(edited)).catch((error) => expect(error).toBeInstanceOf(LoadError));
    };
    await fc.assert(fc.asyncProperty(texts, fc.nat(), fc.nat(4), typed, slip), {
      seed: 1,
      numRuns: searchLength(60, 3000),
    });
  });
});

test('preloadLibrary finds a picture whose path starts from the page', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'clipstage-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ['data', 'art']) mkdirSync(join(folder, name));
  writeFileSync(join(folder, 'art/pages.png'), png(0x123456));
  writeFileSync(
    join(folder, 'data/hero.json'),
    JSON.stringify(strip({ walk: [1, 2] }, { images: ['art/pages.png?17'] })),
  );
  await preloadLibrary({ spriteSheets: { EaselHero: join(folder, 'data/hero.json') } });
  const stage = createTestStage({ width: 2, height: 2 });
  stage.root.attachMovie('EaselHero', 'hero', 1).gotoAndPlay('walk');
  expect(stage.snapshot().getPixel(0, 0)).toBe(0x123456);
});

test.each([
  [{ images: ['a.png'], frames: [] }, /lists no frames/],
  [{ frames: [[0, 0, 3]] }, /height of the frame "0" must be a number; it is missing/],
  [{ frames: [[0, 0, 3, 2, 1]] }, /frame "0" is on image 1/],
  [{ frames: { width: null, height: 1 } }, /frames.width must be a number/],
  [{ frames: { width: 0, height: 1 } }, /frames.width must be at least 1/],
  [{ frames: { width: 1, height: 1, spacing: -1 } }, /frames.spacing must be at least 0/],
  [{ frames: { width: 8, height: 1 } }, /7×3, and holds no frame of 8×1/],
  [{ images: ['a.png', 'b.png'], frames: { width: 1, height: 1 } }, /image of page 2 was not given/],
  [{ images: Array(257).fill('a.png'), frames: [[0, 0, 1, 1]] }, /more than 256 pages/],
  [strip({ it: ['first', 2] }), /first frame of "it" must be a number/],
  [strip({ it: { frames: Array(100_001).fill(0) } }), /frames in all/],
  ['new createjs.SpriteSheet({images: [queue.getResult("a")], frames: [[0,0,1,1]]})', /script is not run/],
  [SCRIPT.slice(0, 170), /cut short/],
])('a bad file is refused with its cause: %#', async (file, message) => {
  await expect(load(Buffer.from(typeof file === 'string' ? file : JSON.stringify(file)))).rejects.toMatchObject({
    name: 'LoadError',
    message: expect.stringMatching(message),
  });
});

test('a grid of too many frames is refused', async () => {
  const images = [new BitmapData(200, 101)];
  await expect(loadSpriteSheet({ images, frames: { width: 1, height: 1 } })).rejects.toThrow(/more than 20000 frames/);
});
