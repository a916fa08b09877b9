import type { Reel } from './movie.js';
import * as Code from './tag-codes.js';
import type { Tag } from './tags.js';

/** A timeline's tags of the given kinds, each with its frame, from 1. */
export function* tagsByFrame({ tags }: Reel, ...codes: number[]): Generator<[number, Tag]> {
  let frame = 1;
  for (const tag of tags) {
    if (tag.code === Code.ShowFrame) frame++;
    else if (codes.includes(tag.code)) yield [frame, tag];
  }
}
