import { callHandler } from '../../events/guard.js';
import { ArgumentError, describeValue, listNames } from '../../platform/errors.js';
import type { FrameScript, MovieClip } from '../movie-clip.js';
import { LOWEST_DEPTH } from '../tree/depths.js';
import type { DisplayNode } from '../tree/display-node.js';
import { sendLoad } from '../tree/tree.js';
import { checkNames, compileKeys, type Keyframe, type LayerSymbol } from './keyframes.js';
import { LayerPlayer, type Layer } from './layer-player.js';
import { PERFORM, type FrameLabel, type Performance } from './performance.js';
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

/**
 * Frames, labels, scripts and keyframes. It never changes, so any number of clips can play one.
 * @example
 * clip.timeline = new Timeline({
 *   layers: [{ symbol: 'Ball', keyframes: [{ frame: 1, y: 0, tween: Bounce.easeOut }, { frame: 30, y: 200 }] }],
 *   scripts: { 30: (clip) => clip.stop() },
 * });
 */
export class Timeline<Clip extends MovieClip = MovieClip> {
  readonly totalFrames: number;
  /** In order of frame. */
  readonly labels: readonly FrameLabel[];
  readonly #layers: readonly Layer[];
  readonly #scripts = new Map<number, unknown>();
  readonly #jumps = new Map<number, number | null>();
  readonly #durations: number | readonly number[] | undefined;
  readonly #draw: unknown;

  constructor(options: TimelineOptions<Clip> = {}) {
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
    this.labels = Object.freeze(named.sort((a, b) => a.frame - b.frame));
    checkFrame('The number of layers', layers.length || 1, -LOWEST_DEPTH - 1);
    this.#layers = layers.map((layer, index) => {
      checkNames('A layer', layer, ['name', 'symbol', 'keyframes']);
      const keys = compileKeys(layer.keyframes ?? [{ frame: 1 }], layer.symbol, frameOf);
      if (!layer.name && keys.some(({ symbol }) => symbol === undefined)) {
        throw new ArgumentError(`layers[${index}] needs a symbol to place, or the name of a child to move`);
      }
      return { name: layer.name ?? '', depth: LOWEST_DEPTH + 1 + index, keys };
    });
    for (const [at, script] of Object.entries(scripts)) {
      this.#scripts.set(frameOf(at), checkFunction(`The script at ${describeValue(at)}`, script));
    }
    for (const [from, to] of Object.entries(jumps)) this.#jumps.set(frameOf(from), to === null ? null : frameOf(to));
    this.totalFrames = stated ?? last;
    if (!this.#jumps.has(this.totalFrames)) this.#jumps.set(this.totalFrames, loop ? 1 : null);
    this.#durations = typeof durations === 'number' ? checkDuration(durations) : durations?.map(checkDuration);
    this.#draw = draw && checkFunction('draw', draw);
  }

  /** @hidden */
  [PERFORM](node: DisplayNode): Performance {
    const clip = node.owner as MovieClip;
    const players = this.#layers.map((layer) => new LayerPlayer(clip, layer));
    const durations = this.#durations;
    const loading: DisplayNode[] = [];
    let shown = 0;
    return {
      show: (frame) => {
        const goingBack = frame < shown;
        shown = frame;
        // A child's handler may send the clip to another frame, which has then been shown in full.
        for (const player of players) if (shown === frame) player.leaveFor(frame, goingBack);
        for (const player of players) if (shown === frame) player.show(frame, loading);
        while (loading.length > 0) sendLoad(loading.shift()!);
        if (this.#draw && shown === frame) callHandler(this.#draw, undefined, [clip, frame]);
      },
      end: () => {
        shown = 0;
        for (const player of players) player.clear();
      },
      scriptAt: (frame) => this.#scripts.get(frame),
      durationOf: (frame) => (typeof durations === 'object' ? durations[frame - 1] : durations),
      after: (frame) => (this.#jumps.has(frame) ? (this.#jumps.get(frame) ?? null) : frame + 1),
    };
  }
}
