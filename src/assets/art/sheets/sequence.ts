import { MAX_FRAMES } from '../../../display/timeline/playhead.js';
import type { Animation, Atlas, Slips } from './atlas.js';
import { nameSplitter } from './frame-names.js';

/** A sheet's frames laid along one timeline. */
export interface Sequence {
  /** For each frame of the timeline, an index into the atlas's `frames`. */
  readonly order: number[];
  readonly labels: Record<string, number>;
  readonly jumps: Record<string, number | null>;
  /** By index into `order`, for the frames of animations that have a speed. */
  readonly speeds: Map<number, number>;
  /** Further names of labels. */
  readonly aliases: Map<string, number>;
}

function animationsByName({ frames, fromAnimate }: Atlas): Animation[] {
  const split = nameSplitter(frames, fromAnimate);
  const groups = new Map<string, { stem: string; members: [index: number, number: number][] }>();
  frames.forEach((frame, i) => {
    const { animation, number, stem } = split(frame.name);
    (groups.get(animation) ?? groups.set(animation, { stem, members: [] }).get(animation)!).members.push([i, number]);
  });
  return [...groups].map(([name, { stem, members }]) => ({
    name,
    // `tank instance 1` is also `tank instance`.
    alias: stem,
    frames: members.sort((a, b) => a[1] - b[1]).map(([index]) => index),
    loops: true,
  }));
}

function listedAnimations({ frames, lists = [] }: Atlas, slips: Slips): Animation[] {
  const places = new Map(frames.map(({ name }, i) => [name, i]));
  return lists.flatMap(([name, list]) => {
    const missing = list.find((each) => !places.has(each));
    if (missing !== undefined) slips.add(`the animation "${name}" goes without the missing frame "${missing}"`);
    const found = list.flatMap((each) => places.get(each) ?? []);
    return found.length > 0 ? { name, frames: found, loops: true } : [];
  });
}

/**
 * Each animation gets a label, and at its own end loops, stops or goes on to another. One that is a plain run of the file's frames lies on
 * those frames; one that is reversed, scattered or shares frames with another is added after them.
 */
export function sequenceOf(atlas: Atlas, slips: Slips): Sequence {
  const { frames } = atlas;
  const listed = listedAnimations(atlas, slips);
  const given = !!atlas.animations || listed.length > 0;
  const animations = given ? [...(atlas.animations ?? []), ...listed] : animationsByName(atlas);
  const order = given ? frames.map((_, i) => i) : [];
  const labels = Object.create(null) as Sequence['labels'];
  const jumps: Sequence['jumps'] = {};
  const aliases = new Map<string, number>();
  const ends = new Map<number, number | null>([[frames.length, 1]]);
  const taken = new Set<number>();
  const speeds = new Map<number, number>();
  const followers: [end: number, name: string, next: string | number][] = [];
  for (const { name, alias, frames: run, loops, next, speed } of animations) {
    const inPlace = given && run.every((index, i) => index === run[0] + i && !taken.has(index));
    const first = 1 + (inPlace ? run[0] : order.length);
    for (const index of run) {
      if (inPlace) taken.add(index);
      else order.push(index);
    }
    if (order.length > MAX_FRAMES) throw new RangeError(`its animations have more than ${MAX_FRAMES} frames in all`);
    if (name) labels[name] ??= first;
    if (alias && alias !== name && !aliases.has(alias)) aliases.set(alias, first);
    ends.set(first + run.length - 1, loops ? first : null);
    if (speed) run.forEach((_, i) => speeds.set(first - 1 + i, speed));
    if (next !== undefined) followers.push([first + run.length - 1, name, next]);
  }
  for (const [end, name, next] of followers) {
    const target = typeof next === 'string' ? labels[next] : frames[next] && next + 1;
    if (target) ends.set(end, target);
    else slips.add(`the animation "${name}" stops at its end, since there is no "${next}" to follow it`);
  }
  for (const [frame, next] of ends) {
    // A timeline takes a key for a label first, and a label may be a numeral.
    let key = String(frame);
    while (key in labels) key = `0${key}`;
    jumps[key] = next;
  }
  return { order, labels, jumps, speeds, aliases };
}
