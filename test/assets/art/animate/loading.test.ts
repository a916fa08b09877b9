import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BitmapData, library, loadAnimateAtlas, LoadError, PNGEncoderOptions, preloadLibrary } from 'clipstage';
import fc from 'fast-check';
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { searchLength } from '../../../support/length.js';
import {
  animation,
  BLUE,
  FILES,
  graphic,
  GREEN,
  layer,
  load,
  movieClip,
  named,
  optimised,
  part,
  picture,
  RED,
  show,
  spritemap,
  SPRITES,
  still,
} from './build-atlas.js';

const png = (bitmap) => bitmap.encode(bitmap.rect, new PNGEncoderOptions());
const bytesOf = (value) =>
  value instanceof BitmapData
    ? png(value)
    : value instanceof Uint8Array
      ? value
      : Buffer.from(typeof value === 'string' ? value : JSON.stringify(value));

const root = mkdtempSync(join(tmpdir(), 'animate-'));
let count = 0;
function save(files) {
  const folder = join(root, `export ${count++}`);
  for (const [path, value] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytesOf(value));
  }
  return folder;
}

afterAll(() => rmSync(root, { recursive: true }));
beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals()));

const SIMPLE = { ...FILES, 'Animation.json': animation(still(part('green'))) };

/** As BetterTextureAtlas writes it: a file for each symbol, two of which differ only in their folders. */
const SPREAD = {
  ...FILES,
  'Animation.json': optimised({ ANIMATION: animation(still(graphic('left/arm #1'))).ANIMATION }),
  'metadata.json': { V: 'BTA 1.1.0', FRT: 12, W: 640, H: 360, BGC: '#336699' },
  'LIBRARY/left/arm #1.json': optimised({ LAYERS: still(part('red'), graphic('right/arm #1', [10, 0])) }),
  'LIBRARY/right/arm #1.json': { LAYERS: still(part('blue')) },
};

describe('finding the files', () => {
  test('the source is the file, its folder or a URL of either', async () => {
    const folder = save(SIMPLE);
    const file = join(folder, 'Animation.json');
    for (const source of [file, folder, `${folder}/`, pathToFileURL(file), pathToFileURL(folder)]) {
      expect(show(await loadAnimateAtlas(source)).colorAt()).toBe(GREEN);
    }
  });

  test('it may be text, bytes or a Blob, saved with a byte-order mark or as UTF-16', async () => {
    const text = JSON.stringify(SIMPLE['Animation.json'], null, 2);
    for (const source of [text, Buffer.from(`\ufeff${text}`), new Blob([Buffer.from(`\ufeff${text}`, 'utf16le')])]) {
      expect(show(await load(source)).colorAt()).toBe(GREEN);
    }
  });

  test('a quote that Animate left unescaped in a name is mended', async () => {
    const text = JSON.stringify(animation([], { 'the QUOTEbigQUOTE one': [] })).replaceAll('QUOTE', '"');
    expect((await load(text)).symbols).toContain('the "big" one');
  });

  const expectSpread = (art) => {
    const { colorAt } = show(art);
    expect([colorAt(5), colorAt(15)]).toEqual([RED, BLUE]);
    expect(art).toMatchObject({ frameRate: 12, width: 640, height: 360, backgroundColor: 0x336699, warnings: [] });
  };

  test('metadata.json and LIBRARY are read from a folder, and from the files that a user chose', async () => {
    expectSpread(await loadAnimateAtlas(save(SPREAD)));
    const chosen = Object.entries(SPREAD).map(([path, value]) =>
      Object.assign(new File([bytesOf(value)], path.split('/').at(-1)), { webkitRelativePath: `hero/${path}` }),
    );
    expectSpread(await loadAnimateAtlas(chosen));
  });

  test('a server is asked for what is needed and no more', async () => {
    const asked = [];
    vi.stubGlobal('fetch', async (url) => {
      asked.push(decodeURIComponent(new URL(url).pathname).replace('/hero/', ''));
      return asked.at(-1) in SPREAD ? new Response(bytesOf(SPREAD[asked.at(-1)])) : new Response('', { status: 404 });
    });
    expectSpread(await loadAnimateAtlas('https://example.com/hero?v=2'));
    expect(asked.sort()).toEqual(Object.keys(SPREAD).sort());
  });

  test('parts are found in several spritemaps, past a gap, and in one that was renumbered', async () => {
    const folder = save({
      ...FILES,
      'Animation.json': animation(still(part('red'), part('other', [10, 0]))),
      'spritemap3.json': spritemap('spritemap1.png', { other: [0, 0, 10, 10] }),
      'spritemap3.png': new BitmapData(10, 10, false, 0x123456),
    });
    const { colorAt } = show(await loadAnimateAtlas(folder));
    expect([colorAt(5), colorAt(15)]).toEqual([RED, 0x123456]);
  });

  test('a spritemap may have no number, and a picture of another name', async () => {
    const files = { 'spritemap.json': spritemap('C:\\art\\parts.png', SPRITES), 'parts.png': picture };
    expect(show(await load(SIMPLE['Animation.json'], { files })).colorAt()).toBe(GREEN);
  });

  test('preloadLibrary defines the main timeline and the symbols', async () => {
    await preloadLibrary({ animateAtlases: { Hero: save(SIMPLE), Foe: { source: save(SPREAD), prefix: 'foe/' } } });
    expect(['Hero', 'Lights', 'Foe', 'foe/left/arm #1'].map((id) => library.create(id).width)).toEqual([
      10, 10, 20, 20,
    ]);
    library.clear();
  });

  test('a signal cancels the load', async () => {
    await expect(loadAnimateAtlas(save(SIMPLE), { signal: AbortSignal.abort(new Error('stop')) })).rejects.toThrow(
      'stop',
    );
  });
});

