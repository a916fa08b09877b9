import { seededRandom } from 'clipstage/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const draw = (seed, count) => Array.from({ length: count }, seededRandom(seed));

// Users' stored pictures depend on these numbers. They were worked out with Python's integers.
test.each([
  [1, [3272374474, 1288601186, 3754598454]],
  ['level 1', [2778444975, 3936300545, 1056079543]],
])('seed %j gives the numbers that it always has', (seed, expected) => {
  expect(draw(seed, 3).map((value) => value * 2 ** 32)).toEqual(expected);
});

test('a seed always gives the same numbers, from 0 up to 1', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.double({ noNaN: true, noDefaultInfinity: true })), (seed) => {
      const numbers = draw(seed, 20);
      expect(draw(seed, 20)).toEqual(numbers);
      expect(numbers.filter((value) => !(value >= 0 && value < 1))).toEqual([]);
    }),
    { seed: 1 },
  );
});

test('seeds that are close give unrelated numbers', () => {
  const seeds = [0, 1, 2, -1, 0.1, 0.2, 2 ** 32, 2 ** 32 + 1, '', 'a', 'b', 'ab', 'ba'];
  expect(new Set(seeds.flatMap((seed) => draw(seed, 50))).size).toBe(seeds.length * 50);
});

test('pairs of numbers cover the square evenly', () => {
  const random = seededRandom(7);
  const cells = new Array(100).fill(0);
  for (let i = 0; i < 20_000; i++) cells[Math.floor(random() * 10) * 10 + Math.floor(random() * 10)]++;
  const chiSquared = cells.reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0);
  // The 0.1% and 99.9% points for 99 degrees of freedom.
  expect(chiSquared).toBeGreaterThan(61);
  expect(chiSquared).toBeLessThan(149);
});

test.each([NaN, Infinity, null, {}])('the seed %s is refused', (seed: any) => {
  expect(() => seededRandom(seed)).toThrow('The seed must be a finite number or a string');
});
