import { ByteArray, LoadError } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '../../../support/encodings.js';
import { image, load, png, quietWarnings, shown, sub, xml } from './sheets.js';
import { searchLength } from '../../../support/length.js';

quietWarnings();

const ANIMATE = '<!-- Created with Adobe Animate version 20.0.0.17400 -->';
const FRAME = '{"frame": {"x": 0, "y": 0, "w": 3, "h": 2}}';
const labelsOf = (sheet) => sheet.timeline.labels.map(({ name, frame }) => `${name}@${frame}`).join(' ');

const OTHER_FORMATS = {
  'older libGDX':
    '\nsheet.png\nsize: 7,3\nformat: RGBA8888\nrepeat: none\né\n  rotate: true\n  xy: 5, 0\n  size: 3, 2\n  orig: 4, 4\n  offset: 1, 0\n  index: 2\n' +
    'é\n  rotate: false\n  xy: 0, 0\n  size: 3, 2\n  orig: 4, 4\n  offset: 1, 0\n  index: 1\n',
  'newer libGDX':
    'sheet.png\nsize:7,3\né_1\nbounds:5,0,3,2\noffsets:1,0,4,4\nrotate:90\né_2\nbounds:3,0,3,2\noffsets:1,0,4,4\nrotate:270\n',
  'generic XML': xml(
    '<sprite n="é_1" x="0" y="0" w="3" h="2" oX="1" oY="2" oW="4" oH="4"/>',
    '<sprite n="é_2" x="3" y="0" w="2" h="3" oX="1" oY="2" oW="4" oH="4" r="y"/>',
  ),
};

test.each(Object.entries(OTHER_FORMATS))('%s is read however it was saved', async (_, text) => {
  for (const source of [text, new ByteArray(Buffer.from(text)), ...SAVED_AS.map(([, save]) => save(text))]) {
    const sheet = await load(source);
    expect([sheet.frameNames, sheet.warnings]).toEqual([['é_1', 'é_2'], []]);
    for (const frame of [1, 2]) expect(shown(sheet, frame, 4, 4)).toBe('..../..../.123/.456');
  }
});

test('a Sprite Sheet Packer list, parsed JSON, entities and flipped frames are read', async () => {
  const list = await load('a = b_0 = 0 0 3 2\r\n\r\na = b_1 = 1 1 2 1');
  expect([labelsOf(list), shown(list, 1), shown(list, 2)]).toEqual(['a = b@1', '123/456', '56./...']);
  expect(shown(await load({ frames: { a: JSON.parse(FRAME) } }), 1)).toBe('123/456');
  expect((await load(`<!DOCTYPE TextureAtlas [<!ENTITY who "Jo">]>${xml(sub('&who;'))}`)).frameNames).toEqual(['Jo']);
  const flipped = await load(
    xml(...['flipX', 'flipY'].map((flip) => sub(flip, `x="0" y="0" width="3" height="2" ${flip}="true"`))),
  );
  expect([shown(flipped, 1), shown(flipped, 2)]).toEqual(['321/654', '456/123']);
});

test('a grid is cut in rows, and its animations are labels', async () => {
  const sheet = await load(image, { grid: { width: 2, height: 1, spacing: 1, animations: { back: [3, 0] } } });
  expect([1, 2, 3, 4, 5, 6].map((frame) => shown(sheet, frame, 2, 1))).toEqual(['12', '41', '78', '63', '63', '12']);
  expect(labelsOf(sheet)).toBe('back@5');
  expect(shown(await load(image, { grid: { width: 2, height: 1, margin: 1, count: 1 } }), 1, 2, 1)).toBe('56');
  await expect(load(png(0), { grid: { width: 2, height: 2, count: 5 } })).rejects.toThrow(/4×4, and holds 4 frames/);
  await expect(load(image, { grid: { width: 0, height: 2 } })).rejects.toThrow(/grid\.width/);
});

