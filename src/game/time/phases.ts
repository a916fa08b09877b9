import { callHandler } from '../../events/guard.js';
import { Roster } from '../../events/roster.js';
import type { Clock } from '../../time/clock.js';

/** The parts of a frame, in order. The frame's scripts run between `tweens` and `bodies`. */
export type FramePhase = 'input' | 'tweens' | 'bodies' | 'camera' | 'drawing';

/** Something with work to do in each frame. */
export interface Stepper {
  step(): void;
  /** The stage is being destroyed. */
  cancel?(): void;
}

type Phases = Readonly<Record<FramePhase, Roster<Stepper>>>;

const phasesByClock = /* @__PURE__ */ new WeakMap<Clock, Phases>();

const runStep = (stepper: Stepper): void => callHandler(stepper.step, stepper);

function attachPhases(clock: Clock): Phases {
  const [input, tweens, bodies, camera, drawing] = Array.from({ length: 5 }, () => new Roster<Stepper>());
  const phases = { input, tweens, bodies, camera, drawing };
  clock.followers.add({
    tick() {
      input.forEach(runStep);
      tweens.forEach(runStep);
    },
    clockDestroyed: () => tweens.forEach((stepper) => stepper.cancel?.()),
  });
  clock.afterScripts = () => {
    bodies.forEach(runStep);
    camera.forEach(runStep);
    drawing.forEach(runStep);
  };
  phasesByClock.set(clock, phases);
  return phases;
}

/** Those that a clock steps in one phase of each frame. */
export function steppersOf(clock: Clock, phase: FramePhase): Roster<Stepper> {
  return (phasesByClock.get(clock) ?? attachPhases(clock))[phase];
}
