import type { DisplayNode } from '../tree/display-node.js';

/** The key of the method by which a timeline begins its work for one clip. */
export const PERFORM: unique symbol = Symbol('perform');

/** A named frame, as `currentLabels` lists them. Frames count from 1. */
export interface FrameLabel {
  readonly name: string;
  readonly frame: number;
}

/** By timeline: further names that a jump accepts, and `currentLabels` does not list. */
export const labelAliases = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, number>>();

/** What a playhead can play. */
export interface Score {
  readonly totalFrames: number;
  /** In order of frame. */
  readonly labels: readonly FrameLabel[];
  [PERFORM](clip: DisplayNode): Performance;
}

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
