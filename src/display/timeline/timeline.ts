import { ArgumentError, checkNames, describeValue, listNames } from '../../platform/errors.js';
import type { FrameScript, MovieClip } from '../movie-clip.js';
import { LOWEST_DEPTH } from '../tree/depths.js';
import { CompiledTimeline, type Compiled } from './compiled-timeline.js';
import { compileKeys, type Keyframe } from './keyframes.js';
import type { Layer, LayerSymbol } from './layer.js';
import { MAX_MASK_NESTING } from './mask-groups.js';
import { MAX_FRAMES } from './playhead.js';

declare module '../../platform/later-classes.js' {
  interface LaterClasses {
    timeline: Timeline;
  }
}

/** One child's part in a timeline. */
export interface TimelineLayer {
  /** The child's name. With no `symbol`, the layer moves the child of this name that the clip already has. */
  name?: string;
  symbol?: LayerSymbol;
  /** The layer is empty before the first. By default there is one, at frame 1. */
  keyframes?: readonly Keyframe[];
  /**
   * Makes this a mask layer. Its object is not drawn, and these layers, back to front, show only where it has fills.
   * While the layer is empty they show whole.
   */
  masks?: readonly TimelineLayer[];
}

/** What a `Timeline` is made of: its frames, labels, layers and scripts. */
export interface TimelineOptions<Clip extends MovieClip = MovieClip> {
  /** By default, the last frame that anything mentions. */
  totalFrames?: number;
  labels?: Readonly<Record<string, number>>;
  /** Back to front, and all behind the children that code adds. */
  layers?: readonly TimelineLayer[];
  /** By frame number or label. */
  scripts?: Readonly<Record<number | string, FrameScript<Clip>>>;
  /** Milliseconds for each frame, or one figure for all. By default a frame lasts one frame of the stage. */
  durations?: number | readonly number[];
  /** False stops at the last frame. */
  loop?: boolean;
  /** Where playing goes after a frame, if not to the next: `{ 8: 'walk' }`. Null stops there. */
  jumps?: Readonly<Record<number | string, number | string | null>>;
  /** Called whenever a frame is shown, for content that code draws. */
  draw?: (clip: Clip, frame: number) => void;
}

const OPTIONS = ['totalFrames', 'labels', 'layers', 'scripts', 'durations', 'loop', 'jumps', 'draw'];

function checkFrame(what: string, frame: unknown, last: number): number {
  if (typeof frame === 'number' && Number.isInteger(frame) && frame >= 1 && frame <= last) return frame;
  throw new RangeError(`${what} must be a whole number from 1 to ${last}; got ${describeValue(frame)}`);
}

function checkDuration(duration: number): number {
  if (duration >= 1) return duration;
  throw new RangeError(`A frame's duration must be at least 1 millisecond; got ${describeValue(duration)}`);
}

function checkFunction<Given>(what: string, given: Given): Given {
  if (typeof given === 'function') return given;
  throw new TypeError(`${what} must be a function; got ${describeValue(given)}`);
}

function countLayers(layers: readonly TimelineLayer[], level = 0): number {
  if (!Array.isArray(layers)) throw new TypeError(`layers and masks must be arrays; got ${describeValue(layers)}`);
  if (level > MAX_MASK_NESTING) throw new RangeError(`Mask layers nest at most ${MAX_MASK_NESTING} deep`);
  const inside = (layer: TimelineLayer): number => (layer?.masks ? countLayers(layer.masks, level + 1) : 0);
  return layers.reduce((count: number, layer: TimelineLayer) => count + 1 + inside(layer), 0);
}

