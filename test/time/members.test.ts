import { Back, Elastic, Event, library, Timeline, Timer, Tween } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { square } from '../display/kit.js';

test('a tween with an FPS steps at that rate, until it is stopped or the rate is taken away', () => {
  const stage = createTestStage({ frameRate: 50 });
  const target = { level: 0 };
  const tween = Object.assign(new Tween(target, 'level', null, 0, 100, 1, true), { FPS: 10 });
  const after = (milliseconds) => (stage.advanceTime(milliseconds), Math.round(target.level));
  const seen = [after(80), after(40), after(100)];
  tween.FPS = undefined;
  seen.push(after(20));
  tween.FPS = 10;
  tween.stop();
  expect([...seen, after(500)]).toEqual([0, 10, 20, 24, 24]);
  expect(() => (tween.FPS = -1)).toThrow(/FPS must be/);
});

test("setting a tween's position moves the property, and is where it continues from", () => {
  const stage = createTestStage();
  const target = { level: 0 };
  const tween = new Tween(target, 'level', null, 0, 100, 10);
  tween.position = 40;
  const set = target.level;
  tween.continueTo(60, 2);
  stage.advance();
  expect([set, target.level]).toEqual([40, 50]);
});

test("Back and Elastic take Flash's further arguments", () => {
  // t²((s + 1)t − s) at a half.
  expect(Back.easeIn(5, 0, 100, 10, 3)).toBeCloseTo(-25);
  expect(Back.easeOut(5, 0, 100, 10, 3)).toBeCloseTo(125);
  // a·2^(−10t)·sin(2πt/p − asin(c/a)) + c, a quarter of a period in: 200 · ½ · sin 60° + 100.
  expect(Elastic.easeOut(1, 0, 100, 10, 200, 4)).toBeCloseTo(100 + 50 * Math.sqrt(3));
  expect(Elastic.easeOut(1, 0, -100, 10, 200, 4)).toBeCloseTo(-100 + 50 * Math.sqrt(3));
  // −a·2^(−10u)·sin(−2πu/p − asin(c/a)), where u is the time that is left.
  expect(Elastic.easeIn(9, 0, 100, 10, 200, 4)).toBeCloseTo(50 * Math.sqrt(3));
  // An amplitude below the change is the change: 100 · ¼ · sin 90° + 100.
  expect(Elastic.easeOut(2, 0, 100, 10, 5, 4)).toBeCloseTo(125);
});

test('a timer stops when its repeatCount is lowered to a count that it has reached', () => {
  const stage = createTestStage();
  const timer = new Timer(10, 5);
  timer.start();
  stage.advanceTime(25);
  timer.repeatCount = 2;
  stage.advanceTime(100);
  expect([timer.running, timer.currentCount]).toEqual([false, 2]);
});

test('stopAllMovieClips stops the clips inside, and unloadMovie empties one', () => {
  const stage = createTestStage();
  library.define('Wheel', new Timeline({ totalFrames: 5 }));
  library.define('Cart', new Timeline({ totalFrames: 4, layers: [{ name: 'wheel', symbol: 'Wheel' }] }));
  const [cart, other] = [1, 2].map((depth) => stage.root.attachMovie('Cart', `cart${depth}`, depth, { x: 7 }));
  cart.stopAllMovieClips();
  stage.advance();
  expect([cart, cart.wheel, other.wheel].map((clip) => clip.currentFrame)).toEqual([1, 1, 2]);
  expect([cart.framesLoaded, cart._framesloaded]).toEqual([4, 4]);
  square(other).parent.graphics.beginFill(0).drawRect(0, 0, 9, 9);
  other.unloadMovie();
  expect([other.numChildren, other.width, other.totalFrames, other.x]).toEqual([0, 0, 1, 7]);
});

test('formatToString quotes strings only', () => {
  const event = Object.assign(new Event('scored', true), { points: 3 });
  expect(event.formatToString('ScoreEvent', 'type', 'points')).toBe('[ScoreEvent type="scored" points=3]');
  expect(String(event)).toBe('[Event type="scored" bubbles=true cancelable=false]');
});
