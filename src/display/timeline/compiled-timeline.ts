import type { MovieClip } from '../movie-clip.js';
import type { DisplayNode } from '../tree/display-node.js';
import { PERFORM, type FrameLabel, type Performance } from './performance.js';
import { TimelinePerformance, type Plan } from './timeline-performance.js';

export interface Compiled extends Omit<Plan, 'masked' | 'busyLayers'> {
  readonly totalFrames: number;
  /** In order of frame. */
  readonly labels: readonly FrameLabel[];
}

/** A `Timeline` without the compiler of hand-written keyframes, which the timeline of an art file need not bring. */
export class CompiledTimeline {
  readonly totalFrames: number;
  /** In order of frame. */
  readonly labels: readonly FrameLabel[];
  readonly #plan: Plan;

  constructor({ totalFrames, labels, layers, scripts, jumps, durations, draw, onFrame }: Compiled) {
    this.totalFrames = totalFrames;
    this.labels = Object.freeze(labels);
    const masked = layers.some(({ keys }) => keys.some(({ masksTo }) => masksTo !== null));
    this.#plan = { layers, masked, busyLayers: new Map(), scripts, jumps, durations, draw, onFrame };
  }

  /** @hidden */
  [PERFORM](node: DisplayNode): Performance {
    return new TimelinePerformance(node.owner as MovieClip, this.#plan);
  }
}
