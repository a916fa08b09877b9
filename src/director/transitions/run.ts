import type { DisplayObjectContainer } from '../../display/display-object-container.js';
import { DisplayObject, objectOf } from '../../display/display-object.js';
import { describeNode, nodeOf } from '../../display/tree/arguments.js';
import { isWithin, type DisplayNode } from '../../display/tree/display-node.js';
import { announce, checkChild, link, listOf, remove, unlink } from '../../display/tree/tree.js';
import { callHandler } from '../../events/guard.js';
import { box, type Box } from '../../geom/box.js';
import { ArgumentError } from '../../platform/errors.js';
import { NODE, REGROUPED } from '../../render/scene-node.js';
import { TIME_SLACK, type Clock, type ClockFollower } from '../../time/clock.js';
import { numberIn, refuse } from '../checks.js';
import { surveyScenes, type Effect } from './scenes.js';

/** However it ended, the new picture is on show. */
export type TransitionOutcome = 'finished' | 'cancelled' | 'interrupted';

/** A promise that never rejects. */
export interface RunningTransition extends Promise<TransitionOutcome> {
  /** Jumps to the new picture. */
  cancel(): void;
}

export interface CommonOptions {
  /** Milliseconds on the stage's clock. Default 1000. */
  duration?: number;
  /** One of `Tween`'s, such as `Strong.easeInOut`, or any function from 0–1 to 0–1. Default linear. */
  easing?: (time: number, begin: number, change: number, duration: number) => number;
  /** What to sweep, in the parent's coordinates. Default: the bounds of both objects. */
  area?: 'stage' | Readonly<Box>;
  /** Where to add the new object when there is no old one. */
  parent?: DisplayObjectContainer;
  /** Hides the old object at the end, instead of removing it. */
  keep?: boolean;
  /** Cuts on the next frame, with no animation. Default: the stage's `reducedMotion`. */
  reducedMotion?: boolean;
  /** Called as the transition ends, which is sooner than the promise can tell. */
  onComplete?: (outcome: TransitionOutcome) => void;
}

/** Shows the pictures in the old object's place. Its node's children are not display objects, so nothing hits them. */
class TransitionCurtain extends DisplayObject {}

const runs = /* @__PURE__ */ new WeakMap<DisplayNode, Run>();

/** In front of everything is the one place where a child moves no sibling off its depth. */
function addOnTop(parent: DisplayNode, child: DisplayNode): void {
  link(parent, child, listOf(parent).nextHighestDepth, false);
}

class Run implements ClockFollower {
  readonly result: RunningTransition;
  #resolve!: (outcome: TransitionOutcome) => void;
  readonly #curtain = new TransitionCurtain()[NODE];
  readonly #clock: Clock;
  readonly #start: number;
  /** The object whose depth the curtain borrows. */
  readonly #anchor: DisplayNode;
  /** Whether the new object came from off the stage, to take the old one's depth. */
  readonly #added: boolean;
  #draw: ((progress: number) => void) | undefined;
  #raised = false;
  #settled = false;

