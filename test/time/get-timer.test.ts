import { getTimer } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { currentClock } from '../../src/time/current-clock.js';

/** A stage of 20 ms frames with real time behind it, as in a page. `work` is a script that takes so long. */
function inPage() {
  const stage = createTestStage({ frameRate: 50 });
  let now = 5000;
  currentClock().realTime = () => now;
  const work = (milliseconds) => [getTimer(), ((now += milliseconds), getTimer())];
  return { stage, work };
}

test('on a test stage getTimer stands still within a frame', () => {
  const stage = createTestStage({ frameRate: 50 });
  const seen = new Set();
  stage.root.onEnterFrame = () => {
    for (const start = performance.now(); performance.now() < start + 3;) seen.add(getTimer());
  };
  stage.advance();
  expect([...seen]).toEqual([20]);
});

test('in a page it moves on while a script runs, and each frame starts on the clock', () => {
  const { stage, work } = inPage();
  const seen = [];
  stage.root.onEnterFrame = () => seen.push(...work(5));
  stage.advanceTime(40);
  expect(seen).toEqual([20, 25, 40, 45]);
});

test('it never goes back after a slow frame, and rejoins a clock that catches up', () => {
  const { stage, work } = inPage();
  work(50);
  const seen = [];
  stage.root.onEnterFrame = () => seen.push(getTimer());
  stage.advanceTime(80);
  expect(seen).toEqual([50, 50, 60, 80]);
});

test('it goes on at the usual pace after work so slow that the clock does not catch up', () => {
  const { stage, work } = inPage();
  work(2000);
  const seen = [1, 2, 3].map(() => (stage.advanceTime(20), getTimer()));
  expect(seen).toEqual([2000, 2020, 2040]);
});

test('it stands still between the scripts of a stopped stage, and during a pause', async () => {
  const { stage, work } = inPage();
  const clock = currentClock();
  work(3);
  await Promise.resolve();
  const { realTime } = clock;
  clock.realTime = () => realTime() + 900;
  expect(getTimer()).toBe(3);
  stage.paused = true;
  expect(work(10)).toEqual([3, 3]);
});
