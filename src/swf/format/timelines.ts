import { BitReader } from './bit-reader.js';
import { checkLimit, MAX_FRAMES, MAX_LAYERS, MAX_MASKS } from './limits.js';
import type { Movie } from './movie.js';
import { PLAIN_LOOK, readPlacement, type Look, type Placement } from './placements.js';
import { readScenes, type NamedFrame } from './scenes.js';
import * as Code from './tag-codes.js';

/** A depth from one frame on. */
export interface TrackKey {
  readonly frame: number;
  /** Null while it is empty. */
  readonly look: Readonly<Look> | null;
}

/** The tags of a timeline played through once, so that any frame can be looked up. */
export interface TimelineRecord {
  readonly totalFrames: number;
  /** In order of frame. */
  readonly labels: readonly NamedFrame[];
  /** By depth. An object that is removed and placed again in one frame has an empty key between. */
  readonly tracks: ReadonlyMap<number, readonly TrackKey[]>;
}

type Skip = (message: string, frame: number) => void;

const PLACING = [Code.PlaceObject, Code.PlaceObject2, Code.PlaceObject3, Code.PlaceObject4];

/** As in Flash, a tag that finds its depth taken, or has nothing there to change, does nothing. */
function nextLook(old: Readonly<Look> | null, { moves, look }: Placement): Readonly<Look> | null {
  if (!old) return moves || look.id === undefined ? null : { ...PLAIN_LOOK, ...look };
  // An object keeps the name and the masking that it was placed with.
  return moves ? { ...old, ...look, name: old.name, clipDepth: old.clipDepth } : null;
}

/** Whether some child lies under more masks than a timeline applies. `masks` has the last depth of each, by its own. */
function masksTooDeep(masks: ReadonlyMap<number, number>): boolean {
  const open: number[] = [];
  return [...masks]
    .sort(([a], [b]) => a - b)
    .some(([depth, last]) => {
      while (depth > (open.at(-1) ?? depth)) open.pop();
      return open.push(last) > MAX_MASKS;
    });
}

export function readTimeline(movie: Movie, id: number, skip: Skip): TimelineRecord {
  const { frameCount, tags } = movie.reels.get(id)!;
  const labels: NamedFrame[] = [];
  let scenes: NamedFrame[] = [];
  const tracks = new Map<number, TrackKey[]>();
  const lookAt = (depth: number): Readonly<Look> | null => tracks.get(depth)?.at(-1)!.look ?? null;
  const masks = new Map<number, number>();
  let hasNewMask = false;
  // So that checking them takes time in proportion to the file.
  let masksToCheck = 4 * tags.length;
  let frame = 1;
  const addKey = (depth: number, look: Readonly<Look> | null): void => {
    hasNewMask ||= !!look?.clipDepth && !masks.has(depth);
    if (look?.clipDepth) masks.set(depth, look.clipDepth);
    else masks.delete(depth);
    if (!tracks.get(depth)?.push({ frame, look })) tracks.set(depth, [{ frame, look }]);
    checkLimit(tracks.size, MAX_LAYERS, 'a timeline has more layers than #');
  };
  const context = { tally: movie.tally, skip: (message: string) => skip(message, frame) };

  for (const tag of tags) {
    const { code, body } = tag;
    if (code === Code.ShowFrame) {
      if (hasNewMask && masks.size > MAX_MASKS && (masksToCheck -= masks.size) >= 0 && masksTooDeep(masks)) {
        skip(`mask layers that lie under ${MAX_MASKS} others mask nothing`, frame);
      }
      hasNewMask = false;
      checkLimit(frame++, MAX_FRAMES, 'a timeline has more frames than #');
    } else if (PLACING.includes(code)) {
      const placement = readPlacement(tag, context);
      const { depth, className, look } = placement;
      if (className && look.id === undefined) {
        const exported = movie.exports.get(className);
        if (exported) look.id = exported;
        else skip(`${JSON.stringify(className)} is left out, since it is in another file`, frame);
      }
      const next = nextLook(lookAt(depth), placement);
      if (next) addKey(depth, next);
    } else if (code === Code.RemoveObject || code === Code.RemoveObject2) {
      const depth = new BitReader(body, code === Code.RemoveObject ? 2 : 0).u16();
      if (lookAt(depth)) addKey(depth, null);
    } else if (code === Code.FrameLabel) {
      labels.push({ name: new BitReader(body).string(), frame });
    } else if (code === Code.DefineSceneAndFrameLabelData) {
      const found = readScenes(body, movie.tally);
      scenes = found.scenes;
      for (const label of found.labels) labels.push(label);
    }
  }
  // Some tools leave out the last ShowFrame, and some give a wrong count.
  const unshown = frame <= frameCount && tags.at(-1)?.code !== Code.ShowFrame;
  const totalFrames = Math.max(1, unshown ? frame : frame - 1);
  // A clip has no scenes, so where a file has several, their names become labels.
  const taken = new Set(labels.map(({ name }) => name));
  const starts = scenes.length > 1 ? scenes.filter(({ name }) => !taken.has(name)) : [];
  const reached = [...starts, ...labels].filter((label) => label.name && label.frame <= totalFrames);
  return { totalFrames, labels: reached.sort((a, b) => a.frame - b.frame), tracks };
}
