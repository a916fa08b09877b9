import * as clipstage from 'clipstage';
import { MovieClip, Shape } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import {
  boxShape,
  encodedU32,
  exportAssets,
  fixed,
  fixed8,
  float,
  label,
  matrix,
  place,
  rect,
  remove,
  rgba,
  sprite,
  string,
  swf,
  symbolClass,
  tag,
  tint,
  u16,
  type Frames,
} from './support/build-swf.js';
import { gotoScript, stopScript, traceScript } from './support/more-tags.js';

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
/** 1 to 3 are boxes, 4 is a clip of a box, and 5 a clip of five empty frames. */
const CAST = [
  boxShape(1, RED),
  boxShape(2, GREEN),
  boxShape(3, BLUE, 40, 10),
  sprite(4, [[place(1, { id: 1 })]]),
  sprite(5, [[], [], [], [], []]),
];

async function play([first, ...rest]: Frames, parts = {}, options = {}) {
  const art = await loadSwf(swf([[CAST, first], ...rest], parts), options);
  const stage = createTestStage({ width: 60, height: 30, frameRate: 24 });
  const clip = stage.addChild(art.create());
  const colours = (...xs: number[]) => xs.map((x) => stage.snapshot().getPixel(x, 5));
  const follow = (read: () => unknown, count: number) =>
    Array.from({ length: count }, (_, i) => (i > 0 && stage.advance(1), read()));
  return { art, stage, clip, colours, follow };
}

describe('frames', () => {
  test('a clip starts on 1, takes one step a frame, and loops', async () => {
    const { clip, follow } = await play([
      [place(1, { id: 4, name: 'box' })],
      [place(1, { matrix: { tx: 10 } })],
      [],
      [place(1, { matrix: { tx: 30.05 } })],
    ]);
    expect(clip.totalFrames).toBe(4);
    const seen = follow(() => `${clip.currentFrame}:${clip.getChild('box').x}`, 6);
    expect(seen).toEqual(['1:0', '2:10', '3:10', '4:30.05', '1:0', '2:10']);
  });

  test('a nested clip starts on the frame that places it, and plays on while its parent is stopped', async () => {
    const { clip, follow } = await play([[], [place(1, { id: 5, name: 'inner' })], [stopScript], []]);
    const seen = follow(() => [clip.currentFrame, (clip.getChildByName('inner') as MovieClip)?.currentFrame], 5);
    expect(seen.map(String)).toEqual(['1,', '2,1', '3,2', '3,3', '3,4']);
  });

  test('scripts stop and jump, and the frame that jumps is never seen', async () => {
    const { clip, follow, art } = await play([[], [gotoScript(4, true)], [stopScript], [], [gotoScript(3, false)]]);
    expect(follow(() => clip.currentFrame, 5)).toEqual([1, 4, 3, 3, 3]);
    expect(art.warnings).toEqual([]);
  });

  test('scripts that jump to each other without end are cut, with a warning', async () => {
    const { clip, follow, art } = await play([[gotoScript(2, true)], [gotoScript(1, true)], []]);
    expect(follow(() => clip.currentFrame, 3)).toEqual([2, 3, 2]);
    expect(art.warnings).toEqual([expect.stringMatching(/main timeline, frame 2: .*without end/)]);
  });

  test('labels name frames, whatever they are called, and the first of a name counts', async () => {
    const { clip } = await play([[label('idle')], [label('__proto__')], [label('wälk')], [label('idle')]]);
    expect(clip.currentLabels.map(({ name, frame }) => name + frame)).toEqual(['idle1', '__proto__2', 'wälk3']);
    clip.gotoAndStop('__proto__');
    expect(clip.currentFrame).toBe(2);
  });

  test('scenes follow each other, and their names are labels', async () => {
    const list = (...pairs: [number, string][]) => [
      pairs.length,
      pairs.map(([at, name]) => [encodedU32(at), string(name)]),
    ];
    const { clip } = await play([
      [tag(86, list([0, 'Intro'], [2, 'Level']), list([2, 'start'], [3, 'end']))],
      [],
      [],
      [],
    ]);
    clip.gotoAndStop('Level');
    expect([clip.currentFrame, clip.currentLabel]).toEqual([3, 'start']);
    clip.gotoAndStop('end');
    expect(clip.currentFrame).toBe(4);
  });

  test.each([
    ['too many', tag(39, u16(9), u16(60000), tag(1), tag(1), tag(0)), 2],
    ['too few', tag(39, u16(9), u16(1), tag(1), tag(1), tag(1), tag(0)), 3],
    ['none', tag(39, u16(9), u16(0), place(1, { id: 1 }), tag(0)), 1],
    ['one that has no ShowFrame', tag(39, u16(9), u16(2), tag(1), place(1, { id: 1 }), tag(0)), 2],
  ])('a sprite whose header counts %s has the frames that it holds', async (_, definition, total) => {
    const { art } = await play([[definition, exportAssets({ Odd: 9 })]]);
    expect(art.create('Odd').totalFrames).toBe(total);
  });

  test("ownFrameRate keeps to the file's rate", async () => {
    const { clip, follow, art } = await play([[], [], [], []], { frameRate: 12 }, { ownFrameRate: true });
    expect(art.frameRate).toBe(12);
    expect(follow(() => clip.currentFrame, 5)).toEqual([1, 1, 2, 2, 3]);
  });
});

