import { Event } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import type { Roster } from '../../events/roster.js';
import type { Clock } from '../../time/clock.js';
import type { DisplayNode } from '../display-node.js';
import { broadcast, runEnterFrameHandler } from '../frame-events.js';
import type { Playhead } from '../timeline/playhead.js';

/** What a frame needs of a stage. */
export interface FrameCast {
  readonly clock: Clock;
  readonly playheads: Roster<Playhead>;
  readonly frameHandlers: Roster<DisplayNode>;
  readonly pointer: { refresh(): void };
  readonly destroyed: boolean;
}

const advancePlayhead = (playhead: Playhead): void => callHandler(playhead.advance, playhead);
const runFrameScripts = (playhead: Playhead): void => callHandler(playhead.runScripts, playhead);

/** Runs the steps of one frame, in Flash's order. */
export function runFrame(cast: FrameCast): void {
  const { clock, playheads } = cast;
  playheads.forEach(advancePlayhead);
  broadcast(clock, Event.ENTER_FRAME);
  cast.frameHandlers.forEach(runEnterFrameHandler);
  broadcast(clock, Event.FRAME_CONSTRUCTED);
  playheads.forEach(runFrameScripts);
  broadcast(clock, Event.EXIT_FRAME);
  if (!cast.destroyed) cast.pointer.refresh();
}