describe('names', () => {
  test.each([
    ['attack10000 attack10001 attack20000', '', 'attack1@1 attack2@3'],
    ['hit0000 hit20000 hit100000', '', 'hit@1 hit2@2 hit10@3'],
    ['tank00000 tank10000', '', 'tank0@1 tank1@2'],
    ['tank00000 tank00001', ANIMATE, 'tank0@1'],
    ['walk_00000.png walk_00001.png', '', 'walk@1'],
    ['shot_86400 shot_86401', '', 'shot@1'],
  ])('%s %s gives %s', async (names, mark, labels) => {
    expect(labelsOf(await load(xml(mark, ...names.split(' ').map((name) => sub(name)))))).toBe(labels);
  });

  test('symbols that are numerals each loop alone', async () => {
    const sheet = await load(xml(...['20000', '20001', '40000', '40001'].map((name) => sub(name))));
    const stage = createTestStage({ frameRate: 24 });
    const clips = ['2', '4'].map((label) => stage.addChild(sheet.create(label)));
    const frames = [0, 1, 1].map((step) => (stage.advance(step), clips.map((clip) => clip.currentFrame).join()));
    expect(frames).toEqual(['1,3', '2,4', '1,3']);
  });

  test('a label also answers to its name without the number', async () => {
    const clip = (await load(xml(sub('idle0000'), sub('tank instance 10000')))).create();
    clip.gotoAndStop('tank instance');
    expect([clip.currentFrame, clip.currentLabel]).toEqual([2, 'tank instance 1']);
  });

  test("a pivot stays with its own symbol's frames", async () => {
    const sheet = await load(
      xml(sub('a10000', 'x="0" y="0" width="3" height="2" pivotX="1" pivotY="0"'), sub('a10001'), sub('a20000')),
    );
    expect([1, 2, 3].map((frame) => shown(sheet, frame))).toEqual(['23./56.', '23./56.', '123/456']);
  });

  test.each(['<', '>', '/>', '<b>', 'Tom & Jo', 'R&D;', '"', 'say "hi"', "it's", '\\', 'a\\z'])(
    '%s is read as Animate writes it, unescaped',
    async (symbol) => {
      const names = [`${symbol}0000`, 'next0000'];
      for (const text of [
        xml(...names.map((name) => sub(name))),
        `{"frames": {${names.map((name) => `"${name}": ${FRAME}`)}}}`,
      ]) {
        expect(await load(text)).toMatchObject({ frameNames: names, warnings: [] });
      }
    },
  );

  test('any name that is properly escaped reads back, with no warning', async () => {
    const signs = fc.constantFrom(...'<>&"\'\\/=:,{}[] a1é*');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: signs, maxLength: 8 }), async (name) => {
        const escaped = name.replace(/[<&"]/g, (sign) => ({ '<': '&lt;', '&': '&#38;', '"': '&#x22;' })[sign]);
        for (const text of [xml(sub(escaped)), `{"frames": {${JSON.stringify(name)}: ${FRAME}}}`]) {
          expect(await load(text)).toMatchObject({ frameNames: [name], warnings: [] });
        }
      }),
      { seed: 3, numRuns: searchLength(60, 300) },
    );
  });

  test('a stray Windows-1252 byte leaves the UTF-8 around it whole', async () => {
    const mixed = (name, stray) => {
      const [before, after] = xml(sub(name), sub('@')).split('@');
      return load(Buffer.concat([Buffer.from(before), Buffer.from(stray, 'latin1'), Buffer.from(after)]));
    };
    expect((await mixed('héros', 'caf\xe9 \x80')).frameNames).toEqual(['héros', 'café €']);
    expect((await mixed('герой', '\xe9t\xe9')).frameNames).toEqual(['герой', 'été']);
    expect((await mixed('a', '\x93CAF\xc9\x94 \xe0')).frameNames).toEqual(['a', '“CAFÉ” à']);
  });
});

