import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BitmapData, library, LoadError, loadSpriteSheet, PNGEncoderOptions, Rectangle } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../../support/commands.js';
import { SAVED_AS } from '../../../support/encodings.js';
import { searchLength } from '../../../support/length.js';

// The picture 1 2 3 / 4 5 6 lies upright at (0, 0), and turned clockwise at (3, 0).
const image = new BitmapData(5, 3, false, 0);
image.setVector(image.rect, [1, 2, 3, 4, 1, 4, 5, 6, 5, 2, 0, 0, 0, 6, 3]);

const upright = { frame: { x: 0, y: 0, w: 3, h: 2 }, spriteSourceSize: { x: 1, y: 2 }, sourceSize: { w: 6, h: 4 } };
const turned = { ...upright, frame: { x: 3, y: 0, w: 3, h: 2 }, rotated: true };
const trim = 'frameX="-1" frameY="-2" frameWidth="6" frameHeight="4"';
const FORMATS = {
  'JSON hash': JSON.stringify(
    { frames: { 'é_2.png': turned, 'é_1.png': upright }, meta: { image: 'sheet.png' } },
    null,
    1,
  ),
  'JSON array': JSON.stringify({
    frames: [
      { filename: 'é0000', ...upright },
      { filename: 'é0001', ...turned },
    ],
    meta: {},
  }),
  'multi-atlas JSON': JSON.stringify({
    textures: [
      {
        frames: [
          { filename: 'é/1', ...upright },
          { filename: 'é/2', ...turned },
        ],
      },
    ],
  }),
  'Starling XML': `<?xml version="1.0" encoding="UTF-16"?>\n<TextureAtlas imagePath="C:\\art\\sheet.png">
    <SubTexture name="é0000" x="0" y="0" width="3" height="2" ${trim} pivotX="0" pivotY="0"/>
    <SubTexture name="é0001" x="3" y="0" width="2" height="3" rotated="true" ${trim}/></TextureAtlas>`,
};

function expectBothFrames(sheet) {
  const stage = createTestStage({ width: 5, height: 4, backgroundColor: 9 });
  const clip = stage.addChild(sheet.create('é'));
  for (const frame of [1, 2]) {
    clip.gotoAndStop(frame);
    const shown = stage
      .snapshot()
      .getVector(new Rectangle(0, 1, 5, 3))
      .map((pixel) => pixel & 255);
    expect(shown).toEqual([9, 9, 9, 9, 9, 9, 1, 2, 3, 9, 9, 4, 5, 6, 9]);
  }
}

describe.each(Object.entries(FORMATS))('%s', (_, text) => {
  test('trimmed and rotated frames land where they were drawn', async () => {
    expectBothFrames(await loadSpriteSheet(text, { image }));
  });

  test.each(SAVED_AS)('%s reads like the clean file', async (_, save) => {
    expectBothFrames(await loadSpriteSheet(save(text), { image }));
  });
});

const aseprite = (frameTags, durations = [100, 100, 100, 100, 100, 100]) =>
  JSON.stringify({
    frames: durations.map((duration, i) => ({ filename: `${i}`, ...upright, duration })),
    meta: { app: 'https://www.aseprite.org/', frameTags },
  });

/** The names of the frames shown on each tenth of a second. */
async function play(text, label, count) {
  const sheet = await loadSpriteSheet(text, { image });
  const stage = createTestStage({ frameRate: 10 });
  const clip = stage.addChild(sheet.create(label));
  return Array.from({ length: count }, (_, i) => (stage.advance(i && 1), sheet.frameNames[clip.currentFrame - 1])).join(
    '',
  );
}

