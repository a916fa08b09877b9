import type { DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import type { DisplayNode, Pace } from '../../display/tree/display-node.js';
import { NODE } from '../../render/scene-node.js';
import { TIME_SLACK, type Clock, type Pacing } from '../../time/clock.js';
import { currentClock } from '../../time/current-clock.js';
import { checkNumber } from './checks.js';

/** Handlers run once for each frame of their own, so a speed without limit could hang the page. */
const MAX_SPEED = 100;

const nodeIn = (object: object): DisplayNode | null => (object as { [NODE]?: DisplayNode })[NODE] ?? null;

function speedAt(node: DisplayNode | null): number {
  let speed = 1;
  for (; node; node = node.parent) if (node.pace) speed *= node.pace.paused ? 0 : node.pace.scale;
  return Math.min(speed, MAX_SPEED);
}

/** A clock has one of these only while some object has a pace, so that other games' frames skip all of this. */
class ClockPacing implements Pacing {
  users = 0;

  constructor(readonly clock: Clock) {}

  speedOf(object: object): number {
    return speedAt(nodeIn(object));
  }

  framesOf(object: object): number {
    let node = nodeIn(object);
    while (node && !node.pace) node = node.parent;
    if (!node) return 1;
    const speed = speedAt(node);
    if (speed === 0) return 0;
    const pace = node.pace!;
    if (pace.countedAt !== this.clock.frame) {
      pace.countedAt = this.clock.frame;
      pace.frames = Math.floor(pace.carry + speed + TIME_SLACK);
      pace.carry += speed - pace.frames;
    }
    return pace.frames;
  }
}

/** For each node with a pace, the function that takes it away. */
const releases = /* @__PURE__ */ new WeakMap<DisplayNode, () => void>();

function givePace(node: DisplayNode): Pace {
  let pacing: ClockPacing | undefined;
  const leave = (): void => {
    if (pacing && --pacing.users === 0) pacing.clock.pacing = null;
  };
  const join = (): void => {
    // Off the stage it stays with its clock, whose `enterFrame` events still reach it.
    const clock = node.stage?.clock ?? pacing?.clock ?? currentClock();
    leave();
    pacing = (clock.pacing ??= new ClockPacing(clock)) as ClockPacing;
    pacing.users++;
  };
  join();
  (node.stageWatchers ??= new Set()).add(join);
  releases.set(node, () => {
    node.stageWatchers?.delete(join);
    node.pace = null;
    leave();
  });
  return (node.pace = { paused: false, scale: 1, countedAt: -1, frames: 0, carry: 0 });
}

function changePace(object: DisplayObject, change: Partial<Pace>): void {
  const node = nodeOf(object, 'What is paused or slowed');
  const { paused, scale } = Object.assign(node.pace ?? givePace(node), change);
  if (!paused && scale === 1) releases.get(node)!();
}

/**
 * Stops time for an object and all inside it: frame handlers, timelines, tweens, its own timers, bodies, cameras and
 * particles. The rest of the stage goes on, and so do input events and sounds.
 * @example
 * pause(world);
 * menu.onRelease = () => resume(world);
 */
export function pause(object: DisplayObject): void {
  changePace(object, { paused: true });
}

/** Undoes `pause`, however many times that was called. The object goes on from where it was, at its time scale. */
export function resume(object: DisplayObject): void {
  changePace(object, { paused: false });
}

/** Whether the object, or anything that it lies in, has been paused. */
export function isPaused(object: DisplayObject): boolean {
  let node: DisplayNode | null = nodeOf(object, "isPaused's argument");
  while (node && !node.pace?.paused) node = node.parent;
  return node !== null;
}

/**
 * Sets how fast time passes for an object and all inside it, from 0 to 100. Nested scales multiply.
 * @example
 * setTimeScale(world, 0.25);
 */
export function setTimeScale(object: DisplayObject, scale: number): void {
  changePace(object, { scale: checkNumber('A time scale', scale, 0, MAX_SPEED) });
}

/** How fast time passes for the object now, with the scales above it multiplied in. 0 while it is paused. */
export function timeScaleOf(object: DisplayObject): number {
  return speedAt(nodeOf(object, "timeScaleOf's argument"));
}
