import { DropShadowFilter, Sprite } from 'clipstage';
import { image, mosaic, mosaicTransition, transition, transitionNames } from 'clipstage/director';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { labelled, playThrough, SIZE } from './scenes.js';

const { width: W, height: H } = SIZE;
const [OLD, NEW] = [false, true].map((isNew) => labelled(isNew).bitmapData);
const CODES = Array.from({ length: 52 }, (_, i) => i + 1);
const middleOf = (effect, options?) => playThrough(createTestStage(SIZE), effect, options)[1];
const pixelsOf = (picture) =>
  picture.getVector(picture.rect).map((pixel, i) => {
    const [x, y] = [i % W, Math.floor(i / W)];
    return { x, y, isNew: (pixel & 0xff0000) > 0, dx: x - ((pixel >> 8) & 255) / 4, dy: y - (pixel & 255) / 4 };
  });
const shareNew = (pixels) => pixels.filter(({ isNew }) => isNew).length / pixels.length;

test.each([...CODES, 'mosaic'])(
  '%s starts on the old picture, ends on the new, and leaves nothing behind',
  (effect) => {
    const stage = createTestStage(SIZE);
    const [first, middle, last] = playThrough(stage, effect);
    expect([first.compare(OLD), last.compare(NEW)]).toEqual([0, 0]);
    expect([middle.compare(OLD), middle.compare(NEW)]).not.toContain(0);
    stage.render();
    expect([stage.numChildren, stage.stats.textureBytes]).toEqual([1, 0]);
  },
);

describe('halfway', () => {
  const HEADINGS = {
    Left: [-1, 0],
    Right: [1, 0],
    Up: [0, -1],
    Down: [0, 1],
    UpLeft: [-1, -1],
    UpRight: [1, -1],
    DownLeft: [-1, 1],
    DownRight: [1, 1],
  };
  const SLIDES = {
    wipe: { 1: 'Right', 2: 'Left', 3: 'Down', 4: 'Up' },
    push: { 11: 'Left', 12: 'Right', 13: 'Down', 14: 'Up' },
    reveal: {
      15: 'Up',
      16: 'UpRight',
      17: 'Right',
      18: 'DownRight',
      19: 'Down',
      20: 'DownLeft',
      21: 'Left',
      22: 'UpLeft',
    },
    cover: {
      29: 'Down',
      30: 'DownLeft',
      31: 'DownRight',
      32: 'Left',
      33: 'Right',
      34: 'Up',
      35: 'UpLeft',
      36: 'UpRight',
    },
  };
  const slides = Object.entries(SLIDES).flatMap(([kind, codes]) =>
    Object.entries(codes).map(([code, way]) => [kind, way, +code]),
  );

  test.each(slides)('%s%s (%s) has gone half its way', (kind, way, code) => {
    expect(transitionNames[code - 1]).toBe(kind + way);
    const [dx, dy] = [(HEADINGS[way][0] * W) / 2, (HEADINGS[way][1] * H) / 2];
    const within = (x, y) => x >= 0 && x < W && y >= 0 && y < H;
    const pixels = pixelsOf(middleOf(code));
    const expected = pixels.map(({ x, y }) => {
      const isNew = kind === 'reveal' ? !within(x - dx, y - dy) : within(x + dx, y + dy);
      const moves = kind === 'push' || kind === (isNew ? 'cover' : 'reveal');
      const sign = !moves ? 0 : isNew ? -1 : 1;
      return { x, y, isNew, dx: sign * dx + 0, dy: sign * dy + 0 };
    });
    expect(pixels).toEqual(expected);
  });

  const [across, down] = [(x) => x >= W / 4 && x < 0.75 * W, (y) => y >= H / 4 && y < 0.75 * H];
  test.each([
    [5, ({ x }) => across(x)],
    [6, ({ x }) => !across(x)],
    [7, ({ y }) => down(y)],
    [8, ({ y }) => !down(y)],
    [9, ({ x, y }) => across(x) && down(y)],
    [10, ({ x, y }) => !(across(x) && down(y))],
    [47, ({ x, y }) => across(x) && down(y)],
    [48, ({ x, y }) => !(across(x) && down(y))],
    [38, ({ x, y }) => ((x >> 2) + (y >> 2)) % 2 === 0],
    [49, ({ x }) => x % 4 < 2],
    [37, ({ y }) => y % 3 < 1],
  ])('code %s shows the new picture where it should', (code, isNew) => {
    const pixels = pixelsOf(middleOf(code));
    expect(pixels.map((pixel) => pixel.isNew)).toEqual(pixels.map(isNew));
  });

  test.each([47, 48])('a zoom (%s) fits the whole picture in its window', (code) => {
    const { dx, dy } = pixelsOf(middleOf(code))[(H / 4) * W + W / 4];
    expect([dx, dy]).toEqual([W / 4 - 0.5, H / 4 - 0.5]);
  });

  // The strips grow from an edge, and the first of them lies opposite the way that they build.
  test.each([
    [39, 1, 1],
    [40, 0, 1],
    [41, 0, 0],
    [42, 0, 1],
    [43, 1, 0],
    [44, 1, 1],
    [45, 1, 0],
    [46, 0, 0],
  ])('strips (%s) have filled the corner (%s, %s)', (code, right, bottom) => {
    const pixels = pixelsOf(middleOf(code));
    const quarter = (isRight, isBottom) =>
      pixels.filter(({ x, y }) => +(x >= W / 2) === isRight && +(y >= H / 2) === isBottom);
    expect([shareNew(quarter(right, bottom)), shareNew(quarter(1 - right, 1 - bottom))]).toEqual([1, 0]);
  });

  test.each([23, 24, 25, 26, 27, 28, 50, 51, 52])('a dissolve (%s) has turned half the pixels, all over', (code) => {
    const pixels = pixelsOf(middleOf(code));
    expect(shareNew(pixels)).toBe(0.5);
    expect(pixels.filter(({ dx, dy }) => dx || dy)).toEqual([]);
    expect(shareNew(pixels.filter(({ x, y }) => x < W / 2 && y < H / 2))).toBeCloseTo(0.5, 0);
    if (code === 27) expect(pixels.filter(({ y, isNew }) => isNew !== pixels[y * W].isNew)).toEqual([]);
    if (code === 28) expect(pixels.filter(({ x, isNew }) => isNew !== pixels[x].isNew)).toEqual([]);
  });

  test('an edge jumps by the chunk size, and follows the easing', () => {
    expect(shareNew(pixelsOf(middleOf('wipeRight', { chunkSize: 10 })))).toBe(20 / W);
    expect(shareNew(pixelsOf(middleOf('wipeRight', { easing: (t) => t * t })))).toBe(0.25);
  });
});

