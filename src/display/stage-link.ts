import type { Roster } from '../events/roster.js';
import type { PointLike } from '../geom/point.js';
import type { Viewport } from '../render/renderer.js';
import type { Clock } from '../time/clock.js';
import type { DisplayNode } from './display-node.js';
import type { Drags } from './dragging.js';
import type { Stage } from './stage/stage.js';
import type { Player } from './timeline/player.js';

/** What the objects on a stage know of it. */
export interface StageLink {
  readonly stage: Stage;
  readonly clock: Clock;
  /** The pointer, in stage coordinates. */
  readonly mouse: PointLike;
  /** Objects that may have an `onEnterFrame`. */
  readonly frameHandlers: Roster<DisplayNode>;
  /** Timelines that are playing, or have a script to run. */
  readonly playheads: Roster<Player>;
  /** How the stage lies on its canvas. */
  readonly viewport: Viewport;
  readonly drags: Drags;
  /**
   * Drops the references to an object that leaves the stage. `formerParent` is its nearest ancestor that stays. One that
   * is only `moving` to another parent goes on listening to `Key` and `Mouse`.
   */
  forget(node: DisplayNode, formerParent: DisplayNode | null, moving: boolean): void;
}
