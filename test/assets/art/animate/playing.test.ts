import { Bitmap, library, MovieClip, Point, SimpleButton, TextField } from 'clipstage';
import { describe, expect, test, vi } from 'vitest';
import {
  animation,
  BLUE,
  graphic,
  GREEN,
  layer,
  load,
  movieClip,
  named,
  optimised,
  part,
  RED,
  show,
  still,
  WHITE,
} from './build-atlas.js';

const LETTERS = { [RED]: 'r', [GREEN]: 'g', [BLUE]: 'b', [WHITE]: '-' };
const spelled = (colors) => colors.map((color) => LETTERS[color] ?? '?').join('');

describe.each([
  ['long keys', (json) => json],
  ['optimised keys', optimised],
])('with %s', (_, spell) => {
  const open = async (layers, symbols?) => show(await load(spell(animation(layers, symbols))));

  test('the first layer is in front, as is the last element, and a layer is empty outside its keyframes', async () => {
    const { watch } = await open([
      layer([
        [1, []],
        [1, [part('blue'), part('green')]],
      ]),
      layer([[3, [part('red')]]]),
      layer([[4, []]]),
    ]);
    expect(spelled(watch(5))).toBe('rgr-r');
  });

  test('labels, symbols and the frame rate are known', async () => {
    const { art, clip } = await open([
      layer([
        [2, [], { name: 'idle' }],
        [3, [named('lamp', 'Lights')], { name: 'walk' }],
      ]),
    ]);
    expect([art.symbols, art.frameRate, art.warnings]).toEqual([['Main', 'Square', 'Lights'], 30, []]);
    clip.gotoAndStop('walk');
    expect([clip.currentFrame, clip.totalFrames]).toEqual([3, 5]);
    expect(art.describe()).toMatchObject({
      labels: [
        { name: 'idle', frame: 1 },
        { name: 'walk', frame: 3 },
      ],
      children: [{ name: 'lamp', frame: 3, symbol: { name: 'Lights', kind: 'MovieClip', totalFrames: 3 } }],
    });
    expect(() => art.create('Lamp')).toThrow(/no symbol "Lamp".*"Lights"/);
  });

  test('a matrix keeps its skew', async () => {
    const { clip } = await open(still(named('box', 'Square', [2, 0.5, -1, 3, 20.25, 7])));
    expect(clip.box.localToGlobal(new Point(10, 10))).toMatchObject({ x: 30.25, y: 42 });
  });

  test('a part that was packed turned is upright, with its own size', async () => {
    const { clip, colorAt } = await open(still(part('flag', [5, 5])));
    expect(spelled([colorAt(7, 7), colorAt(22, 12), colorAt(7, 18)])).toBe('rb-');
    expect(clip.getBounds()).toMatchObject({ x: 5, y: 5, width: 20, height: 10 });
  });

  test.each([
    [{ loop: 'loop', firstFrame: 1 }, 'gbrgb'],
    [{ loop: 'playonce', firstFrame: 1 }, 'gbbbb'],
    [{ loop: 'singleframe', firstFrame: 2 }, 'bbbbb'],
    [{ loop: 'singleframe', firstFrame: 9 }, 'bbbbb'],
    [{ loop: 'loop', firstFrame: 1, lastFrame: 2 }, 'gbgbg'],
    [{ loop: 'loop', firstFrame: 2, lastFrame: 0 }, 'brbrb'],
    [{ loop: 'playonce', firstFrame: 0, lastFrame: 1 }, 'rgggg'],
    [{ loop: 'loop reverse', firstFrame: 1 }, 'grbgr'],
    [{ loop: 'play once reverse', firstFrame: 2 }, 'bgrrr'],
  ])('a graphic with %j shows %s, played or scrubbed', async (looping, colors) => {
    const { stage, clip, watch, colorAt } = await open([
      layer([
        [1, []],
        [5, [graphic('Lights', [0, 0], looping)]],
      ]),
    ]);
    expect(spelled(watch(6))).toBe(`-${colors}`);
    for (const frame of [4, 2, 5, 3]) {
      clip.gotoAndStop(frame);
      stage.advance();
      expect(spelled([colorAt()])).toBe(colors[frame - 2]);
    }
  });

  test('a graphic in a graphic follows it, and a movie clip plays by itself', async () => {
    const { clip, watch, colorAt } = await open([layer([[4, [graphic('Both', [0, 0], { firstFrame: 1 })]]])], {
      Both: [layer([[4, [graphic('Lights'), movieClip('Lights', [10, 0])]]])],
    });
    clip.stop();
    expect(watch(4, () => spelled([colorAt(5), colorAt(15)]))).toEqual(['gr', 'gg', 'gb', 'gr']);
  });

  test('a movie clip lasts while other elements of its layer come and go, and starts again after a gap', async () => {
    const lamp = movieClip('Lights');
    const other = part('red', [20, 0]);
    const { watch } = await open([
      layer([
        [1, [lamp]],
        [1, [other, lamp]],
        [1, [other, other, lamp, other]],
        [1, [lamp]],
        [1, []],
        [2, [lamp]],
      ]),
    ]);
    expect(spelled(watch(7))).toBe('rgbr-rg');
  });

  test('a graphic that comes back starts the movie clips in it again', async () => {
    const { watch } = await open(
      [
        layer([
          [2, [graphic('Holder')]],
          [1, [graphic('Square', [20, 0])]],
          [2, [graphic('Holder')]],
        ]),
      ],
      {
        Holder: still(movieClip('Lights')),
      },
    );
    expect(spelled(watch(5))).toBe('rg-rg');
  });

  test.each([
    [{ mode: 'Alpha', alphaMultiplier: 0.2 }, [255, 204, 204]],
    [{ mode: 'Tint', tintColor: '#0000FF', tintMultiplier: 0.4 }, [153, 0, 102]],
    [{ mode: 'Brightness', brightness: 0.4 }, [255, 102, 102]],
    [{ mode: 'Brightness', brightness: -0.4 }, [153, 0, 0]],
    [
      {
        mode: 'Advanced',
        RedMultiplier: 0.2,
        redOffset: 9,
        greenOffset: 30,
        blueOffset: 70,
        alphaMultiplier: 0,
        AlphaOffset: 255,
      },
      [60, 30, 70],
    ],
  ])('the colour effect %j', async (color, [red, green, blue]) => {
    const { colorAt } = await open(still(graphic('Square', [0, 0], { color })));
    expect(colorAt()).toBe((red << 16) | (green << 8) | blue);
  });

  test('every filter is read, in order', async () => {
    const blur = { blurX: 3, blurY: 5, quality: 2 };
    const shade = { ...blur, strength: 1.5, knockout: true };
    const offset = { ...shade, angle: 30, distance: 6 };
    const GradientEntries = [
      { color: '#112233', alpha: 0, ratio: 0 },
      { color: '#445566', alpha: 1, ratio: 1 },
    ];
    const filters = {
      BlurFilter: blur,
      GlowFilter: { ...shade, color: '#66CCFF', alpha: 0.2, inner: true },
      DropShadowFilter: { ...offset, color: '#010203', alpha: 0.4, hideObject: true },
      BevelFilter: { ...offset, shadowColor: '#000011', shadowAlpha: 0.2, highlightColor: '#220000', type: 'full' },
      GradientGlowFilter: { ...offset, GradientEntries, type: 'outer' },
      GradientBevelFilter: { ...offset, GradientEntries, type: 'inner' },
    };
    const { clip } = await open(still(named('box', 'Square', [0, 0], { filters })));
    const near = (value) => expect.closeTo(value, 2);
    const moved = { ...offset, angle: near(30) };
    const ramp = { ...moved, colors: [0x112233, 0x445566], alphas: [0, 1], ratios: [0, 255] };
    expect(clip.box.filters.map((filter) => filter.constructor.name)).toEqual(Object.keys(filters));
    expect(clip.box.filters).toMatchObject([
      blur,
      { ...shade, color: 0x66ccff, alpha: near(0.2), inner: true },
      { ...moved, color: 0x010203, alpha: near(0.4), hideObject: true },
      { ...moved, shadowColor: 0x11, shadowAlpha: near(0.2), highlightColor: 0x220000, type: 'full' },
      { ...ramp, type: 'outer' },
      { ...ramp, type: 'inner' },
    ]);
  });

  test.each([
    [{}, RED],
    [{ brightness: 50 }, 0xff3232],
    [{ saturation: -100 }, 0x4f4f4f],
    [{ hue: 180 }, 0x006d6d],
    [{ contrast: -50 }, 0x9f2020],
  ])('Adjust Color with %j', async (AdjustColorFilter, color) => {
    const found = (await open(still(movieClip('Square', [0, 0], { filters: { AdjustColorFilter } })))).colorAt();
    for (const shift of [16, 8, 0])
      expect(Math.abs(((found >> shift) & 255) - ((color >> shift) & 255))).toBeLessThan(2);
  });

  test('blend modes go by number or by name', async () => {
    const blends = [0, 9, 10, 14, 'hardLight'];
    const { clip, colorAt } = await open(
      still(part('green'), ...blends.map((blend, i) => movieClip('Square', [10 * i, 0], { blend }))),
    );
    expect(clip.getChildren(MovieClip).map((child) => child.blendMode)).toEqual([
      'add',
      'multiply',
      'normal',
      'subtract',
      'hardlight',
    ]);
    expect(colorAt()).toBe(0xffff00);
  });

  test('a mask layer is all its elements, by their outlines, for its own layers only', async () => {
    const wide = (name, y) => [[3, [part(name, [6, 0, 0, 1, 0, y])]]];
    const tall = (x) => [1, 0, 0, 4, x, 0];
    const faded = { color: { mode: 'Alpha', alphaMultiplier: 0 } };
    const { watch, colorAt } = await open([
      layer(
        [
          [1, [part('glass', tall(0)), graphic('Square', tall(20), faded)]],
          [1, [part('red', tall(40))]],
          [1, []],
        ],
        { Layer_name: 'window', Layer_type: 'Clipper' },
      ),
      layer(wide('green', 0), { Clipped_by: 'window' }),
      layer(wide('blue', 5), { Clipped_by: 'window' }),
      layer(wide('red', 20)),
    ]);
    const rows = () => [7, 12, 25].map((y) => spelled([2, 8, 25, 45].map((x) => colorAt(x, y)))).join(' ');
    expect(watch(3, rows)).toEqual(['g-g- b-b- rrrr', '---g ---b rrrr', 'gggg bbbb rrrr']);
  });

  test('of two mask layers with one name, a layer takes the nearest above it', async () => {
    const pair = (x, color) => [
      layer([[1, [part('red', [x, 0])]]], { Layer_name: 'mask', Layer_type: 'Clipper' }),
      layer([[1, [part(color, [6, 0, 0, 1, 0, 0])]]], { Clipped_by: 'mask' }),
    ];
    const { colorAt } = await open([...pair(0, 'green'), ...pair(20, 'blue')]);
    expect(spelled([5, 15, 25].map((x) => colorAt(x)))).toBe('g-b');
  });

  test("a layer's own effects take its elements as one", async () => {
    const color = { mode: 'Brightness', brightness: -0.4 };
    const { colorAt } = await open([
      layer([[1, [part('red'), part('blue', [5, 0])], { blend: 0, color }]]),
      ...still(part('green', [2, 0, 0, 1, 0, 0])),
    ]);
    expect([colorAt(2), colorAt(7)]).toEqual([0x99ff00, 0x00ff99]);
  });

  test('a button has its four frames as states', async () => {
    const { stage, clip, colorAt } = await open(still(named('go', 'Lights', [0, 0], { symbolType: 'button' })));
    const colors = [() => stage.advance(), () => stage.mouseMove(5, 5), () => stage.mouseDown(5, 5)].map(
      (act) => (act(), colorAt()),
    );
    expect([clip.go instanceof SimpleButton, spelled(colors)]).toEqual([true, 'rgb']);
  });
});

