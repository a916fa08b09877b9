import { Event } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import type { Roster } from '../../events/roster.js';
import type { Clock } from '../../time/clock.js';
import type { DisplayNode } from '../tree/display-node.js';
import { broadcast, runEnterFrameHandlers, subscribersOf } from '../tree/frame-events.js';
import type { Player, TreePlace } from '../tree/player.js';

/** What a frame needs of a stage. */
export interface FrameCast {
  readonly clock: Clock;
  readonly playheads: Roster<Player>;
  readonly frameHandlers: Roster<DisplayNode>;
  readonly pointer: { refresh(): void };
  readonly destroyed: boolean;
}

const advancePlayhead = (playhead: Player): void => callHandler(playhead.advance, playhead);

/** The playheads with a script due, while they are being gathered. */
const due: Player[] = [];
const noteIfDue = (playhead: Player): void => void (playhead.scriptDue && due.push(playhead));

function levelsAbove({ parent }: TreePlace): number {
  return parent ? levelsAbove(parent) + 1 : 0;
}

/** A parent comes before its children, and they come back to front. */
function inTreeOrder({ node: a }: Player, { node: b }: Player): number {
  const deeper = levelsAbove(a) - levelsAbove(b);
  for (let i = deeper; i > 0; i--) a = a.parent!;
  for (let i = deeper; i < 0; i++) b = b.parent!;
  while (a.parent !== b.parent) [a, b] = [a.parent!, b.parent!];
  return a.depth - b.depth || deeper;
}

function runFrameScripts(playheads: Roster<Player>): void {
  playheads.forEach(noteIfDue);
  if (due.length === 0) return;
  for (const playhead of due.splice(0).sort(inTreeOrder)) {
    if (playheads.has(playhead)) callHandler(playhead.runScripts, playhead);
  }
}

/** Runs the steps of one frame, in Flash's order. */
export function runFrame(cast: FrameCast): void {
  const { clock, playheads, frameHandlers } = cast;
  const subscribers = subscribersOf(clock);
  // What a timeline places now has its first `enterFrame` in the next frame, after its first script.
  subscribers.seal();
  frameHandlers.seal();
  playheads.forEach(advancePlayhead);
  broadcast(clock, Event.ENTER_FRAME);
  subscribers.unseal();
  runEnterFrameHandlers(frameHandlers);
  frameHandlers.unseal();
  broadcast(clock, Event.FRAME_CONSTRUCTED);
  runFrameScripts(playheads);
  broadcast(clock, Event.EXIT_FRAME);
  clock.afterScripts?.();
  if (!cast.destroyed) cast.pointer.refresh();
}
