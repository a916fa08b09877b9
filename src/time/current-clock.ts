import { Clock, CLOCK, runningClock } from './clock.js';

// `Key`, `Mouse`, `Tween`, `Timer` and `Sound` name no stage in Flash. This file decides which one they mean.

let newest: Clock | null = null;
/** Weak, so that stages which a test forgot to destroy can be collected. */
let older: WeakRef<Clock>[] = [];
/** Holds what is set up while there is no stage, for the next stage to take over. */
let spare: Clock | null = null;

/** The clock of the stage whose handler is running, or else of the newest stage that is still alive. */
export function currentClock(): Clock {
  const running = runningClock();
  if (running) return running;
  while (newest?.destroyed !== false && older.length > 0) newest = older.pop()?.deref() ?? null;
  if (newest?.destroyed) newest = null;
  return newest ?? (spare ??= new Clock());
}

/** The clock of the stage that `target` is on, or else the current one. */
export function clockFor(target: object): Clock {
  return (target as { [CLOCK]?: Clock | null })[CLOCK] ?? currentClock();
}

export function makeCurrent(clock: Clock): void {
  if (clock === newest) return;
  older = older.filter((reference) => reference.deref()?.destroyed === false && reference.deref() !== clock);
  if (newest) older.push(new WeakRef(newest));
  newest = clock;
}

/** The clock for a new stage. */
export function claimClock(): Clock {
  const clock = spare ?? new Clock();
  spare = null;
  makeCurrent(clock);
  return clock;
}

/**
 * Milliseconds on the current stage's clock, which stands still during a pause. In a page it also moves on while a
 * script runs; on a test stage it moves only when the stage is advanced.
 */
export function getTimer(): number {
  return currentClock().timer;
}
