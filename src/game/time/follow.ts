import type { DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import type { Roster } from '../../events/roster.js';
import { steppersOf, type FramePhase, type Stepper } from './phases.js';

/**
 * Calls `step` in one phase of each frame while `owner` is on a stage and not paused, with the time that has passed for
 * it. Off the stage, only the owner holds on to `step`. Returns the function that stops it.
 * @example
 * followFrames(wheel, 'tweens', (milliseconds) => (wheel.rotation += 0.09 * milliseconds));
 */
export function followFrames(
  owner: DisplayObject,
  phase: FramePhase,
  step: (milliseconds: number) => void,
): () => void {
  const node = nodeOf(owner, 'The owner');
  let roster: Roster<Stepper> | null = null;
  const stepper: Stepper = {
    step() {
      const { clock } = node.stage!;
      const speed = clock.pacing ? clock.pacing.speedOf(owner) : 1;
      if (speed > 0 && !clock.destroyed) step((speed * 1000) / clock.frameRate);
    },
  };
  const enlist = (): void => {
    roster?.delete(stepper);
    roster = node.stage && steppersOf(node.stage.clock, phase);
    roster?.add(stepper);
  };
  (node.stageWatchers ??= new Set()).add(enlist);
  enlist();
  return () => {
    node.stageWatchers?.delete(enlist);
    roster?.delete(stepper);
  };
}
