import { callHandler } from '../../events/guard.js';
import { NODE } from '../../render/scene-node.js';
import type { MovieClip } from '../movie-clip.js';
import { childrenOf, type DisplayNode } from '../tree/display-node.js';
import { sendLoad } from '../tree/tree.js';
import { LayerPlayer } from './layer-player.js';
import { keyIndexAt, type Layer } from './layer.js';
import { MaskGroups } from './mask-groups.js';
import type { Performance } from './performance.js';

/** What all the clips that play one timeline share. */
export interface Plan {
  readonly layers: readonly Layer[];
  /** Some layer is a mask at some time. */
  readonly masked: boolean;
  /** By frame, once it has been played into: the layers that differ from the frame before. */
  readonly busyLayers: Map<number, readonly number[]>;
  readonly scripts: ReadonlyMap<number, unknown>;
  readonly jumps: ReadonlyMap<number, number | null>;
  readonly durations: number | readonly number[] | undefined;
  readonly draw?: unknown;
  /**
   * Called for each frame that is entered on a stage, and for the frame that a new clip is on as it joins one.
   * `previous` is the frame that it was last called for, or 0. It must run none of a user's code.
   */
  readonly onFrame?: (clip: MovieClip, frame: number, previous: number) => void;
}

function findBusyLayers({ layers, busyLayers }: Plan, frame: number): readonly number[] {
  const busy = layers.flatMap(({ keys }, index) => {
    const key = keys[keyIndexAt(keys, frame)];
    return key && (key.lively || key.frame === frame) ? index : [];
  });
  busyLayers.set(frame, busy);
  return busy;
}

export class TimelinePerformance implements Performance {
  readonly #clip: MovieClip;
  readonly #plan: Plan;
  readonly #players: readonly LayerPlayer[];
  readonly #masks: MaskGroups | null;
  readonly #loading: DisplayNode[] = [];
  #shown = 0;
  /** The frame that every layer is known to be on; 0 while they are being moved. */
  #settled = 0;
  /** The frame that `onFrame` last heard of. */
  #reported = 0;
  readonly #onStageChange: (() => void) | null = null;

  constructor(clip: MovieClip, plan: Plan) {
    const node = clip[NODE];
    this.#clip = clip;
    this.#plan = plan;
    this.#masks = plan.masked ? new MaskGroups(node) : null;
    this.#players = plan.layers.map((layer) => new LayerPlayer(clip, layer, this.#masks));
    if (plan.onFrame) (node.stageWatchers ??= new Set()).add((this.#onStageChange = () => this.#report()));
  }

  show(frame: number): void {
    const plan = this.#plan;
    const players = this.#players;
    const goingBack = frame < this.#shown;
    const stepping = this.#settled > 0 && frame === this.#settled + 1;
    const busy = stepping ? (plan.busyLayers.get(frame) ?? findBusyLayers(plan, frame)) : null;
    const count = (busy ?? players).length;
    this.#shown = frame;
    this.#settled = 0;
    // A child's handler may send the clip to another frame, which has then been shown in full.
    for (let i = 0; i < count && this.#shown === frame; i++) players[busy ? busy[i] : i].leaveFor(frame, goingBack);
    for (let i = 0; i < count && this.#shown === frame; i++) players[busy ? busy[i] : i].show(frame, this.#loading);
    if (this.#shown === frame) this.#settled = frame;
    // Hit tests need the groups before anything is drawn.
    if (this.#masks) childrenOf(this.#clip[NODE]);
    while (this.#loading.length > 0) sendLoad(this.#loading.shift()!);
    if (plan.draw && this.#shown === frame) callHandler(plan.draw, undefined, [this.#clip, frame]);
    if (plan.onFrame) this.#report();
  }

  end(): void {
    this.#shown = this.#settled = 0;
    for (const player of this.#players) player.clear();
    this.#masks?.end();
    if (this.#onStageChange) this.#clip[NODE].stageWatchers?.delete(this.#onStageChange);
  }

  scriptAt(frame: number): unknown {
    return this.#plan.scripts.get(frame);
  }

  durationOf(frame: number): number | undefined {
    const { durations } = this.#plan;
    return typeof durations === 'object' ? durations[frame - 1] : durations;
  }

  after(frame: number): number | null {
    const next = this.#plan.jumps.get(frame);
    return next === undefined ? frame + 1 : next;
  }

  #report(): void {
    const previous = this.#reported;
    if (!this.#clip[NODE].stage || this.#shown === previous || this.#shown === 0) return;
    this.#reported = this.#shown;
    this.#plan.onFrame!(this.#clip, this.#shown, previous);
  }
}
