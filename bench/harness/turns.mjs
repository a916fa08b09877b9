import { median } from '../pages/timing.js';

const ROUNDS = 3;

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