describe("BetterTextureAtlas's additions", () => {
  const open = async (layers) => show(await load(animation(layers)));

  test('filters are listed, with strengths in percent and alpha in the colour', async () => {
    const filters = [
      { N: 'DSF', D: 3, A: 90, STR: 200, C: '#11223333' },
      { name: 'glowFilter', strength: 50, color: '#FF0000' },
    ];
    const { clip } = await open(still(named('box', 'Square', [0, 0], { filters })));
    expect(clip.box.filters).toMatchObject([
      { distance: 3, angle: expect.closeTo(90, 2), strength: 2, color: 0x112233, alpha: expect.closeTo(0.2, 2) },
      { strength: 0.5, color: RED, alpha: 1 },
    ]);
  });

  const tweened = (tween, from, to, more = {}) =>
    open([
      layer([
        [4, [named('box', 'Square', from, more)], { tween: { type: 'motion', ...tween } }],
        [1, [named('box', 'Square', to)]],
      ]),
    ]);

  test.each([
    [{}, [0, 10, 20, 30, 40]],
    [{ ease: -100 }, [0, 2.5, 10, 22.5, 40]],
    [{ curve: [0, 0, 0, 1].map((y, i) => ({ x: i / 3, y })) }, [0, 0.625, 5, 16.875, 40]],
  ])('a tween that is not baked moves with %j', async (tween, places) => {
    const { clip, watch } = await tweened(tween, [0, 0], [40, 0]);
    expect(watch(5, () => clip.box.x)).toEqual(places.map((x) => expect.closeTo(x, 3)));
  });

  test('it turns around its pivot, the way that it is told, and fades', async () => {
    const more = { transformationPoint: { x: 5, y: 5 }, color: { mode: 'Alpha', alphaMultiplier: 0 } };
    const { clip } = await tweened({ rotate: 'counter-clockwise' }, [0, 0], [0, 1, -1, 0, 10, 0], more);
    clip.gotoAndStop(3);
    const { x, y } = clip.box.localToGlobal(new Point(5, 5));
    expect([clip.box.rotation, x, y, clip.box.alpha]).toEqual(
      [-135, 5, 5, 0.5].map((value) => expect.closeTo(value, 1)),
    );
  });

  test('a text field has its text, its name and its formats', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const ATR = [
      { OF: 0, LEN: 2, SZ: 20, C: '#FF0000' },
      { OF: 2, LEN: 9, SZ: 10, BL: true },
    ];
    const { art, clip } = await open(still({ TFI: { MX: [1, 0, 0, 1, 12, 7], TXT: '<b>Hi', IN: 'title', ATR } }));
    warn.mockRestore();
    const title = clip.getChild('title', TextField);
    expect([title.text, title.x, title.getTextFormat(0, 2).size, title.getTextFormat(2, 5).bold]).toEqual([
      '<b>Hi',
      10,
      20,
      true,
    ]);
    expect(art.warnings).toEqual([expect.stringContaining('a text field')]);
  });
});