/** As in Flash, a mask lies at the depth just behind those that it masks. */
function compileLayers(given: readonly TimelineLayer[], frameOf: (frame: number | string) => number): Layer[] {
  checkFrame('The number of layers', countLayers(given) || 1, -LOWEST_DEPTH - 1);
  const compiled: Layer[] = [];
  const add = (layer: TimelineLayer, path: string, masked: boolean): void => {
    checkNames('A layer', layer, ['name', 'symbol', 'keyframes', 'masks']);
    const { name = '', masks } = layer;
    const depth = LOWEST_DEPTH + 1 + compiled.length;
    const masksTo = masks ? depth + countLayers(masks) : null;
    const keys = compileKeys(layer.keyframes ?? [{ frame: 1 }], layer.symbol, frameOf, masksTo);
    if (keys.some(({ symbol }) => symbol === undefined)) {
      if (masks || masked) throw new ArgumentError(`${path} masks or is masked, so it needs a symbol to place`);
      if (!name) throw new ArgumentError(`${path} needs a symbol to place, or the name of a child to move`);
    }
    compiled.push({ name, depth, keys });
    masks?.forEach((inner, index) => add(inner, `${path}.masks[${index}]`, true));
  };
  given.forEach((layer, index) => add(layer, `layers[${index}]`, false));
  return compiled;
}

function compile<Clip extends MovieClip>(options: TimelineOptions<Clip>): Compiled {
  checkNames('A timeline', options, OPTIONS);
  const { labels = {}, layers = [], scripts = {}, jumps = {}, durations, loop = true, draw } = options;
  const listed = typeof durations === 'object' ? durations.length : undefined;
  const stated = options.totalFrames ?? listed;
  const limit = checkFrame('totalFrames', stated ?? MAX_FRAMES, MAX_FRAMES);
  if (listed !== undefined && listed !== limit) {
    throw new ArgumentError(`A timeline of ${limit} frames needs as many durations; got ${listed}`);
  }
  let last = 1;
  const frameOf = (given: number | string): number => {
    const isLabel = typeof given === 'string' && Object.hasOwn(labels, given);
    if (typeof given === 'string' && !isLabel && !/^\d+$/.test(given)) {
      throw new ArgumentError(`The timeline has no label ${describeValue(given)}; ${listNames(Object.keys(labels))}`);
    }
    const frame = isLabel
      ? checkFrame(`The frame of the label ${describeValue(given)}`, labels[given], limit)
      : checkFrame('A frame', typeof given === 'string' ? +given : given, limit);
    last = Math.max(last, frame);
    return frame;
  };

  const named = Object.keys(labels).map((name) => Object.freeze({ name, frame: frameOf(name) }));
  const compiled = compileLayers(layers, frameOf);
  const scriptsByFrame = new Map<number, unknown>();
  for (const [at, script] of Object.entries(scripts)) {
    scriptsByFrame.set(frameOf(at), checkFunction(`The script at ${describeValue(at)}`, script));
  }
  const jumpsByFrame = new Map<number, number | null>();
  for (const [from, to] of Object.entries(jumps)) jumpsByFrame.set(frameOf(from), to === null ? null : frameOf(to));
  const totalFrames = stated ?? last;
  if (!jumpsByFrame.has(totalFrames)) jumpsByFrame.set(totalFrames, loop ? 1 : null);
  return {
    totalFrames,
    labels: named.sort((a, b) => a.frame - b.frame),
    layers: compiled,
    scripts: scriptsByFrame,
    jumps: jumpsByFrame,
    durations: typeof durations === 'number' ? checkDuration(durations) : durations?.map(checkDuration),
    draw: draw && checkFunction('draw', draw),
  };
}

/**
 * Frames, labels, scripts and keyframes. It never changes, so any number of clips can play one.
 * @example
 * clip.timeline = new Timeline({
 *   layers: [{ symbol: 'Ball', keyframes: [{ frame: 1, y: 0, tween: Bounce.easeOut }, { frame: 30, y: 200 }] }],
 *   scripts: { 30: (clip) => clip.stop() },
 * });
 */
export class Timeline<Clip extends MovieClip = MovieClip> extends CompiledTimeline {
  constructor(options: TimelineOptions<Clip> = {}) {
    super(compile(options));
  }

  /** @hidden The timelines of art files count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Object.prototype.isPrototypeOf.call(
      (this === Timeline ? CompiledTimeline : this).prototype,
      value as object,
    );
  }
}
