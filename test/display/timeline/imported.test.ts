// Flash's rules for the timelines of art files, and what hand-written ones share with them.
import { GlowFilter, Matrix, MovieClip, Point, Shape, Timeline } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { ClipCharacter } from '../../../src/assets/art-file/clip-character.js';
import { square } from '../kit.js';

const at = (x) => new Matrix(1, 0, 0, 1, x, 0);
const clipOf = (timeline) => new ClipCharacter('', () => ({ totalFrames: 1, layers: [], ...timeline }));
const ticker = clipOf({ totalFrames: 50 });

/** A picture that notes when it is drawn. */
const art = (name, calls = []) => ({
  kind: 'Shape',
  order: () => ({ type: Shape }),
  draw: (_, ratio) => calls.push(`${name}${ratio}`),
});

function playing(totalFrames, ...tracks) {
  const stage = createTestStage();
  const clip = stage.addChild(new MovieClip());
  clipOf({ totalFrames, layers: tracks.map((keyframes, i) => ({ depth: i + 1, keyframes })) }).build(clip);
  return { stage, clip };
}

const walking = (name, more = () => ({})) =>
  [1, 2, 3].map((frame) => ({ frame, name, character: ticker, matrix: at(10 * frame), ...more(frame) }));

test("a file's timeline is a Timeline, though of no subclass", () => {
  class Own extends Timeline {}
  const values = [playing(1).clip.timeline, new Own(), {}, null];
  expect(values.map((value) => value instanceof Timeline)).toEqual([true, true, false, false]);
  expect(values.map((value) => value instanceof Own)).toEqual([false, true, false, false]);
});

test('a loop keeps the children that were placed before it and are still there', () => {
  const replaced = walking('again', (frame) => ({ fresh: frame === 3 }));
  const { stage, clip } = playing(3, walking('kept'), replaced, walking('late').slice(1));
  stage.advance(3);
  expect(clip.getChildren().map((child) => [child.name, child.currentFrame, child.x])).toEqual([
    ['kept', 4, 10],
    ['again', 1, 10],
  ]);
});

test.each([
  ['x', (child) => (child.x = 10)],
  ['rotation', (child) => (child.rotation = 0)],
  ['alpha', (child) => (child.alpha = 1)],
  ['matrix', (child) => (child.transform.matrix = at(10))],
  ['depth', (child) => child.swapDepths(-9)],
])('a child whose %s a script has set, even to what it was, is left to the script', (_, move) => {
  const { stage, clip } = playing(3, walking('arm'), walking('leg'));
  move(clip.arm);
  stage.advance(4);
  expect([clip.arm.x, clip.leg.x]).toEqual([10, 20]);
});

test('a child that is placed anew obeys the timeline again', () => {
  const { stage, clip } = playing(4, [...walking('arm'), { frame: 4, character: null }]);
  clip.arm.x = 99;
  stage.advance(5);
  expect(clip.arm.x).toBe(20);
});

test("a script's visible and filters stay until the timeline changes its own, and do not stop the child", () => {
  const { stage, clip } = playing(
    3,
    walking('arm', (frame) => (frame === 3 ? { filters: [new GlowFilter(3)] } : {})),
  );
  Object.assign(clip.arm, { visible: false, filters: [new GlowFilter(1)] });
  const states = [2, 3].map(() => (stage.advance(), [clip.arm.x, clip.arm.visible, clip.arm.filters[0].color]));
  expect(states).toEqual([
    [20, false, 1],
    [30, false, 3],
  ]);
});

test('a hand-written timeline still moves a child that a script has moved', () => {
  const keyframes = [1, 2].map((frame) => ({ frame, x: 10 * frame }));
  const clip = Object.assign(new MovieClip(), {
    timeline: new Timeline({ layers: [{ name: 'arm', symbol: Shape, keyframes }] }),
  });
  clip.arm.x = 99;
  clip.gotoAndStop(2);
  expect(clip.arm.x).toBe(20);
});

test('pictures replace each other in place, and are drawn only when they or their ratio change', () => {
  const calls = [];
  const [a, b] = [art('a', calls), art('b', calls)];
  const keys = [
    [a, 0],
    [a, 0],
    [a, 7],
    [b, 7],
  ].map(([character, ratio], i) => ({ frame: i + 1, name: 'face', character, ratio, matrix: at(i) }));
  const { stage, clip } = playing(4, keys);
  const { face } = clip;
  stage.advance(4);
  expect([clip.face === face, calls]).toEqual([true, ['a0', 'a7', 'b7', 'a0']]);
});

