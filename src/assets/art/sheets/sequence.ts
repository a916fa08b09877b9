import { MAX_FRAMES } from '../../../display/timeline/playhead.js';
import type { Animation, Atlas, AtlasFrame } from './atlas.js';

/** A sheet's frames laid along one timeline. */
export interface Sequence {
  /** For each frame of the timeline, an index into the atlas's `frames`. */
  readonly order: number[];
  readonly labels: Record<string, number>;
  readonly jumps: Record<number, number | null>;
}

/** `walk_0003.png` is frame 3 of `walk`. */
export function splitName(name: string): [animation: string, number: number] {
  const bare = name.replace(/\.(png|jpe?g|gif|webp|bmp|tga|psd|svg|swf|ase(prite)?)$/i, '');
  let end = bare.length;
  while (/\d/.test(bare[end - 1] ?? '')) end--;
  const number = Number(bare.slice(end));
  if (end < bare.length && /[\s_\-./]/.test(bare[end - 1] ?? '')) end--;
  return [bare.slice(0, end), number];
}

function animationsByName(frames: readonly AtlasFrame[]): Animation[] {
  const groups = new Map<string, [index: number, number: number][]>();
  frames.forEach((frame, i) => {
    const [name, number] = splitName(frame.name);
    (groups.get(name) ?? groups.set(name, []).get(name)!).push([i, number]);
  });
  return [...groups].map(([name, members]) => ({
    name,
    frames: members.sort((a, b) => a[1] - b[1]).map(([index]) => index),
    loops: true,
  }));
}

/**
 * Each animation gets a label, and loops or stops at its own end. One that is a plain run of the file's frames lies on
 * those frames; one that is reversed, scattered or shares frames with another is added after them.
 */
export function sequenceOf({ frames, animations: given }: Atlas): Sequence {
  const animations = given ?? animationsByName(frames);
  const order = given ? frames.map((_, i) => i) : [];
  const labels = Object.create(null) as Sequence['labels'];
  const jumps: Sequence['jumps'] = { [frames.length]: 1 };
  const taken = new Set<number>();
  for (const { name, frames: run, loops } of animations) {
    const inPlace = given && run.every((index, i) => index === run[0] + i && !taken.has(index));
    const first = 1 + (inPlace ? run[0] : order.length);
    for (const index of run) {
      if (inPlace) taken.add(index);
      else order.push(index);
    }
    if (order.length > MAX_FRAMES) throw new RangeError(`its animations have more than ${MAX_FRAMES} frames in all`);
    if (name) labels[name] ??= first;
    jumps[first + run.length - 1] = loops ? first : null;
  }
  return { order, labels, jumps };
}