describe('animations', () => {
  test.each([
    [{ direction: 'forward' }, '12312312'],
    [{ direction: 'reverse' }, '32132132'],
    [{ direction: 'pingpong' }, '12321232'],
    [{ direction: 'pingpong_reverse' }, '32123212'],
    [{ direction: 'forward', repeat: '2' }, '12312333'],
    [{ direction: 'pingpong', repeat: '2' }, '12321111'],
  ])('a tag with %o plays %s', async (tag, frames) => {
    expect(await play(aseprite([{ name: 'walk', from: 1, to: 3, ...tag }]), 'walk', 8)).toBe(frames);
  });

  test('tags that overlap each keep their own frames', async () => {
    const text = aseprite([
      { name: 'all', from: 0, to: 5 },
      { name: 'part', from: 2, to: 3 },
    ]);
    expect([await play(text, 'all', 8), await play(text, 'part', 5)]).toEqual(['01234501', '23232']);
  });

  test('each frame lasts its own duration', async () => {
    expect(await play(aseprite([], [100, 300, 200]), undefined, 8)).toBe('01112201');
  });

  test('without tags, frames are grouped by name and sorted by number', async () => {
    const frames = Object.fromEntries(['run10.png', 'idle.png', 'run2.png', 'run1.png'].map((name) => [name, upright]));
    const sheet = await loadSpriteSheet(JSON.stringify({ frames }), { image });
    expect(sheet.frameNames).toEqual(['run1.png', 'run2.png', 'run10.png', 'idle.png']);
    expect(sheet.timeline.labels).toEqual([
      { name: 'run', frame: 1 },
      { name: 'idle', frame: 4 },
    ]);
    expect(sheet.create('run2.png')).toMatchObject({ currentFrame: 2, isPlaying: false });
    expect(() => sheet.create('jump')).toThrow(/no label or frame "jump".*run/);
  });
});

test('pivots, the origin option and the scale place the picture', async () => {
  const text = (scale) => JSON.stringify({ frames: { a: { ...upright, pivot: { x: 0.5, y: 1 } } }, meta: { scale } });
  const boundsOf = async (scale, origin?) => {
    library.define('Hero', (await loadSpriteSheet(text(scale), { image, origin })).timeline);
    return library.create('Hero').getBounds();
  };
  expect(await boundsOf('1')).toEqual(new Rectangle(-2, -2, 3, 2));
  expect(await boundsOf('1', 'center')).toEqual(new Rectangle(-2, 0, 3, 2));
  expect(await boundsOf('2')).toEqual(new Rectangle(-1, -1, 1.5, 1));
});

describe('the image', () => {
  const folder = scratchFolder();
  const save = (name, content) => (writeFileSync(join(folder.path, name), content), join(folder.path, name));
  const png = image.encode(image.rect, new PNGEncoderOptions());
  afterAll(() => folder.remove());

  test('is missed by name, and found beside the file or under its name', async () => {
    await expect(loadSpriteSheet(save('a.json', FORMATS['JSON hash']))).rejects.toThrow(/sheet\.png.*no such file/);
    save('a.png', png);
    expectBothFrames(await loadSpriteSheet(join(folder.path, 'a.json')));
    save('sheet.png', png);
    expectBothFrames(await loadSpriteSheet(save('b.xml', FORMATS['Starling XML'])));
  });
});

test.each([
  [
    '{"frames": {"a": {"frame": {"x": 0, "y": 0, "w": 9, "h": 1}}}}',
    /"a" \(9×1 at 0, 0\) lies outside its image, which is 5×3/,
  ],
  [
    '{"frames": {"a": {"frame": {"x": 0, "y": 0, "w": "wide"}}}}',
    /frame\.w of the frame "a" must be a number; it is "wide"/,
  ],
  ['{"frames": {"a": ', /valid JSON/],
  ['{"name": "level"}', /lists no frames/],
  ['{"ATLAS": {}}', /use loadAnimateAtlas/],
  [aseprite([{ name: 'far', from: 2, to: 9 }]), /"far" runs from frame 2 to 9, but there are 6/],
  [aseprite([], Array(20_001).fill(1)), /more than 20000 frames/],
])('a bad file is refused with its cause: %#', async (text, message) => {
  await expect(loadSpriteSheet(text, { image })).rejects.toThrow(message);
});

test('any value in any place gives a sheet or a LoadError', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const clean = aseprite([{ name: 'walk', from: 0, to: 1, direction: 'pingpong', repeat: 2 }], [10, 20]);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 42 }), fc.jsonValue({ maxDepth: 1 }), async (place, junk) => {
      let count = 0;
      const text = JSON.stringify(JSON.parse(clean), (_, value) => (count++ === place ? junk : value));
      const outcome = await loadSpriteSheet(text, { image }).then(
        (sheet) => sheet.create().totalFrames,
        (error) => error,
      );
      if (typeof outcome !== 'number') expect(outcome).toBeInstanceOf(LoadError);
    }),
    { seed: 8, numRuns: searchLength(100, 500) },
  );
});
