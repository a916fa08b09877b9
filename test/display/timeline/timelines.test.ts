import { GlowFilter, library, MovieClip, Regular, Timeline } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { square } from '../kit.js';

library.define('Square', (clip) => square(clip));

function playing(options) {
  const stage = createTestStage();
  const clip = stage.addChild(Object.assign(new MovieClip(), { timeline: new Timeline(options) }));
  const watch = (count, read = () => clip.currentFrame) =>
    Array.from({ length: count }, () => (stage.advance(), read()));
  return { stage, clip, watch };
}

test('a clip loops, stops, and goes to frames and labels', () => {
  const { clip, watch } = playing({ totalFrames: 4, labels: { late: 3 } });
  expect(watch(5)).toEqual([2, 3, 4, 1, 2]);
  clip.gotoAndStop('late');
  expect([watch(2), clip.currentLabel, clip.isPlaying]).toEqual([[3, 3], 'late', false]);
  clip.gotoAndPlay(99);
  expect([clip._currentframe, watch(1)]).toEqual([4, [1]]);
  expect(() => clip.gotoAndPlay('early')).toThrow(/"early".*late/);
});

test('a script runs once as its frame is entered, and may stop or jump', () => {
  const calls = [];
  const scripts = {
    1: () => calls.push(1),
    2: (clip) => clip.gotoAndPlay('end'),
    3: () => calls.push(3),
    end: (clip) => (calls.push(5), clip.stop()),
  };
  const { watch } = playing({ labels: { end: 5 }, scripts });
  expect([watch(3), calls]).toEqual([
    [5, 5, 5],
    [1, 5],
  ]);
});

test('scripts that send each other round in a circle are stopped with an error', () => {
  const { stage, clip } = playing({ scripts: { 2: (clip) => clip.gotoAndPlay(3), 3: (clip) => clip.gotoAndPlay(2) } });
  expect(() => stage.advance()).toThrow(/jumped 1000 times/);
  expect(clip.isPlaying).toBe(false);
});

test('keyframes tween, ease and hold', () => {
  const keyframes = [
    { frame: 1, x: 0, tween: true },
    { frame: 3, x: 20, tween: Regular.easeIn },
    { frame: 5, x: 60 },
    { frame: 7, x: 0 },
  ];
  const { clip, watch } = playing({ layers: [{ name: 'box', symbol: 'Square', keyframes }] });
  expect(watch(6, () => clip.box.x)).toEqual([10, 20, 30, 60, 60, 0]);
});

test('colour and filters tween too, and a filter that one keyframe lacks fades in', () => {
  const keyframes = [
    { frame: 1, tween: true, filters: [new GlowFilter(0x000000, 1, 0, 0)] },
    {
      frame: 3,
      colorTransform: { redOffset: 200 },
      filters: [new GlowFilter(0x0000c8, 1, 8, 8), new GlowFilter({ strength: 4 })],
    },
  ];
  const { stage, clip } = playing({ layers: [{ name: 'box', symbol: 'Square', keyframes }] });
  stage.advance();
  expect(clip.box.filters).toMatchObject([{ color: 100, blurX: 4 }, { strength: 2 }]);
  expect(stage.snapshot().getPixel(10, 10)).toBe(0x640000);
});

test('a nested timeline runs by itself, and starts afresh when it comes back', () => {
  library.define('Spinner', new Timeline({ totalFrames: 9 }));
  const keyframes = [{ frame: 1 }, { frame: 3, symbol: null }];
  const { clip, watch } = playing({ layers: [{ name: 'inner', symbol: 'Spinner', keyframes }] });
  expect(watch(4, () => clip.inner?.currentFrame)).toEqual([2, undefined, 1, 2]);
  clip.stop();
  expect(watch(2, () => clip.inner.currentFrame)).toEqual([3, 4]);
});

test('a symbol bound to a class makes that class, and the class has the content', () => {
  class Enemy extends MovieClip {
    size = this.width;
  }
  library.define('Enemy', (clip) => square(clip));
  library.bind('Enemy', Enemy);
  const attached = createTestStage().root.attachMovie('Enemy', 'enemy', 1);
  expect([attached instanceof Enemy, attached.size, new Enemy().size]).toEqual([true, 20, 20]);
});

test('mistakes are named', () => {
  library.define('Nest', (clip) => clip.attachMovie('Nest', 'inner', 0));
  expect(() => library.create('Nest')).toThrow(/"Nest" contains itself/);
  expect(() => library.create('Sqare')).toThrow(/no symbol "Sqare".*Square/);
  expect(() => new Timeline({ layers: [{ symbol: 'Square', keyframes: [{ frame: 1, left: 3 }] }] })).toThrow(/"left"/);
  expect(() => new Timeline({ scripts: { finish() {} } })).toThrow(/no label "finish"/);
});
