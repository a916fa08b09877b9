import { callHandler } from '../../events/guard.js';
import { TimelineEvent } from '../../events/time-events.js';
import { ArgumentError, describeValue, listNames } from '../../platform/errors.js';
import { TIME_SLACK, type Pacing } from '../../time/clock.js';
import { describeNode } from '../tree/arguments.js';
import { collect, type DisplayNode } from '../tree/display-node.js';
import type { Player } from '../tree/player.js';
import { labelAliases, PERFORM, type Performance, type Score } from './performance.js';

export const MAX_FRAMES = 100_000;
/** Scripts that send a clip to each other's frames would never end. */
const MAX_JUMPS = 1000;

/** The playhead that is placing children or running a script. The scripts of clips that arrive now wait for it. */
let atWork: Playhead | null = null;

const hasScriptDue = (node: DisplayNode): boolean => node.announced && !!node.playhead?.scriptDue;

/** Where a clip is in its timeline, and whether it is moving. */
export class Playhead<Played extends Score = Score> implements Player {
  timeline: Played | null = null;
  frame = 1;
  playing = true;
  scriptDue = false;
  /** Counts the times that code other than its own scripts has moved it. */
  seeks = 0;
  #performance: Performance | null = null;
  /** From `addFrameScript`. They replace the timeline's. */
  #scripts: Map<number, unknown> | null = null;
  #lastScripted = 1;
  /** A script has run since this frame was entered. */
  #scriptRan = false;
  /** While it does either, a script of its own that falls due has to wait its turn. */
  #work: 'placing' | 'scripting' | null = null;
  /** The clips whose first scripts wait for this one's. */
  #arrivals: DisplayNode[] | null = null;
  /** Some of those were placed by the timeline, and so take their turn among the other children. */
  #placedScripts = false;
  /** A script attached this clip and has not ended. A jump must not cost the clip its first script. */
  #attachedByScript = false;
  /** How many scripts have run within the outermost call of `runScripts`. */
  #jumps = 0;
  /** Milliseconds spent on this frame. */
  #waited = 0;
  /** This frame was reached by playing on from the one before. */
  #playedInto = false;

  constructor(readonly node: DisplayNode) {}

  get totalFrames(): number {
    return this.timeline?.totalFrames ?? this.#lastScripted;
  }

  load(timeline: Played | null): void {
    if (timeline && !timeline[PERFORM]) {
      throw new TypeError(`timeline must be a Timeline or null; got ${describeValue(timeline)}`);
    }
    this.seeks++;
    this.#performance?.end();
    this.timeline = timeline;
    this.#performance = timeline && timeline[PERFORM](this.node);
    this.playing = true;
    this.#waited = 0;
    this.#enter(1);
    if (this.node.announced) this.runScripts();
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
      this.scriptDue ||= index + 1 === this.frame && !(this.#scriptRan && this.node.announced);
    }
    this.enlist();
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
    this.enlist();
  }

