import { bytesOf, createBuffer, premultiply } from '../pixels/buffer.js';

/** Straight RGBA, as in a PNG file. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export interface PictureDifference {
  /** Pixels with a channel that is off by more than the tolerance. */
  readonly count: number;
  /** The pixel that is furthest off, and by how much. */
  readonly worst: { readonly x: number; readonly y: number; readonly gap: number };
  /** Those pixels in red, over a pale copy of the expected picture. */
  readonly picture: Picture;
}

function premultiplied({ width, height, data }: Picture): Uint8Array {
  const buffer = createBuffer(width, height);
  bytesOf(buffer).set(data);
  return bytesOf({ ...buffer, data: buffer.data.map(premultiply) });
}

/** Compares two pictures of one size. Colours count in proportion to their alpha, as they do on screen. */
export function pictureDifference(actual: Picture, expected: Picture, tolerance: number): PictureDifference {
  const { width, height } = expected;
  const [ours, theirs] = [actual, expected].map(premultiplied);
  const data = new Uint8Array(theirs.length).fill(255);
  let worst = { x: 0, y: 0, gap: 0 };
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    let gap = 0;
    for (let i = at; i < at + 4; i++) gap = Math.max(gap, Math.abs(ours[i] - theirs[i]));
    if (gap > worst.gap) worst = { x: (at / 4) % width, y: Math.floor(at / 4 / width), gap };
    if (gap > tolerance) {
      count++;
      data.fill(0, at + 1, at + 3);
    } else {
      const darkness = theirs[at + 3] - (theirs[at] + theirs[at + 1] + theirs[at + 2]) / 3;
      data.fill(255 - darkness / 4, at, at + 3);
    }
  }
  return { count, worst, picture: { width, height, data } };
}