test('in an export of 2018, an instance names its picture, and a part has only a position', async () => {
  const bitmap = { name: 'blue', Position: { x: 10, y: 0 } };
  const old = { ATLAS_SPRITE_instance: { name: 'green', Position: { x: 30, y: 0 } } };
  const { art, colorAt } = show(await load(animation(still(graphic('Hand', [10, 0], { bitmap }), old))));
  expect(spelled([15, 25, 35].map((x) => colorAt(x)))).toBe('-bg');
  expect(art.create('Hand').getBounds().x).toBe(10);
});

test('ownFrameRate keeps to the rate of the file, and smoothing can be turned off', async () => {
  const { clip, watch } = show(await load(animation([]), { ownFrameRate: true, smoothing: false }), 'Lights');
  expect(spelled(watch(7))).toBe('rrggbbr');
  expect(clip.getChildren(Bitmap)[0].smoothing).toBe(false);
});

test('in the library, a class is bound to a symbol wherever it is a movie clip', async () => {
  const art = await load(animation(still(named('lamp', 'Lights', [7, 0]), graphic('Lights'))));
  class Lamp extends MovieClip {
    atBirth = [this.name, this.x, this.totalFrames];
  }
  library.bind('rig/Lights', Lamp);
  expect(library.has('rig/Square')).toBe(false);
  art.addToLibrary({ prefix: 'rig/', main: 'rig' });
  const clip = show(art).stage.root.attachMovie('rig', 'rig', 1);
  expect(clip.getChildren(Lamp).map((lamp) => lamp.atBirth)).toEqual([['lamp', 7, 3]]);
  expect([new Lamp().totalFrames, art.create('Lights') instanceof Lamp]).toEqual([3, true]);
  library.clear();
  expect(art.create().getChildren(Lamp)).toEqual([]);
});
