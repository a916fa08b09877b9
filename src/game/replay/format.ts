import type { InputAction } from '../../display/core/input-actions.js';

export const FORMAT = 'clipstage-replay';
export const VERSION = 1;
/** An hour at 60 frames a second. */
export const MAX_FRAMES = 216_000;
export const MAX_INPUTS = 500_000;
/** How many characters each frame has in `checks`. */
export const CHECK_LENGTH = 3;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/**
 * `time` moves the clock to a moment between two frames. The game's `await`s go on before each input, unless `atOnce`
 * comes first.
 */
export type RecordedAction = InputAction | 'resize' | 'time' | 'atOnce';

/** An input, and how many frames had run before it. An object of the stage is given as its path of child indexes. */
export type RecordedInput = [frame: number, action: RecordedAction, ...args: unknown[]];

/** A recorded run, as its JSON file holds it. */
export interface RecordedRun {
  format: string;
  version: number;
  /** Of `Math.random`. */
  seed: number | string;
  /** The stage as the recording began. `time` is its clock, in milliseconds. */
  stage: {
    width: number;
    height: number;
    frameRate: number;
    backgroundColor: number;
    reducedMotion: boolean;
    time: number;
  };
  /** What the checks cover. */
  checked: { tree: boolean; state: boolean };
  frames: number;
  inputs: [frame: number, action: string, ...args: unknown[]][];
  /** A short hash of the game after each frame. */
  checks: string;
  /** The same after the last input, or empty if the recording ended within a handler. */
  end: string;
}

/** 17 bits of a hash, and one that says whether the game's `await`s went on just before the frame. */
export function writeCheck(hash: number, settled: boolean): string {
  const bits = (hash % 2 ** 17) * 2 + +settled;
  return DIGITS[bits >> 12] + DIGITS[(bits >> 6) & 63] + DIGITS[bits & 63];
}

export function wasSettled(check: string): boolean {
  return DIGITS.indexOf(check[2]) % 2 === 1;
}
