import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ErrorLog } from '../../../src/display/page/error-log.js';

let [reported, counts, log]: any[] = [];
beforeEach(() => {
  vi.useFakeTimers();
  [reported, counts] = [[], []];
  vi.spyOn(console, 'warn').mockImplementation((text) => counts.push(Number(/(\d+) times/.exec(text)![1])));
  log = new ErrorLog((error) => reported.push(error));
});
afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));

function everyFrame(frames, ...makers) {
  for (let frame = 0; frame < frames; frame++) {
    for (const make of makers) log.add(make(frame));
    vi.advanceTimersByTime(16);
  }
}

test('a minute of one error is one report, and counts at 100, at 1,000 and at its end', () => {
  everyFrame(3600, (frame) => new RangeError(`x is ${frame * -0.37}`));
  vi.runAllTimers();
  expect([reported.length, counts]).toEqual([1, [100, 1000, 3600]]);
});

test('errors that take turns are each reported, even with the same words from two places', () => {
  const here = () => new TypeError('no ship');
  const there = () => new TypeError('no ship');
  everyFrame(
    30,
    here,
    there,
    () => 'a string',
    () => ({ code: 'a' }),
    () => ({ code: 'b' }),
    () => null,
    () => Object.create(null),
  );
  log.flush();
  expect([reported.length, counts, vi.getTimerCount()]).toEqual([7, Array(7).fill(30), 0]);
});

test('an error that has stayed away is reported again, and a single one needs no count', () => {
  for (let click = 0; click < 3; click++) {
    log.add(new Error('a slip'));
    vi.advanceTimersByTime(5000);
  }
  expect([reported.length, counts]).toEqual([3, []]);
});

test('different messages from one place are reported, up to ten', () => {
  everyFrame(50, (frame) => new Error(`level${frame}.png is missing`));
  log.flush();
  expect([reported.length, counts]).toEqual([10, [41]]);
});