  constructor(
    readonly parent: DisplayNode,
    readonly from: DisplayNode | null,
    readonly to: DisplayNode | null,
    readonly options: CommonOptions & { duration: number },
  ) {
    const ended = new Promise<TransitionOutcome>((resolve) => (this.#resolve = resolve));
    this.result = Object.assign(ended, { cancel: () => this.settle('cancelled') });
    this.#clock = parent.stage!.clock;
    this.#start = this.#clock.time;
    this.#anchor = from ?? to ?? this.#curtain;
    this.#added = !!to && to.stage !== parent.stage;
  }

  /** Until the first frame, the old object itself stays on show. */
  begin(effect: Effect): void {
    const { parent, from, to, options } = this;
    if (to && this.#added) {
      checkChild(parent, to);
      remove(to);
      addOnTop(parent, to);
    }
    addOnTop(parent, this.#curtain);
    this.#clock.followers.add(this);
    this.#claim(true);
    try {
      if (to && this.#added) announce(to);
      if (this.#settled || to === from || !this.#intact()) return;
      if (to) objectOf(to).visible = true;
      const scenes = options.duration > 0 && surveyScenes(parent, [from, to], options.area);
      if (scenes) this.#draw = effect(scenes, this.#curtain);
      if (to) objectOf(to).visible = false;
    } catch (error) {
      this.settle('cancelled');
      throw error;
    }
  }

  tick(): void {
    const { duration, easing } = this.options;
    const elapsed = this.#clock.time - this.#start;
    if (!this.#intact()) return this.settle('cancelled');
    if (elapsed + TIME_SLACK >= duration) return this.settle('finished');
    if (!this.#raised) listOf(this.parent).swap(this.#curtain, this.#anchor);
    this.#raised = true;
    for (const node of [this.from, this.to]) if (node) objectOf(node).visible = false;
    const eased = easing ? easing(elapsed / duration, 0, 1, 1) : elapsed / duration;
    const progress = Math.min(1, eased > 0 ? eased : 0);
    const { blendMode } = (progress < 0.5 ? this.from : this.to) ?? this.#anchor;
    if (blendMode !== 'shader') objectOf(this.#curtain).blendMode = blendMode;
    this.#draw?.(progress);
  }

  clockDestroyed(): void {
    this.settle('cancelled');
  }

  settle(outcome: TransitionOutcome): void {
    if (this.#settled) return;
    this.#settled = true;
    const { parent, from, to, options } = this;
    const curtain = this.#curtain;
    const swap = (a: DisplayNode | null, b: DisplayNode | null): unknown =>
      a?.parent === parent && b?.parent === parent && listOf(parent).swap(a, b);
    this.#clock.followers.delete(this);
    this.#claim(false);
    this.#resolve(outcome);

    if (this.#raised) swap(curtain, this.#anchor);
    if (this.#added) swap(from, to);
    unlink(curtain);
    // The promise may be kept for long after, and must not keep the pictures.
    this.#draw = undefined;
    curtain.children = [];
    curtain.touch(REGROUPED);
    const stays = from?.parent === parent && (options.keep || from.owner === from.owner.root);
    if (from) objectOf(from).visible = !stays;
    if (to) objectOf(to).visible = true;
    if (from?.parent === parent && from !== to && !stays) remove(from);
    callHandler(options.onComplete, undefined, [outcome]);
  }

  #claim(claimed: boolean): void {
    for (const node of [this.from, this.to]) {
      if (!node) continue;
      node.deaf = claimed;
      if (claimed) runs.set(node, this);
      else runs.delete(node);
    }
  }

  #intact(): boolean {
    const { parent, to } = this;
    const inPlace = this.#curtain.parent === parent && this.#anchor.parent === parent;
    return inPlace && parent.stage?.clock === this.#clock && (!to || to.stage === parent.stage);
  }
}

function checkOptions(options: CommonOptions): CommonOptions & { duration: number } {
  const { area, easing, onComplete } = options;
  for (const [name, value] of Object.entries({ easing, onComplete })) {
    if (value && typeof value !== 'function') refuse(name, 'a function', value);
  }
  const edges = typeof area === 'object' && area ? box(area.left, area.top, area.right, area.bottom) : undefined;
  if (area && area !== 'stage' && !(edges && Object.values(edges).every(Number.isFinite))) {
    refuse('area', "a Rectangle, a rect or 'stage'", area);
  }
  const duration = numberIn('duration', options.duration ?? 1000, 0);
  return { ...options, area: edges ?? area, duration };
}

/** An interrupted transition's `onComplete` may start another, but not for ever. */
const MAX_INTERRUPTIONS = 32;

export function runTransition(
  oldObject: DisplayObject | null,
  newObject: DisplayObject | null,
  effect: Effect,
  given: CommonOptions,
): RunningTransition {
  const options = checkOptions(given);
  let from = oldObject == null ? null : nodeOf(oldObject, 'What a transition starts from');
  const to = newObject == null ? null : nodeOf(newObject, 'What a transition ends on');
  let home = given.parent ? nodeOf(given.parent, 'parent') : to?.parent;
  if (!from && !to) throw new ArgumentError('A transition needs an old object, a new one or both');
  if (from && to && from !== to && (isWithin(from, to) || isWithin(to, from))) {
    throw new ArgumentError(`Cannot go from ${describeNode(from)} to ${describeNode(to)}: one is inside the other`);
  }

  for (let count = 0, run; (run = runs.get(from!) ?? runs.get(to!)); count++) {
    if (count === MAX_INTERRUPTIONS) {
      throw new Error("An onComplete starts a new transition each time it is interrupted; check for 'finished'");
    }
    // A caller who has not yet heard that the old object was replaced means whatever is on show.
    if (run.from === from) [from, home] = [run.to, run.parent];
    run.settle('interrupted');
  }

  const parent = from ? from.parent : to?.stage ? to.parent : home;
  if (!parent?.stage) {
    const cure = from ? `${describeNode(from)} must be a child on a stage` : 'pass a parent that is on a stage';
    throw new ArgumentError(`A transition runs on a stage's clock: ${cure}`);
  }
  const cuts = from === to || (options.reducedMotion ?? parent.stage.stage.reducedMotion);
  const run = new Run(parent, from, to, cuts ? { ...options, duration: 0 } : options);
  run.begin(effect);
  return run.result;
}