test('what is not drawn is named by symbol and frame, once, and the rest is drawn', async () => {
  const odd = [
    graphic('Ghost'),
    graphic('../outside'),
    part('lost'),
    { VIDEO: {} },
    graphic('Square', [20, 0], { loop: 'bounce', blend: 99, color: { mode: 'Sepia' }, filters: { Warp: {} } }),
  ];
  const more = { Sound: { name: 'step.mp3' }, actionScript: '0.as' };
  const json = animation([
    layer(
      [
        [1, [part('green')]],
        [1, odd, more],
        [1, odd],
      ],
      { Clipped_by: 'nothing' },
    ),
  ]);
  const { art, watch, colorAt } = show(
    await loadAnimateAtlas(save({ ...FILES, 'Animation.json': json, 'outside.json': { L: [] } })),
  );
  const atFrame2 = ['step.mp3', 'script', 'VIDEO', 'Warp', 'Sepia', '99', 'bounce', 'Ghost', 'outside', 'lost'];
  for (const word of atFrame2) {
    expect(art.warnings.filter((warning) => warning.includes(word))).toEqual([
      expect.stringContaining('"Main" at frame 2'),
    ]);
  }
  expect(art.warnings.filter((warning) => !warning.includes('frame 2'))).toEqual([
    expect.stringContaining('"nothing"'),
  ]);
  expect([colorAt(), watch(2, () => colorAt(25))[1]]).toEqual([GREEN, RED]);
});