  goTo(target: number | string, playing: boolean): void {
    const frame = this.#resolve(target);
    if (this.#attachedByScript) this.runScripts();
    this.playing = playing;
    if (frame !== this.frame) {
      if (this.#work !== 'scripting') this.seeks++;
      this.#waited = 0;
      this.#enter(frame);
      this.runScripts();
    }
    this.enlist();
  }

  enlist(): void {
    const playheads = this.node.stage?.playheads;
    if (this.scriptDue || (this.playing && this.totalFrames > 1)) playheads?.add(this);
    else playheads?.delete(this);
  }

  advance(): void {
    const clock = this.node.stage?.clock;
    if (!this.playing || !clock) return;
    const { pacing } = clock;
    let duration = this.#performance?.durationOf(this.frame);
    if (duration !== undefined) this.#waited += (1000 * (pacing?.speedOf(this.node.owner) ?? 1)) / clock.frameRate;
    else if (pacing) this.#stepAtOwnPace(pacing);
    else this.#step();
    while (duration !== undefined && this.playing && this.#waited + TIME_SLACK >= duration) {
      // Frames shorter than the stage's are never seen, but their scripts still run.
      const rest = this.#waited - duration;
      const { frame } = this;
      this.runScripts();
      if (!this.playing || frame !== this.frame || !this.node.stage) break;
      this.#waited = rest;
      this.#step();
      duration = this.#performance?.durationOf(this.frame);
    }
    // The stage's frame goes on to run every script that is due.
    this.#arrivals = null;
    this.#placedScripts = false;
  }

  arrive(): void {
    if (!this.scriptDue) return;
    if (!atWork) return this.runScripts();
    (atWork.#arrivals ??= []).push(this.node);
    if (atWork.#work === 'placing') atWork.#placedScripts = true;
    else this.#attachedByScript = true;
  }

  /** Runs the clip's own scripts, and then those of the clips that have waited for them. */
  runScripts(): void {
    if (this.#work || !(this.scriptDue || this.#arrivals)) return;
    const outermost = this.#jumps === 0;
    this.#attachedByScript = false;
    try {
      while (this.scriptDue) this.#runOwnScript();
      if (this.#arrivals) this.#runArrivals(this.#arrivals);
    } finally {
      if (outermost) this.#jumps = 0;
      this.enlist();
    }
  }

  #runOwnScript(): void {
    this.scriptDue = false;
    this.#scriptRan = true;
    this.#countJump();
    const { frame } = this;
    const mayEnd = this.playing && this.#playedInto;
    const outer = this.#begin('scripting');
    try {
      callHandler(this.#script, this.node.owner, [this.node.owner]);
      if (mayEnd && !(this.playing && frame === this.frame)) this.#announceEnd(frame);
    } finally {
      this.#work = null;
      atWork = outer;
    }
  }

  #runArrivals(arrivals: DisplayNode[]): void {
    const nodes = this.#placedScripts ? [...collect(this.node, hasScriptDue), ...arrivals] : arrivals;
    this.#arrivals = null;
    this.#placedScripts = false;
    // A child's script may send this clip to a frame that places the child again.
    this.#countJump();
    for (const node of nodes) if (hasScriptDue(node)) node.playhead?.runScripts();
  }

  #countJump(): void {
    if (this.#jumps++ < MAX_JUMPS) return;
    this.playing = false;
    const clip = describeNode(this.node);
    throw new RangeError(`The frame scripts of ${clip} jumped ${MAX_JUMPS} times in one frame, so it was stopped`);
  }

  /** Returns the playhead that was at work before. */
  #begin(work: 'placing' | 'scripting'): Playhead | null {
    const outer = atWork;
    this.#work = work;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    atWork = this;
    return outer;
  }

  get #script(): unknown {
    const { frame } = this;
    return this.#scripts?.has(frame) ? this.#scripts.get(frame) : this.#performance?.scriptAt(frame);
  }

  #stepAtOwnPace(pacing: Pacing): void {
    for (let steps = 0; steps < pacing.framesOf(this.node.owner); steps++) {
      if (steps > 0) this.runScripts();
      if (this.playing && this.node.stage) this.#step();
    }
  }

  #step(): void {
    const { frame, seeks } = this;
    const next = this.#performance ? this.#performance.after(frame) : (frame % this.totalFrames) + 1;
    if (next === frame + 1) return this.#enter(next, true);
    if (next === null) this.setPlaying(false);
    // Before the jump, so that a listener can hold the last frame or choose another with no glimpse of the first.
    this.#announceEnd(frame);
    if (next !== null && next !== frame && this.playing && seeks === this.seeks) this.#enter(next);
  }

  #announceEnd(frame: number): void {
    const { owner } = this.node;
    if (!owner.hasEventListener(TimelineEvent.ANIMATION_END)) return;
    const label = this.timeline?.labels.findLast((each) => each.frame <= frame)?.name ?? null;
    owner.dispatchEvent(new TimelineEvent(TimelineEvent.ANIMATION_END, label, frame));
  }

  #enter(frame: number, playedInto = false): void {
    this.frame = frame;
    this.#playedInto = playedInto;
    this.scriptDue = !!this.#script;
    this.#scriptRan = false;
    const work = this.#work;
    const outer = this.#begin('placing');
    try {
      this.#performance?.show(frame);
    } finally {
      this.#work = work;
      atWork = outer;
    }
  }

  /** As in Flash, a number past either end means that end, and a numeral that is no label is a number. */
  #resolve(target: number | string): number {
    const frame = typeof target === 'number' ? Math.trunc(target) : this.#frameCalled(target);
    if (!Number.isNaN(frame)) return Math.min(Math.max(frame, 1), this.totalFrames);
    const known = listNames(this.timeline?.labels.map(({ name }) => name) ?? []);
    throw new ArgumentError(`${describeNode(this.node)} has no frame or label ${describeValue(target)}; ${known}`);
  }

  #frameCalled(name: string): number {
    const labelled = this.timeline?.labels.find((label) => label.name === name)?.frame;
    return labelled ?? labelAliases.get(this.timeline!)?.get(name) ?? (/^\d+$/.test(name) ? +name : NaN);
  }
}
