import { describeValue } from '../../platform/errors.js';

/** 2³² divided by the golden ratio: stepping by it visits every 32-bit value. */
const STEP = 0x9e3779b9;

/** Spreads every bit of `value` over all 32, with MurmurHash3's multipliers. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

/**
 * A stand-in for `Math.random` that gives the same numbers, from 0 up to but not including 1, for the same seed on
 * every machine. Not for secrets.
 * @example
 * const game = new Game(stage, seededRandom(7));
 * vi.spyOn(Math, 'random').mockImplementation(seededRandom('level 1'));
 */
export function seededRandom(seed: number | string = 1): () => number {
  if (typeof seed !== 'string' && !Number.isFinite(seed)) {
    throw new TypeError(`The seed must be a finite number or a string; got ${describeValue(seed)}`);
  }
  // By way of text, so that 0.1 and 0.2, or 1 and 2³² + 1, are different seeds.
  let state = 0;
  for (const character of String(seed)) state = scramble(state + STEP + character.codePointAt(0)!);
  return () => scramble((state = (state + STEP) >>> 0)) / 2 ** 32;
}