describe('who lasts', () => {
  const frames = [
    [place(1, { id: 5, name: 'always' }), place(2, { id: 5, name: 'early' }), place(4, { id: 5, name: 'twice' })],
    [place(3, { id: 5, name: 'late' })],
    [remove(2), remove(4), place(4, { id: 5, name: 'twice', ratio: 2 })],
  ];
  const childrenOf = (clip: MovieClip) =>
    Object.fromEntries(['always', 'early', 'late', 'twice'].map((name) => [name, clip.getChildByName(name)]));

  test('a loop keeps the children that were placed before it and are still there', async () => {
    const { clip, stage } = await play(frames);
    const before = childrenOf(clip);
    stage.advance(3);
    const after = childrenOf(clip);
    expect(after.always).toBe(before.always);
    expect(after.late).toBe(null);
    const innerFrames = [after.always, after.early, after.twice].map((child) => (child as MovieClip).currentFrame);
    expect(innerFrames).toEqual([4, 1, 1]);
  });

  test('so does a jump back, and a jump forward gives what playing would', async () => {
    const { clip } = await play(frames);
    const first = childrenOf(clip);
    clip.gotoAndStop(3);
    const last = childrenOf(clip);
    expect([last.always === first.always, last.early, last.twice === first.twice]).toEqual([true, null, false]);
    clip.gotoAndStop(2);
    const middle = childrenOf(clip);
    expect([middle.late === last.late, middle.early === first.early, middle.twice === last.twice]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('a child that a script has moved is left to the script, until the timeline makes another', async () => {
    const { clip, follow } = await play([
      [place(1, { id: 4, name: 'arm' }), place(2, { id: 4, name: 'leg' })],
      [place(1, { matrix: { tx: 5 } }), place(2, { matrix: { tx: 5 } })],
      [remove(1)],
    ]);
    clip.getChild('arm').rotation = 30;
    const seen = follow(
      () => [clip.getChildByName('arm')?.x, clip.getChildByName('arm')?.rotation, clip.getChild('leg').x],
      5,
    );
    expect(seen.map(String)).toEqual(['0,30,0', '0,30,5', ',,5', '0,0,0', '5,0,5']);
  });

  test('a shape replaced in place is the same object, where it was, and comes back at the loop', async () => {
    const { clip, colours, follow } = await play([
      [place(1, { id: 1, matrix: { tx: 20 } })],
      [place(1, { id: 2, move: true })],
    ]);
    const shape = clip.getChildAt(0);
    expect(shape).toBeInstanceOf(Shape);
    expect(follow(() => [...colours(25), clip.getChildAt(0) === shape], 3).flat()).toEqual([
      RED,
      true,
      GREEN,
      true,
      RED,
      true,
    ]);
  });

  test('a clip replaced by another takes over its name and place', async () => {
    const { clip } = await play([
      [place(1, { id: 4, name: 'a', matrix: { tx: 7 } })],
      [place(1, { id: 5, move: true })],
    ]);
    clip.gotoAndStop(2);
    expect(clip.getChild('a')).toMatchObject({ x: 7, totalFrames: 5 });
  });

  test('a tag that finds its depth taken, or empty, does nothing', async () => {
    const { clip, colours } = await play([
      [place(1, { id: 1 }), place(1, { id: 2 }), place(2, { matrix: {} }), remove(3)],
    ]);
    expect([clip.numChildren, ...colours(5)]).toEqual([1, RED]);
  });
});

describe('what a tag sets', () => {
  test("children are in order of depth, at Flash's depths, and behind what code adds", async () => {
    const { clip } = await play([[place(300, { id: 4, name: 'b' }), place(2, { id: 4, name: 'a' })]]);
    clip.addChild(new MovieClip()).name = 'mine';
    expect([0, 1, 2].map((i) => clip.getChildAt(i).name)).toEqual(['a', 'b', 'mine']);
    expect([clip.getChild('a').getDepth(), clip.getChild('b').getDepth()]).toEqual([-16382, -16084]);
  });

  test('the first PlaceObject and RemoveObject', async () => {
    const { colours, follow } = await play([
      [
        tag(4, u16(1), u16(1), matrix({ tx: 10 }), tint({ multiply: [0, 1, 1], add: [0, 0, 255] })),
        tag(4, u16(2), u16(2), matrix()),
      ],
      [tag(5, u16(1), u16(1))],
    ]);
    expect(follow(() => colours(5, 15), 2).flat()).toEqual([GREEN, BLUE, GREEN, WHITE]);
  });

  test('each property stays until a tag changes it, and is as new after the loop', async () => {
    const skewed = { a: 1.5, b: 0.25, c: -0.75, d: -2, tx: 3.05, ty: -4 };
    const look = { matrix: skewed, tint: { multiply: [0.5, 1, 1, 0.25], add: [0, -20, 30, 0] }, blend: 8 };
    const { clip, stage } = await play([
      [place(1, { id: 4, name: 'a' })],
      [place(1, { ...look, cache: true, visible: false, background: rgba(0x123456) })],
      [place(1, { ratio: 3 })],
    ]);
    const child = clip.getChild('a');
    stage.advance(2);
    expect({ ...child.transform.matrix }).toEqual(skewed);
    expect(child.transform.colorTransform).toMatchObject({ redMultiplier: 0.5, greenOffset: -20, blueOffset: 30 });
    expect(child).toMatchObject({
      alpha: 0.25,
      blendMode: 'add',
      cacheAsBitmap: true,
      visible: false,
      opaqueBackground: 0x123456,
    });
    stage.advance(1);
    expect(child).toMatchObject({
      x: 0,
      alpha: 1,
      blendMode: 'normal',
      cacheAsBitmap: false,
      visible: true,
      opaqueBackground: null,
    });
  });

  test('blend modes go by their numbers', async () => {
    const names =
      'normal normal layer multiply screen lighten darken difference add subtract invert alpha erase overlay hardlight normal'.split(
        ' ',
      );
    const { clip } = await play([names.map((_, blend) => place(blend + 1, { id: 4, blend }))]);
    expect(names.map((_, i) => clip.getChildAt(i).blendMode)).toEqual(names);
  });

  const blur = [fixed(6), fixed(3.5)];
  const shading = [blur, fixed(Math.PI / 2), fixed(-5), fixed8(1.5)];
  const shaded = { blurX: 6, blurY: 3.5, angle: expect.closeTo(90, 2), distance: -5, strength: 1.5 };
  const stops = [2, rgba(RED, 0), rgba(BLUE), 10, 200];
  const ramp = { colors: [RED, BLUE], alphas: [0, 1], ratios: [10, 200] };
  const twenty = Array.from({ length: 20 }, (_, i) => i / 4);
  test.each([
    [
      'DropShadowFilter',
      [0, rgba(RED, 0.2), shading, 0b100_00010],
      { ...shaded, color: RED, alpha: 0.2, inner: true, knockout: false, hideObject: true, quality: 2 },
    ],
    ['DropShadowFilter', [2, rgba(GREEN), blur, fixed8(2), 1], { color: GREEN, distance: 0, hideObject: true }],
    ['BlurFilter', [1, blur, 3 << 3], { blurX: 6, blurY: 3.5, quality: 3 }],
    [
      'GlowFilter',
      [2, rgba(GREEN), blur, fixed8(200), 0b011_00001],
      { color: GREEN, strength: 200, inner: false, knockout: true, quality: 1 },
    ],
    [
      'BevelFilter',
      [3, rgba(GREEN), rgba(BLUE, 0.4), shading, 0b1010_0010],
      { ...shaded, highlightColor: GREEN, shadowColor: BLUE, shadowAlpha: 0.4, type: 'inner', quality: 2 },
    ],
    ['GradientGlowFilter', [4, stops, shading, 0b0110_0001], { ...shaded, ...ramp, type: 'outer', knockout: true }],
    [
      'ConvolutionFilter',
      [5, 2, 1, [4, 8, 0.5, -1].map(float), rgba(BLUE), 0b10],
      {
        matrixX: 2,
        matrixY: 1,
        divisor: 4,
        bias: 8,
        matrix: [0.5, -1],
        color: BLUE,
        clamp: true,
        preserveAlpha: false,
      },
    ],
    ['ColorMatrixFilter', [6, twenty.map(float)], { matrix: twenty }],
    ['GradientBevelFilter', [7, stops, shading, 0b0011_0011], { ...shaded, ...ramp, type: 'full', quality: 3 }],
  ])('%s', async (type, record, settings) => {
    const { clip } = await play([
      [place(1, { id: 4, filters: [record, [1, blur, 8]], blend: 3 })],
      [place(1, { filters: [] })],
    ]);
    const { filters, blendMode } = clip.getChildAt(0);
    expect(filters[0]).toBeInstanceOf(clipstage[type]);
    expect(Object.fromEntries(Object.keys(settings).map((name) => [name, filters[0][name]]))).toEqual(settings);
    // What follows a filter is read from the right place.
    expect([filters[1].blurY, blendMode]).toEqual([3.5, 'multiply']);
    clip.gotoAndStop(2);
    expect(clip.getChildAt(0).filters).toEqual([]);
  });

  test('a mask covers the depths up to its own limit, moves, and lets go when it is removed', async () => {
    const { colours, follow } = await play([
      [place(1, { id: 1, clipDepth: 3 }), place(3, { id: 3 }), place(4, { id: 2, matrix: { tx: 45 } })],
      [place(1, { matrix: { tx: 20 } })],
      [remove(1)],
    ]);
    expect(follow(() => colours(5, 25, 50), 3)).toEqual([
      [BLUE, WHITE, GREEN],
      [WHITE, BLUE, GREEN],
      [BLUE, BLUE, GREEN],
    ]);
  });

  test('a scaling grid keeps the corners of a symbol at their size', async () => {
    const panel = sprite(9, [[place(1, { id: 3 }), place(2, { id: 1 })]]);
    const { clip, colours } = await play([
      [panel, tag(78, u16(9), rect(10, 2, 20, 6)), place(1, { id: 9, name: 'panel', matrix: { a: 1.5 } })],
    ]);
    expect({ ...clip.getChild('panel').scale9Grid }).toEqual({ x: 10, y: 2, width: 20, height: 6 });
    expect(colours(8, 12, 58)).toEqual([RED, BLUE, BLUE]);
  });

  test('a shape can have a grid too, which goes when the shape is replaced', async () => {
    const { clip, follow } = await play([
      [tag(78, u16(3), rect(10, 2, 20, 6)), place(1, { id: 3 })],
      [place(1, { id: 1, move: true })],
    ]);
    expect(follow(() => clip.getChildAt(0).scale9Grid?.width, 3)).toEqual([20, undefined, 20]);
  });

  test('a child can be placed by its class', async () => {
    const { colours } = await play([[symbolClass({ 'art.Box': 4 }), place(1, { className: 'art.Box', move: false })]], {
      as3: true,
    });
    expect(colours(5)).toEqual([RED]);
  });
});

describe('warnings', () => {
  test('name the symbol and the frame, and the way there from a symbol that has a name', async () => {
    const { art } = await play([
      [
        sprite(10, [[], [traceScript]]),
        sprite(11, [[], [], [place(1, { id: 10, name: 'arm' }), tag(777, 1, 2, 3)]]),
        exportAssets({ Hero: 11 }),
        place(1, { id: 11 }),
      ],
      [place(2, { id: 99 })],
    ]);
    expect([...art.warnings].sort()).toEqual([
      'In the main timeline, frame 2: the character 99 is left out, since the file lacks it',
      'In the symbol "Hero", frame 3 > "arm", frame 2: its script is not run',
      'In the symbol "Hero", frame 3: a tag of the unknown type 777 is skipped',
    ]);
  });

  test.each([
    ['video', [tag(60, u16(9), Array(8).fill(0)), place(1, { id: 9 })], /frame 1 > character 9: its video/],
    ['binary data', [tag(87, u16(9), Array(8).fill(0)), symbolClass({ Level: 9 })], /"Level": its binary data/],
    ['an import', [tag(71, string('shared.swf'), 1, 0, u16(0))], /imports from "shared.swf"/],
    ['a class of another file', [place(1, { className: 'Far', move: false })], /"Far" is left out/],
    ['#initclip', [exportAssets({ Box: 4 }), tag(59, u16(4), 0x26, 0)], /"Box": its class or #initclip/],
    ['onClipEvent', [place(1, { id: 4, name: 'a', clipActions: Array(10).fill(0) })], /handlers of "a"/],
    ['an export that is not there', [exportAssets({ Ghost: 77 })], /"Ghost": it is left out/],
    ['a vast convolution', [place(1, { id: 4, filters: [[5, 16, 1, Array(77).fill(0)]] })], /convolution/],
  ])('tell of %s', async (_, tags, warning) => {
    expect((await play([tags])).art.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('tell of 17 masks within each other, but not of 16, nor of 17 side by side', async () => {
    const warningsOf = async (length: number, last: (depth: number) => number) => {
      const masks = Array.from({ length }, (_, i) => place(2 * i + 1, { id: 1, clipDepth: last(2 * i + 1) }));
      return (await play([[], masks])).art.warnings;
    };
    expect(await warningsOf(17, () => 99)).toEqual([expect.stringMatching(/frame 2: mask layers .* mask nothing/)]);
    expect(await warningsOf(16, () => 99)).toEqual([]);
    expect(await warningsOf(17, (depth) => depth + 1)).toEqual([]);
  });

  test('pass over what only tools read', async () => {
    expect((await play([[tag(77, string('<rdf/>')), tag(24), tag(65, u16(1), u16(1))]])).art.warnings).toEqual([]);
  });
});
