import { callHandler } from '../../events/guard.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { TIME_SLACK } from '../../time/clock.js';
import { describeNode, listNames } from '../arguments.js';
import type { MovieClip } from '../movie-clip.js';
import type { Timeline } from './timeline.js';

/** The key of the method by which a timeline begins its work for one clip. */
export const PERFORM: unique symbol = Symbol('perform');

export const MAX_FRAMES = 100_000;
/** Scripts that send a clip to each other's frames would never end. */
const MAX_JUMPS = 1000;

export interface FrameLabel {
  readonly name: string;
  readonly frame: number;
}

/** Runs when its frame is entered. The clip is both `this` and the argument. */
export type FrameScript<Clip = MovieClip> = (this: Clip, clip: Clip) => void;

/** A timeline at work in one clip. */
export interface Performance {
  /** Places the children for a frame. */
  show(frame: number): void;
  /** Takes away the children that it placed. */
  end(): void;
  scriptAt(frame: number): unknown;
  /** Milliseconds; undefined where a frame lasts one frame of the stage. */
  durationOf(frame: number): number | undefined;
  /** The frame that playing leads to; null to stop. */
  after(frame: number): number | null;
}

/** Where a clip is in its timeline, and whether it is moving. */
export class Playhead {
  timeline: Timeline | null = null;
  frame = 1;
  playing = true;
  readonly #clip: MovieClip;
  #performance: Performance | null = null;
  /** From `addFrameScript`. They replace the timeline's. */
  #scripts: Map<number, unknown> | null = null;
  #lastScripted = 1;
  #scriptDue = false;
  /** A frame is being shown or its script run, so a script that falls due has to wait its turn. */
  #busy = false;
  /** Milliseconds spent on this frame. */
  #waited = 0;

  constructor(clip: MovieClip) {
    this.#clip = clip;
  }

  get totalFrames(): number {
    return this.timeline?.totalFrames ?? this.#lastScripted;
  }

  load(timeline: Timeline | null): void {
    if (timeline && !timeline[PERFORM]) {
      throw new TypeError(`timeline must be a Timeline or null; got ${describeValue(timeline)}`);
    }
    this.#performance?.end();
    this.timeline = timeline;
    this.#performance = timeline && timeline[PERFORM](this.#clip);
    this.playing = true;
    this.#waited = 0;
    this.#enter(1);
    if (this.#clip[NODE].announced) this.runScripts();
    this.enlist();
  }

  addScripts(pairs: readonly unknown[]): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const [index, script] = [pairs[i] as number, pairs[i + 1]];
      const count = this.timeline?.totalFrames ?? MAX_FRAMES;
      if (!(Number.isInteger(index) && index >= 0 && index < count)) {
        throw new RangeError(`addFrameScript counts frames from 0 to ${count - 1}; got ${describeValue(index)}`);
      }
      if (script !== null && typeof script !== 'function') {
        throw new TypeError(`A frame script must be a function or null; got ${describeValue(script)}`);
      }
      (this.#scripts ??= new Map()).set(index + 1, script);
      this.#lastScripted = Math.max(this.#lastScripted, index + 1);
      this.#scriptDue ||= index + 1 === this.frame && !this.#clip[NODE].announced;
    }
    this.enlist();
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
    this.enlist();
  }

  goTo(target: number | string, playing: boolean): void {
    const frame = this.#resolve(target);
    this.playing = playing;
    if (frame !== this.frame) {
      this.#waited = 0;
      this.#enter(frame);
      this.runScripts();
    }
    this.enlist();
  }

  /** Has the stage visit this playhead only while there is something to do. */
  enlist(): void {
    const playheads = this.#clip[NODE].stage?.playheads;
    if (this.#scriptDue || (this.playing && this.totalFrames > 1)) playheads?.add(this);
    else playheads?.delete(this);
  }

  /** One frame of the stage has passed. */
  advance(): void {
    const rate = this.#clip[NODE].stage?.clock.frameRate;
    if (!this.playing || !rate) return;
    let duration = this.#performance?.durationOf(this.frame);
    if (duration === undefined) return this.#step();
    this.#waited += 1000 / rate;
    while (duration !== undefined && this.playing && this.#waited + TIME_SLACK >= duration) {
      // Frames shorter than the stage's are never seen, but their scripts still run.
      const rest = this.#waited - duration;
      const { frame } = this;
      this.runScripts();
      if (!this.playing || frame !== this.frame) return;
      this.#waited = rest;
      this.#step();
      duration = this.#performance?.durationOf(this.frame);
    }
  }

  runScripts(): void {
    if (this.#busy || !this.#scriptDue) return;
    this.#busy = true;
    try {
      for (let jumps = 0; this.#scriptDue; jumps++) {
        this.#scriptDue = false;
        if (jumps === MAX_JUMPS) {
          this.playing = false;
          const clip = describeNode(this.#clip[NODE]);
          throw new RangeError(
            `The frame scripts of ${clip} jumped ${MAX_JUMPS} times in one frame, so it was stopped`,
          );
        }
        callHandler(this.#script, this.#clip, [this.#clip]);
      }
    } finally {
      this.#busy = false;
      this.enlist();
    }
  }

  get #script(): unknown {
    const { frame } = this;
    return this.#scripts?.has(frame) ? this.#scripts.get(frame) : this.#performance?.scriptAt(frame);
  }

  #step(): void {
    const next = this.#performance ? this.#performance.after(this.frame) : (this.frame % this.totalFrames) + 1;
    if (next === null) this.setPlaying(false);
    else if (next !== this.frame) this.#enter(next);
  }

  #enter(frame: number): void {
    const wasBusy = this.#busy;
    this.frame = frame;
    this.#scriptDue = !!this.#script;
    this.#busy = true;
    try {
      this.#performance?.show(frame);
    } finally {
      this.#busy = wasBusy;
    }
  }

  /** As in Flash, a number past either end means that end, and a numeral that is no label is a number. */
  #resolve(target: number | string): number {
    const labels = this.timeline?.labels ?? [];
    const label = typeof target === 'string' ? labels.find(({ name }) => name === target) : undefined;
    const frame = label?.frame ?? (typeof target === 'number' || /^\d+$/.test(target) ? Math.trunc(+target) : NaN);
    if (!Number.isNaN(frame)) return Math.min(Math.max(frame, 1), this.totalFrames);
    const known = listNames(labels.map(({ name }) => name));
    throw new ArgumentError(
      `${describeNode(this.#clip[NODE])} has no frame or label ${describeValue(target)}; ${known}`,
    );
  }
}
