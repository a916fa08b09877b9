import { describeValue } from '../platform/errors.js';

/** Takes off the noise that square roots leave, so that a pan of 0.5 reads back as 0.5. */
const tidy = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;

/**
 * A volume, and how much of each channel goes to each speaker.
 *
 * @example
 * channel.soundTransform = new SoundTransform(0.5, -1); // half volume, on the left
 */
export class SoundTransform {
  leftToLeft = 1;
  leftToRight = 0;
  rightToLeft = 0;
  rightToRight = 1;

  constructor(
    /** 0 is silent, 1 is as recorded. */
    public volume = 1,
    panning = 0,
  ) {
    this.pan = panning;
  }

  /** From -1 (left) to 1 (right), at constant power. */
  get pan(): number {
    return this.leftToRight || this.rightToLeft ? 0 : tidy(1 - this.leftToLeft ** 2);
  }
  set pan(value: number) {
    const pan = Math.max(-1, Math.min(1, +value || 0));
    this.leftToLeft = Math.sqrt(1 - pan);
    this.rightToRight = Math.sqrt(1 + pan);
    this.leftToRight = this.rightToLeft = 0;
  }
}

/** A copy in which every number is finite, as Web Audio demands. */
export function copyTransform(from: SoundTransform): SoundTransform {
  if (!from || typeof from !== 'object') throw new TypeError(`Expected a SoundTransform; got ${describeValue(from)}`);
  const copy = new SoundTransform();
  for (const key of Object.keys(copy) as (keyof SoundTransform)[]) {
    const value = +(from[key] ?? copy[key]);
    copy[key] = Number.isFinite(value) ? value : 0;
  }
  return copy;
}

/** The effect of `first`, then `second`. */
export function chainTransforms(first: SoundTransform, second: SoundTransform): SoundTransform {
  return Object.assign(new SoundTransform(first.volume * second.volume), {
    leftToLeft: first.leftToLeft * second.leftToLeft + first.leftToRight * second.rightToLeft,
    leftToRight: first.leftToLeft * second.leftToRight + first.leftToRight * second.rightToRight,
    rightToLeft: first.rightToLeft * second.leftToLeft + first.rightToRight * second.rightToLeft,
    rightToRight: first.rightToLeft * second.leftToRight + first.rightToRight * second.rightToRight,
  });
}

/** The pan in either dialect: ActionScript 3 turns the near side up, and ActionScript 2 only turns the far one down. */
export function panOf({ leftToLeft: left, rightToRight: right }: SoundTransform): number {
  return tidy(Math.max(left, right) > 1 ? (right ** 2 - left ** 2) / (right ** 2 + left ** 2) : right - left);
}