test('an unnamed picture is used again, unless a script has changed it', () => {
  const { stage, clip } = playing(2, [
    { frame: 1, character: art('a') },
    { frame: 2, character: null },
  ]);
  const first = clip.getChildAt(0);
  stage.advance(2);
  expect(clip.getChildAt(0)).toBe(first);
  first.visible = false;
  stage.advance(2);
  expect(clip.getChildAt(0).visible).toBe(true);
});

test('playing on visits only the layers that change', () => {
  let visits = 0;
  const resting = art('a');
  const { draw } = resting;
  Object.defineProperty(resting, 'draw', { get: () => (visits++, draw) });
  const { stage, clip } = playing(3, [{ frame: 1, character: resting }], walking('arm'));
  visits = 0;
  stage.advance(2);
  expect([visits, clip.arm.x]).toEqual([0, 30]);
});

test('a child whose constructor sends its parent on is where that frame has it', () => {
  class Skipper extends MovieClip {
    constructor() {
      super();
      this.parent.gotoAndStop(3);
    }
  }
  const character = { kind: 'MovieClip', order: () => ({ type: Skipper }) };
  const { stage, clip } = playing(3, walking('arm', () => ({ character })).slice(1));
  stage.advance();
  expect([clip.currentFrame, clip.arm.x]).toEqual([3, 30]);
});

test('onFrame hears of the frames that a clip has on a stage, whatever its scripts', () => {
  const frames = [];
  const clip = new MovieClip();
  clipOf({ totalFrames: 4, onFrame: (_, frame) => frames.push(frame) }).build(clip);
  clip.gotoAndPlay(2);
  clip.addFrameScript(2, () => clip.gotoAndStop(1));
  const stage = createTestStage();
  stage.addChild(clip);
  stage.advance(3);
  expect(frames).toEqual([2, 3, 1]);
});

describe('a hand-written timeline', () => {
  const clipWith = (...layers) => Object.assign(new MovieClip(), { timeline: new Timeline({ layers }) });

  test('tweens skew, which turns each axis beyond the rotation', () => {
    const keyframes = [
      { frame: 1, tween: true, scaleY: 2 },
      { frame: 3, skewX: 60, skewY: -180, rotation: 120 },
    ];
    const clip = clipWith({ name: 'box', symbol: Shape, keyframes });
    clip.gotoAndStop(2);
    // The x axis is at 60 − 90 degrees, and the y axis 60 + 30 from straight down.
    const { a, b, c, d } = clip.box.transform.matrix;
    expect([a, b, c, d]).toEqual([Math.sqrt(3) / 2, -0.5, -2, 0].map((value) => expect.closeTo(value, 9)));
  });

  test('leaves the rotation to code where it sets only skewX', () => {
    const clip = clipWith({ name: 'box', symbol: Shape, keyframes: [{ frame: 1 }, { frame: 2, skewX: 90 }] });
    clip.box.rotation = 90;
    clip.gotoAndStop(2);
    expect([clip.box.rotation, clip.box.localToGlobal(new Point(0, 10)).y]).toEqual([90, -10]);
  });

  const masked = () =>
    clipWith({
      name: 'hole',
      symbol: () => square(null, 10),
      masks: ['back', 'front'].map((name) => ({ name, symbol: () => square(null) })),
    });

  test('keeps a mask and what it masks as plain children, which the pointer reaches only through the mask', () => {
    const stage = createTestStage();
    const clip = stage.addChild(masked());
    const presses = [];
    for (const child of clip.getChildren()) child.onPress = () => presses.push(child.name);
    for (const x of [5, 15, 25]) stage.click(x, 5);
    expect([clip.getChildren().map(({ name }) => name), clip.front.mask, presses]).toEqual([
      ['hole', 'back', 'front'],
      null,
      ['front'],
    ]);
  });

  test('masks the same layers after code adds children, and none once it is taken away', () => {
    const stage = createTestStage({ width: 60, height: 30 });
    const clip = stage.addChild(masked());
    clip.addChildAt(new Shape(), 2);
    square(clip, 40);
    const shown = () => [5, 15, 45].map((x) => stage.snapshot().getPixel(x, 5) === 0);
    expect(shown()).toEqual([false, true, true]);
    clip.timeline = null;
    square(clip, 0).swapDepths(-16382);
    expect(shown()).toEqual([true, true, true]);
  });

  test('refuses a mask layer that has nothing to place, or that masks itself', () => {
    expect(() => clipWith({ symbol: Shape, masks: [{ name: 'own' }] })).toThrow('layers[0].masks[0]');
    const endless = { symbol: Shape, masks: [] };
    endless.masks.push(endless);
    expect(() => clipWith(endless)).toThrow('nest at most 16');
  });
});
