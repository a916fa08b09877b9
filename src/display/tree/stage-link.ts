import type { Roster } from '../../events/roster.js';
import type { Box } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import type { Viewport } from '../../render/renderer.js';
import type { Clock } from '../../time/clock.js';
import type { Player } from './player.js';

/** What a sprite asks of its stage's drags. A pointer is known by the object that holds its place. */
export interface DragControl<Node> {
  /** By `touchPointID`. */
  readonly fingers: ReadonlyMap<number, PointLike>;
  start(node: Node, lockCenter: boolean, limits: Readonly<Box> | null, finger?: PointLike): void;
  stop(node: Node): void;
  drop(pointer: PointLike | undefined): void;
  dropTargetOf(node: Node): Node | null;
}

/** What the modules below `Stage` read of it. */
export interface StageFacts {
  readonly root: object;
  readonly stageWidth: number;
  readonly stageHeight: number;
  readonly reducedMotion: boolean;
}

/** What the objects on a stage know of it. */
export interface StageLink<Node extends object> {
  readonly stage: StageFacts;
  readonly clock: Clock;
  /** The pointer, in stage coordinates. */
  readonly mouse: PointLike;
  /** Objects that may have an `onEnterFrame`. */
  readonly frameHandlers: Roster<Node>;
  /** Timelines that are playing, or have a script to run. */
  readonly playheads: Roster<Player>;
  /** How the stage lies on its canvas. */
  readonly viewport: Viewport;
  readonly drags: DragControl<Node>;
  /**
   * Drops the references to an object that leaves the stage. `formerParent` is its nearest ancestor that stays. One that
   * is only `moving` to another parent goes on listening to `Key` and `Mouse`.
   */
  forget(node: Node, formerParent: Node | null, moving: boolean): void;
}