describe('bad input', () => {
  const without = (name) => Object.fromEntries(Object.entries(SIMPLE).filter(([path]) => path !== name));
  const withAnimation = (json) => ({ ...FILES, 'Animation.json': json });
  const chain = (length, each) =>
    animation(still(graphic('s0')), Object.fromEntries(Array.from({ length }, (_, i) => [`s${i}`, each(`s${i + 1}`)])));
  const tween = { tween: { type: 'motion' } };

  test.each([
    ['missing', /Animation\.json.*no such file/, without('Animation.json')],
    ['missing', /no spritemap1\.json/, without('spritemap1.json')],
    ['missing', /spritemap1\.json.*"spritemap1\.png" was not found/, without('spritemap1.png')],
    ['format', /spritemap1\.png/, { ...SIMPLE, 'spritemap1.png': 'no picture' }],
    ['format', /spritemap1\.json.*no ATLAS/, { ...SIMPLE, 'spritemap1.json': {} }],
    [
      'format',
      /the part "red", w must be a number/,
      { ...SIMPLE, 'spritemap1.json': spritemap('', { red: [0, 0, 'wide', 1] }) },
    ],
    ['format', /Animation\.json.*not valid JSON/, withAnimation(JSON.stringify(SIMPLE['Animation.json']).slice(0, 99))],
    ['format', /arm #1\.json.*not valid JSON/, { ...SPREAD, 'LIBRARY/right/arm #1.json': '{"L": [' }],
    ['format', /ZIP/, withAnimation('PK\x03\x04')],
    ['format', /is a spritemap/, withAnimation(FILES['spritemap1.json'])],
    ['format', /loadSpriteSheet/, withAnimation({ frames: {} })],
    ['format', /neither ANIMATION nor AN/, withAnimation({ layers: [] })],
    [
      'format',
      /"Main" at frame 3, Matrix must be a list of 6/,
      withAnimation(
        animation([
          layer([
            [2, []],
            [1, [{ ASI: { MX: [1] } }]],
          ]),
        ]),
      ),
    ],
    [
      'format',
      /"A" contains itself, by way of "B"/,
      withAnimation(animation([], { A: still(graphic('B')), B: still(movieClip('A')) })),
    ],
    [
      'tooLarge',
      /parts have more than \d+ pixels/,
      { ...SIMPLE, 'spritemap1.json': spritemap('', { red: [0, 0, 2e4, 2e4] }) },
    ],
    ['tooLarge', /nest more than 64/, withAnimation(chain(70, (next) => still(graphic(next))))],
    ['tooLarge', /more than 100000 objects/, withAnimation(chain(20, (next) => still(graphic(next), graphic(next))))],
    ['tooLarge', /more than 100000 frames/, withAnimation(animation([layer([[1e9, []]])]))],
    [
      'tooLarge',
      /more than 1000000 elements/,
      withAnimation(animation(Array(11).fill(layer([[99_000, [graphic('Square')], tween]])))),
    ],
  ])('%s: %s', async (reason, message, files) => {
    const error = await loadAnimateAtlas(save(files)).catch((caught) => caught);
    expect(error).toBeInstanceOf(LoadError);
    expect(error).toMatchObject({ reason, message: expect.stringMatching(message) });
  });

  test('a damaged export plays or gives a LoadError, and nothing else', async () => {
    const filters = {
      DropShadowFilter: { blurX: 2, color: '#000000', strength: 1, distance: 2, angle: 5, quality: 1 },
      AdjustColorFilter: { hue: 9, contrast: 9 },
      GradientGlowFilter: { GradientEntries: [{ color: '#000000', ratio: 0 }] },
    };
    const effects = { filters, blend: 9, color: { mode: 'Tint', tintColor: '#FF0000', tintMultiplier: 0.5 } };
    const text = {
      TFI: {
        TXT: 'Hi',
        ATR: [
          { SZ: 9, F: 'a' },
          { OF: 1, LEN: 1, CSP: 1 },
        ],
      },
    };
    const whole = JSON.stringify({
      files: { 'spritemap1.json': FILES['spritemap1.json'] },
      json: optimised(
        animation([
          layer([[2, [part('glass'), part('flag')]]], { Layer_name: 'm', Layer_type: 'Clipper' }),
          layer(
            [
              [2, [named('a', 'Lights', [1, 1], effects)], { name: 'go', TWN: { TP: 'MT', ES: 5 } }],
              [1, [named('a', 'Lights')]],
            ],
            { Clipped_by: 'm' },
          ),
          layer([
            [
              3,
              [
                graphic('Lights', [0, 0], { lastFrame: 1 }),
                movieClip('Square', [0, 0], { symbolType: 'button' }),
                text,
              ],
            ],
          ]),
        ]),
      ),
    });
    const slots = (value) =>
      typeof value === 'object' && value
        ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])])
        : [];
    const junk = fc.constantFrom(
      null,
      undefined,
      true,
      -1,
      0,
      0.5,
      7,
      1e9,
      1e308,
      -1e308,
      '',
      '__proto__',
      'Main',
      'Lights',
      'red',
      [],
      [[]],
      [{}],
      {},
    );
    const outcomes = new Set();
    const survives = async (edits) => {
      const damaged = JSON.parse(whole);
      const places = [...slots(damaged.json), ...slots(damaged.files['spritemap1.json'])];
      for (const [at, value] of edits)
        places[at % places.length][0][places[at % places.length][1]] = structuredClone(value);
      const art = await load(JSON.stringify(damaged.json, null, 1), { files: { ...FILES, ...damaged.files } }).catch(
        (error) => {
          if (!(error instanceof LoadError)) throw error;
        },
      );
      outcomes.add(!!art);
      for (const symbol of art?.symbols ?? []) show(art, symbol).watch(3);
    };
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), junk), { minLength: 1, maxLength: 4 });
    await fc.assert(fc.asyncProperty(edits, survives), { seed: 1, numRuns: searchLength(40, 1500) });
    expect(outcomes.size).toBe(2);
  });
});

