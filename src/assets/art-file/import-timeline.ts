import type { MovieClip } from '../../display/movie-clip.js';
import { CompiledTimeline, type Compiled } from '../../display/timeline/compiled-timeline.js';
import type { Character, Layer, PlacedKey } from '../../display/timeline/layer.js';
import type { FrameLabel } from '../../display/timeline/performance.js';
import { sharesObjects } from '../../display/timeline/placed-object.js';
import type { Timeline } from '../../display/timeline/timeline.js';
import { LOWEST_DEPTH } from '../../display/tree/depths.js';
import { IDENTITY, type Affine } from '../../geom/affine.js';

type Look = 'name' | 'tint' | 'filters' | 'blendMode' | 'visible' | 'cacheAsBitmap' | 'opaqueBackground' | 'ratio';

/**
 * All that is true of a layer from one frame on: what it leaves out is as on a new object. Where `tint` and `filters`
 * have not changed, give the same objects again, since they are compared by identity.
 */
export interface FileKeyframe extends Partial<Pick<PlacedKey, Look | 'softMask' | 'graphicFrame'>> {
  readonly frame: number;
  /** Null empties the layer. */
  readonly character: Character | null;
  /** A new object begins here. One does anyway after a gap, or with a name or a character that the old cannot take. */
  readonly fresh?: boolean;
  /** In pixels. */
  readonly matrix?: Readonly<Affine>;
  /** Makes the object a mask for the layers above, up to and including this depth. */
  readonly masksTo?: number | null;
}

export interface FileLayer {
  /** From 0, as in a SWF. */
  readonly depth: number;
  /** In order of frame. Of two for one frame, the later counts. */
  readonly keyframes: readonly FileKeyframe[];
}

/** A timeline as a reader finds it. Nothing in it is checked again. */
export interface FileTimeline {
  readonly totalFrames: number;
  readonly layers: readonly FileLayer[];
  /** Of two with one name, the first counts. */
  readonly labels?: readonly FrameLabel[];
  /** By frame. `addFrameScript` replaces them. */
  readonly scripts?: ReadonlyMap<number, (clip: MovieClip) => void>;
  /** For sounds. */
  readonly onFrame?: Compiled['onFrame'];
  /** Frames a second. By default it plays one for each of the stage's. */
  readonly frameRate?: number;
}

const NO_FILTERS: PlacedKey['filters'] = [];

function compileKey(keyframe: FileKeyframe, previous: PlacedKey | undefined, fresh: boolean): PlacedKey {
  const { frame, character, name = '', masksTo, filters, graphicFrame = null } = keyframe;
  const { a, b, c, d, tx, ty } = keyframe.matrix ?? IDENTITY;
  const lasts = !fresh && character && previous?.symbol && previous.name === name;
  const angle = Math.atan2(b, a);
  return {
    frame,
    since: lasts && sharesObjects(previous.symbol, character) ? previous.since : frame,
    masksTo: masksTo == null ? null : LOWEST_DEPTH + masksTo,
    lively: typeof graphicFrame === 'function',
    symbol: character,
    pose: null,
    name,
    a,
    b,
    c,
    d,
    tx,
    ty,
    scaleX: Math.sqrt(a * a + b * b),
    scaleY: Math.sqrt(c * c + d * d),
    rotation: (angle * 180) / Math.PI,
    skew: Math.atan2(0 - c, d) - angle,
    tint: keyframe.tint ?? null,
    filters: filters?.length ? filters : NO_FILTERS,
    blendMode: keyframe.blendMode ?? 'normal',
    visible: keyframe.visible ?? true,
    cacheAsBitmap: keyframe.cacheAsBitmap ?? false,
    opaqueBackground: keyframe.opaqueBackground ?? null,
    ratio: keyframe.ratio ?? 0,
    softMask: keyframe.softMask ?? false,
    graphicFrame,
  };
}

function compileLayer({ depth, keyframes }: FileLayer): Layer {
  const keys: PlacedKey[] = [];
  let fresh = false;
  keyframes.forEach((keyframe, index) => {
    fresh ||= !!keyframe.fresh || !keyframe.character;
    if (keyframes[index + 1]?.frame === keyframe.frame) return;
    keys.push(compileKey(keyframe, keys.at(-1), fresh));
    fresh = false;
  });
  return { name: '', depth: LOWEST_DEPTH + depth, keys };
}

/** The labels that a jump can reach. */
export function reachableLabels({ labels = [], totalFrames }: FileTimeline): FrameLabel[] {
  const byName = new Map<string, FrameLabel>();
  for (const { name, frame } of labels) {
    if (frame <= totalFrames && !byName.has(name)) byName.set(name, Object.freeze({ name, frame }));
  }
  return [...byName.values()].sort((one, other) => one.frame - other.frame);
}

export function importTimeline(found: FileTimeline): Timeline {
  const { layers, scripts = new Map(), onFrame, frameRate } = found;
  const totalFrames = Math.max(1, found.totalFrames);
  return new CompiledTimeline({
    totalFrames,
    labels: reachableLabels(found),
    layers: layers.map(compileLayer).sort((one, other) => one.depth - other.depth),
    scripts,
    jumps: new Map([[totalFrames, 1]]),
    durations: frameRate ? Math.max(1, 1000 / frameRate) : undefined,
    onFrame,
  });
}
