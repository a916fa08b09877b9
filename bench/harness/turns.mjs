import { median } from '../pages/timing.js';
import { figure } from './report.mjs';

const ROUNDS = 3;
/** Levels by which two contenders' pictures may differ, on average. Their text and their grey are not quite alike. */
const MOST_APART = 8;

/**
 * Takes each measurement in turn, several times over, and returns their medians. A spell in which the machine is busy
 * then cannot fall on one side of a ratio alone. A measurement gives a number, or an object of numbers.
 */
export async function inTurns(measurements, count = ROUNDS) {
  const results = measurements.map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [i, measure] of measurements.entries()) results[i].push(await measure());
  }
  return results.map((rounds) =>
    typeof rounds[0] === 'number'
      ? median(rounds)
      : Object.fromEntries(Object.keys(rounds[0]).map((key) => [key, median(rounds.map((each) => each[key]))])),
  );
}

/** Measures contenders, each a page and its arguments, in turns. Throws unless they all drew the same scene. */
export function compareInTurns(browser, contenders, rounds) {
  let first;
  const measurements = contenders.map(([page, scene, ...rest]) => async () => {
    const { thumbnail, ...result } = await browser.measure(page, scene, ...rest);
    first ??= thumbnail;
    const total = (cells) => cells.reduce((sum, level) => sum + level, 0) / cells.length;
    const apart = total(thumbnail.map((level, i) => Math.abs(level - first[i])));
    if (!(apart <= Math.min(MOST_APART, total(first) / 3)))
      throw new Error(`${page} drew another picture for "${scene}": ${figure(apart)} levels apart`);
    return result;
  });
  return inTurns(measurements, rounds);
}