describe('a slip is passed over with a warning', () => {
  test.each([
    ['<SubTexture name="b" x="0" y="0"width="3" height="2"/>', /line 3: a space is missing before width/],
    ['<SubTexture name="b" x=0 y="0" width="3" height=2/>', /x lacks its quotes/],
    ['<SubTexture name="b" x="0 y="0" width="3" height="2"/>', /x lacks its closing quote/],
    ['<SubTexture name="b" x="0" y="0" width="3" height="2/>', /height lacks its closing quote/],
    ['<SubTexture name="b" x="0"" y="0" width="3" height="2"/>', /stray/],
    ['<SubTexture name="b" x="0" x="2" y="0" width="3" height="2"/>', /x is given twice/],
    ['<SubTexture name="b" x="0" y="0" width="3" height="2"', /lacks its "\/>"/],
    ['<SubTexture name="b" x="0" y="0" width="3px" height="2"/>', /"3px", and 3 is used/],
    ['<SubTexture name="b" x="0" y="0" width="3" height="2" frameX=""/>', /frameX.* 0 is used/],
    [`${sub('b')}\nSubTexture name="d" x="0" y="0" width="3" height="2"/>`, /without its "<"/],
    [`${sub('b')}<SubTextur name="d" x="0" y="0" width="3" height="2"/>`, /unknown <SubTextur>/],
  ])('%s', async (line, warning) => {
    const sheet = await load(xml(sub('a'), line, sub('c')));
    expect([sheet.frameNames, shown(sheet, 2), sheet.warnings[0]]).toEqual([
      ['a', 'b', 'c'],
      '123/456',
      expect.stringMatching(warning),
    ]);
    expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(warning));
  });

  test.each([
    [`{"frames": {"a": ${FRAME}, "b": ${FRAME},\n}}`, /line 1: a spare comma/],
    [`{"frames": {"a": ${FRAME}\n"b": ${FRAME}}}`, /line 2: a comma is missing/],
    [`{"frames": {"a": ${FRAME}, "b": ${FRAME.slice(0, -1)}, "sourceSize": {"w": NaN}}}}`, /"NaN", and 3 is used/],
    [`{"frames": {"a": ${FRAME}, /* "c": {}, */ "b": ${FRAME}, // "d"\n}} // end`, /comment/],
    [`{"frames": {"a": ${FRAME}, "b": ${FRAME}}, "animations": {"go": ["a", "gone", "b"]}}`, /missing frame "gone"/],
  ])('%s', async (text, warning) => {
    const { frameNames, warnings } = await load(text);
    expect([frameNames, warnings[0]]).toEqual([['a', 'b'], expect.stringMatching(warning)]);
  });

  test.each([
    ['x="210" y="0" width="3" height="2"', '.../...'],
    ['x="-1" y="0" width="3" height="2"', '.12/.45'],
    ['x="3" y="-1" width="2" height="3" rotated="true"', '.12/.45'],
    ['x="6" y="0" width="2" height="3" rotated="true"', '.../654'],
    ['x="0" width="3" height="2"', '.../...'],
  ])('a frame at %s shows what there is of it', async (place, picture) => {
    const sheet = await load(xml(sub('a'), sub('b', place)));
    expect([shown(sheet, 1), shown(sheet, 2), sheet.warnings]).toEqual([
      '123/456',
      picture,
      [expect.stringMatching(/"b".*left empty/)],
    ]);
  });
});

test.each([
  ['{"AN": {"N": "hero"}, "MD": {}}', /texture atlas of Adobe Animate/],
  ['const sheet = new createjs.SpriteSheet(data);', /uses EaselJS.*as JSON/],
  ['{"skeleton": {}, "bones": []}', /Spine/],
  ['{"imagePath": "a.png", "SubTexture": []}', /DragonBones/],
  ['{"tilewidth": 8, "layers": []}', /Tiled/],
  ['<?xml version="1.0"?>\n<!DOCTYPE plist PUBLIC "a" "b">\n<plist><dict/></plist>', /plist/],
  ['bplist00', /plist/],
  ['<font><info face="A"/></font>', /BMFont/],
  ['info face="A" size=8\ncommon lineHeight=8', /BMFont/],
  ['fileFormatVersion: 2\nguid: 1', /Unity/],
  ['<svg/>', /loadSvg/],
  [png(0), /PNG picture.*grid option/],
  [xml(sub('a'), sub('b')).slice(0, -30), /cut short/],
])('another format is refused by name: %#', async (file, message) => {
  await expect(load(Buffer.from(file))).rejects.toMatchObject({
    reason: 'format',
    message: expect.stringMatching(message),
  });
});

test('any slip of the hand gives a sheet or a LoadError', async () => {
  const texts = [
    ...Object.values(OTHER_FORMATS),
    xml(sub('a'), sub('b')),
    `{"frames": {"a": ${FRAME}, "b": ${FRAME}}}`,
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      fc.nat(200),
      fc.nat(3),
      fc.constantFrom('', ...'<>"\'/\\=,:{}\n-9'),
      async (text, at, cut, sign) => {
        const edited = text.slice(0, at % text.length) + sign + text.slice((at % text.length) + cut);
        const outcome = await load(Buffer.from(edited)).then(
          (sheet) => sheet.create().totalFrames,
          (error) => error,
        );
        if (typeof outcome !== 'number') expect(outcome).toBeInstanceOf(LoadError);
      },
    ),
    { seed: 5, numRuns: searchLength(150, 1500) },
  );
});