function begin(effect = 'wipeRight', options = {}) {
  const stage = createTestStage(SIZE);
  const [from, to] = [stage.addChild(labelled(false)), labelled(true)];
  return { stage, from, to, running: transition(from, to, effect, { duration: 1000, ...options }) };
}

test("the mosaic's frames are the mosaic steps of the old picture and then of the new", () => {
  const { stage } = begin('mosaic', { factor: 3, steps: 5 });
  const steps = [
    [OLD, 2],
    [OLD, 3],
    [OLD, 4],
    [OLD, 5],
    [NEW, 5],
    [NEW, 4],
    [NEW, 3],
    [NEW, 2],
    [NEW, 1],
  ];
  for (const [picture, step] of steps) {
    stage.advance();
    expect(stage.snapshot().compare(mosaic(image(picture), step, 3).bitmapData)).toBe(0);
  }
});

test('the promise tells how it ended, and a cancel jumps to the new picture', async () => {
  const finished = begin();
  finished.stage.advance(10);
  const { stage, from, running } = begin();
  stage.advance(3);
  running.cancel();
  expect([await finished.running, await running]).toEqual(['finished', 'cancelled']);
  expect([stage.snapshot().compare(NEW), from.parent, stage.numChildren]).toEqual([0, null, 2]);
});

test.each(['to', 'from'])('another transition from the "%s" object interrupts it', async (start) => {
  const first = begin();
  const { stage } = first;
  stage.advance(3);
  const second = mosaicTransition(first[start], labelled(false), { duration: 500 });
  expect([await first.running, stage.snapshot().compare(NEW)]).toEqual(['interrupted', 0]);
  stage.advance(5);
  expect([await second, stage.snapshot().compare(OLD), stage.numChildren]).toEqual(['finished', 0, 2]);
});

test("it runs on the stage's clock, and ends with the stage", async () => {
  const { stage, running } = begin();
  stage.paused = true;
  stage.advanceTime(5000);
  expect(stage.snapshot().compare(OLD)).toBe(0);
  stage.destroy();
  expect(await running).toBe('cancelled');
});

test('neither scene hears the pointer until it has ended', () => {
  const stage = createTestStage(SIZE);
  const calls = [];
  const [from, to] = ['from', 'to'].map((name) => {
    const scene = new Sprite();
    scene.addChild(labelled(false));
    scene.addChild(new Sprite()).onMouseDown = scene.onPress = () => calls.push(name);
    return scene;
  });
  transition(stage.addChild(from), to, 'wipeUp', { duration: 200 });
  for (let frame = 0; frame < 3; frame++) {
    stage.click(5, 5);
    stage.advance();
  }
  expect(calls).toEqual(['to', 'to']);
});

test('with reduced motion it is a cut', () => {
  const stage = createTestStage({ ...SIZE, reducedMotion: true });
  expect(playThrough(stage, 'pushLeft')[1].compare(NEW)).toBe(0);
});

test.each([1, 2.625])('filtered, turned scenes keep their depth and end exactly, at ratio %s', (resolution) => {
  const scene = (color) => {
    const sprite = Object.assign(new Sprite(), { x: 12, y: 4, filters: [new DropShadowFilter()] });
    sprite.graphics.beginFill(color).drawRect(0, 0, 20, 12);
    return sprite;
  };
  const [stage, wanted] = [0xff0000, 0x0000ff].map((color) => {
    const each = createTestStage({ ...SIZE, resolution });
    each.root.rotation = 15;
    each.root.addChild(scene(color));
    each.root.addChild(scene(0x00ff00)).x = 26;
    return each;
  });
  transition(stage.root.getChildAt(0), scene(0x0000ff), 'coverDown', { duration: 1000 });
  stage.advance(5);
  expect(stage.snapshot().getPixel(26 * resolution, 16 * resolution)).toBe(0x00ff00);
  stage.advance(5);
  expect(stage.snapshot().compare(wanted.snapshot())).toBe(0);
});

test.each([
  [53, {}, /a code from 1 to 52 or one of mosaic, wipeRight/],
  ['swirl', {}, /dissolveBits; got "swirl"/],
  [1, { chunkSize: 129 }, /chunkSize.*1.*128/],
  ['mosaic', { factor: 0 }, /factor.*1.*got 0/],
  ['mosaic', { duration: NaN }, /duration.*got NaN/],
])('%s with %o is refused, and changes nothing', (effect, options, message) => {
  const stage = createTestStage(SIZE);
  const from = stage.addChild(labelled(false));
  expect(() => transition(from, labelled(true), effect, options)).toThrow(message);
  expect([stage.numChildren, stage.snapshot().compare(OLD)]).toEqual([2, 0]);
});
