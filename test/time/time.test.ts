import { Back, Bounce, Elastic, None, Regular, Strong, Timer, Tween } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';

describe('the clock', () => {
  test.each([12, 24, 60])('runs %s frames a second however time is handed to it', (frameRate) => {
    const stage = createTestStage({ frameRate });
    let frames = 0;
    stage.root.onEnterFrame = () => frames++;
    for (let i = 0; i < 1440; i++) stage.advanceTime(1000 / 144);
    expect([frames, stage.getTimer()]).toEqual([10 * frameRate, 10_000]);
  });

  test('fires timers in order, with functions or method names, until cleared', () => {
    const stage = createTestStage();
    const log = {
      calls: [],
      note(what) {
        this.calls.push(`${what} ${stage.getTimer()}`);
      },
    };
    const id = stage.setInterval(log, 'note', 400, 'tick');
    stage.setTimeout(() => log.note('once'), 500);
    stage.setTimeout(() => stage.clearInterval(id), 900);
    stage.advanceTime(5000);
    expect(log.calls).toEqual(['tick 400', 'once 500', 'tick 800']);
  });

  test('stands still while paused', () => {
    const stage = createTestStage();
    const timer = new Timer(100, 3);
    timer.start();
    stage.advanceTime(150);
    stage.paused = true;
    stage.advanceTime(5000);
    expect(timer.currentCount).toBe(1);
    stage.paused = false;
    stage.advanceTime(5000);
    expect([timer.currentCount, timer.running]).toEqual([3, false]);
  });
});

describe('Tween', () => {
  test.each([
    [4, false],
    [0.4, true],
  ])('of %s (seconds: %s) ends on its finish, and tells its listeners', (duration, useSeconds) => {
    const stage = createTestStage({ frameRate: 10 });
    const target = { size: -1 };
    const tween = new Tween(target, 'size', None.easeNone, 0, 100, duration, useSeconds);
    const calls = [target.size];
    tween.addListener({
      onMotionChanged: (_, size) => calls.push(Math.round(size)),
      onMotionFinished: () => calls.push('finished'),
    });
    stage.advance(9);
    expect([calls, target.size]).toEqual([[0, 25, 50, 75, 100, 'finished'], 100]);
  });

  test('yoyos, stops and resumes', () => {
    const stage = createTestStage();
    const tween = new Tween(stage.root, '_x', null, 0, 20, 2);
    tween.onMotionFinished = () => tween.yoyo();
    const watch = (count) => Array.from({ length: count }, () => (stage.advance(), stage.root.x));
    expect(watch(5)).toEqual([10, 20, 10, 0, 10]);
    tween.stop();
    expect(watch(1)).toEqual([10]);
    tween.resume();
    expect(watch(1)).toEqual([20]);
  });

  // The share of the way at a quarter of the time, from Penner's equations.
  test.each([
    ['Regular', Regular, 1 / 16],
    ['Strong', Strong, 1 / 1024],
    ['Back', Back, (2.70158 / 4 - 1.70158) / 16],
    ['Bounce', Bounce, 1 - (7.5625 * (0.75 - 2.25 / 2.75) ** 2 + 0.9375)],
    ['Elastic', Elastic, -(2 ** -7.5) * Math.sin(((-0.75 - 0.075) * 2 * Math.PI) / 0.3)],
  ])('%s eases as its equation says', (_, { easeIn, easeOut, easeInOut }, share) => {
    expect(easeIn(1, 10, 100, 4)).toBeCloseTo(10 + 100 * share, 6);
    expect(easeOut(3, 10, 100, 4)).toBeCloseTo(110 - 100 * share, 6);
    [10, 60, 110].forEach((value, i) => expect(easeInOut(2 * i, 10, 100, 4)).toBeCloseTo(value, 6));
  });
});
