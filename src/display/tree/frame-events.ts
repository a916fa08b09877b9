import { NOTIFY } from '../../events/event-dispatcher.js';
import { Event, EventPhase, FLOW } from '../../events/event.js';
import { callHandler } from '../../events/guard.js';
import { handlerOf, handlersVersion } from '../../events/handlers.js';
import { Roster } from '../../events/roster.js';
import { NODE } from '../../render/scene-node.js';
import type { Clock } from '../../time/clock.js';
import { currentClock } from '../../time/current-clock.js';
import { makeField } from '../as2/underscore-properties.js';
import type { Displayed, DisplayNode, FrameSubscription } from './display-node.js';

// A frame visits only the objects that asked for it. This file keeps track of which those are.

/** The events that go straight to every listening display object, on the stage or not. */
export const BROADCAST_TYPES = ['enterFrame', 'frameConstructed', 'exitFrame', 'render', 'activate', 'deactivate'];
/** How many of those, from the first, mark the passing of frames. */
const FRAME_TYPES = 3;

const subscribers = /* @__PURE__ */ new WeakMap<Clock, Roster<FrameSubscription>>();

export function subscribersOf(clock: Clock): Roster<FrameSubscription> {
  let roster = subscribers.get(clock);
  if (!roster) subscribers.set(clock, (roster = new Roster()));
  return roster;
}

/** Call when a node's listeners or its stage have changed. */
export function updateSubscription(node: DisplayNode): void {
  let { subscription } = node;
  let roster: Roster<FrameSubscription> | null = null;
  if (BROADCAST_TYPES.some((type) => node.owner.hasEventListener(type))) {
    roster = node.stage ? subscribersOf(node.stage.clock) : (subscription?.roster ?? subscribersOf(currentClock()));
  }
  if (subscription?.roster !== roster) {
    subscription?.roster.delete(subscription);
    subscription = node.subscription = roster && { roster, node, weakNode: null };
  }
  if (!subscription) return;
  subscription.roster.add(subscription);
  subscription.node = node.stage && node;
  if (!node.stage) subscription.weakNode ??= new WeakRef(node);
}

export function broadcast(clock: Clock, type: string): void {
  const roster = subscribers.get(clock);
  if (roster?.size) notifyAll(roster, clock, type);
}

function notifyAll(roster: Roster<FrameSubscription>, clock: Clock, type: string): void {
  const event = new Event(type);
  const flow = event[FLOW];
  const paced = BROADCAST_TYPES.indexOf(type) < FRAME_TYPES;
  roster.forEach((subscription) => {
    const node = subscription.node ?? subscription.weakNode?.deref();
    if (!node) return void roster.delete(subscription);
    const pacing = paced && clock.pacing;
    for (let sent = 0; !clock.destroyed && sent < (pacing ? pacing.framesOf(node.owner) : 1); sent++) {
      flow.target = node.owner;
      flow.stopped = false;
      node.owner[NOTIFY](event, EventPhase.AT_TARGET);
    }
  });
}

/**
 * Every object that joins the stage is visited once, which finds methods and class fields, and is then dropped if it
 * has no handler. From there on, the setter below notices one being assigned.
 */
function runEnterFrameHandler(node: DisplayNode): void {
  const { owner, frameHandler } = node;
  const known = frameHandler && frameHandler === (owner as { onEnterFrame?: unknown }).onEnterFrame;
  const handler = known ? frameHandler : (node.frameHandler = handlerOf(owner, 'onEnterFrame'));
  if (handler) return callHandler(handler, owner);
  // A listener of that name hides the setter, and so does an empty own property, so such an object has to stay listed.
  const hidesSetter = Reflect.get(owner, 'onEnterFrame') !== undefined || Object.hasOwn(owner, 'onEnterFrame');
  if (!hidesSetter) node.stage?.frameHandlers.delete(node);
}

function runAtOwnPace(node: DisplayNode): void {
  const pacing = node.stage?.clock.pacing;
  if (!pacing) return runEnterFrameHandler(node);
  for (let runs = 0; node.stage && runs < pacing.framesOf(node.owner); runs++) runEnterFrameHandler(node);
}

const versionsSeen = /* @__PURE__ */ new WeakMap<object, number>();
const forgetHandler = (node: DisplayNode): void => void (node.frameHandler = null);

export function runEnterFrameHandlers(nodes: Roster<DisplayNode>): void {
  // Telling a handler from a listener costs several times as much as calling it, so each node remembers its own.
  const version = handlersVersion('onEnterFrame');
  if (versionsSeen.get(nodes) !== version) {
    versionsSeen.set(nodes, version);
    nodes.forEach(forgetHandler);
  }
  nodes.forEach(runAtOwnPace);
}

/** Makes assigning `onEnterFrame` list the object, and leave an ordinary property that `delete` removes. */
export function watchEnterFrameHandlers(prototype: Displayed): void {
  if (Object.hasOwn(prototype, 'onEnterFrame')) return;
  Object.defineProperty(prototype, 'onEnterFrame', {
    configurable: true,
    set(this: Partial<Displayed>, value: unknown) {
      makeField(this, 'onEnterFrame', value);
      this[NODE]?.stage?.frameHandlers.add(this[NODE]);
    },
  });
}