test('any rig shows, at any frame however it was reached, the parts that its file puts there', async () => {
  const element = (symbols) =>
    fc.record({
      what: fc.constantFrom('red', 'green', 'blue', ...symbols),
      x: fc.nat(9),
      firstFrame: fc.nat(3),
      loop: fc.constantFrom('loop', 'playonce', 'singleframe'),
      Instance_Name: fc.constantFrom('', '', 'a', 'b'),
    });
  const timeline = (...symbols) =>
    fc.array(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), fc.array(element(symbols), { maxLength: 3 })), {
        minLength: 1,
        maxLength: 3,
      }),
      { minLength: 1, maxLength: 2 },
    );
  const rigs = fc.record({ Main: timeline('A', 'B'), A: timeline('B'), B: timeline() });

  const holds = async (rig, frames) => {
    const spread = (keyframes) =>
      keyframes.flatMap(([duration, elements]) => Array.from({ length: duration }, (_, age) => ({ age, elements })));
    const lengthOf = (name) => Math.max(...rig[name].map((keyframes) => spread(keyframes).length));
    const expected = (name, frame, offset) =>
      [...rig[name]].reverse().flatMap((keyframes) => {
        const { age = 0, elements = [] } = spread(keyframes)[frame] ?? {};
        return elements.flatMap(({ what, x, firstFrame, loop }) => {
          if (!rig[what]) return [[SPRITES[what][0], offset + x]];
          const played = firstFrame + (loop === 'singleframe' ? 0 : age);
          return expected(
            what,
            loop === 'loop' ? played % lengthOf(what) : Math.min(played, lengthOf(what) - 1),
            offset + x,
          );
        });
      });
    const found = (clip, offset) =>
      clip
        .getChildren()
        .flatMap((child) =>
          child.sourceRect ? [[child.sourceRect.x, offset + child.x]] : found(child, offset + child.x),
        );
    const write = ({ what, x, ...more }) => (rig[what] ? graphic(what, [x, 0], more) : part(what, [x, 0]));
    const layers = (name) =>
      rig[name].map((keyframes) => layer(keyframes.map(([duration, elements]) => [duration, elements.map(write)])));
    const { stage, clip } = show(await load(animation(layers('Main'), { A: layers('A'), B: layers('B') })));
    for (const frame of frames) {
      if (frame > 0) clip.gotoAndPlay(frame);
      else stage.advance();
      expect(found(clip, 0)).toEqual(expected('Main', clip.currentFrame - 1, 0));
    }
  };
  const moves = fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 12, maxLength: 12 });
  await fc.assert(fc.asyncProperty(rigs, moves, holds), { seed: 2, numRuns: searchLength(30, 600) });
});
