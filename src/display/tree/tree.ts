import { Event } from '../../events/event.js';
import { runHandler } from '../../events/handlers.js';
import { ArgumentError } from '../../platform/errors.js';
import { ChildList } from './child-list.js';
import { childrenOf, collect, type DisplayNode } from './display-node.js';
import { updateSubscription } from './frame-events.js';
import { addName, refillFields, removeName } from './named-children.js';
import { checkNesting } from './nesting.js';
import type { StageLink } from './stage-link.js';

// Adding and removing children. Any event sent from here may run code that edits the same tree, so the tree is whole
// whenever one is sent, and nothing learned before an event is trusted after it.

export function listOf(node: DisplayNode): ChildList<DisplayNode> {
  return (node.list ??= new ChildList(node));
}

/** Sends a plain event, unless nobody could hear it. */
export function send({ owner }: DisplayNode, type: string, bubbles = false): void {
  if (owner.willTrigger(type)) owner.dispatchEvent(new Event(type, bubbles));
}

export function setStage(
  node: DisplayNode,
  stage: StageLink<DisplayNode> | null,
  formerParent: DisplayNode | null = null,
  moving = false,
): void {
  node.stage?.forget(node, formerParent, moving);
  node.stage = stage;
  node.announced = false;
  node.frameHandler = null;
  stage?.frameHandlers.add(node);
  node.playhead?.enlist();
  node.stageWatchers?.forEach((watcher) => watcher());
  if (node.subscription) updateSubscription(node);
  for (const child of childrenOf(node)) setStage(child, stage, formerParent, moving);
}

/** Puts a child with no parent at a free depth, without events. */
export function link(parent: DisplayNode, child: DisplayNode, depth: number, pinned: boolean): void {
  child.depth = depth;
  child.pinned = pinned;
  child.parent = parent;
  listOf(parent).insert(child);
  addName(child);
  if (parent.stage) setStage(child, parent.stage);
}

/** Takes a child from its parent, without events. `nextParent` is where it is about to go, if anywhere. */
export function unlink(child: DisplayNode, nextParent?: DisplayNode): void {
  const { parent } = child;
  if (!parent) return;
  removeName(child);
  listOf(parent).remove(child);
  child.parent = child.holder = null;
  child.leaving = false;
  if (child.stage) setStage(child, null, parent, nextParent?.stage === child.stage);
}

export function sendLoad(node: DisplayNode): void {
  if (node.announced) runHandler(node.owner, 'onLoad');
}

/** Sends the events for a child that has been linked. With `loading`, those owed an `onLoad` are listed there instead. */
export function announce(child: DisplayNode, loading?: DisplayNode[]): void {
  refillFields(child);
  if (child.parent) send(child, Event.ADDED, true);
  // Under a parent that is still being built, the parent's own announcement will reach the child.
  if (!child.parent?.announced) return;
  const newcomers = collect(child, (node) => !node.announced);
  for (const node of newcomers) {
    if (!node.stage || node.announced) continue;
    node.announced = true;
    send(node, Event.ADDED_TO_STAGE);
    if (loading) loading.push(node);
    else sendLoad(node);
  }
  for (const node of newcomers) if (node.stage) node.playhead?.arrive();
}

/** Sends the removal events while the child is still in place, as Flash does, and then takes it out. */
export function remove(child: DisplayNode, nextParent?: DisplayNode): void {
  if (!child.parent || child.leaving) return unlink(child, nextParent);
  child.leaving = true;
  try {
    send(child, Event.REMOVED, true);
    if (!child.stage) return;
    for (const node of collect(child, (node) => node.announced)) {
      if (!child.leaving || !node.announced) continue;
      node.announced = false;
      send(node, Event.REMOVED_FROM_STAGE);
      runHandler(node.owner, 'onUnload');
    }
  } finally {
    if (child.leaving) unlink(child, nextParent);
  }
}

export function checkChild(parent: DisplayNode, child: DisplayNode): void {
  if (child.stage && !child.parent) throw new ArgumentError('A stage cannot be a child');
  checkNesting(parent, child, 'child');
}

/** Adds or moves a child so that it has this index, or the last if the list is shorter. */
export function insertAt(parent: DisplayNode, child: DisplayNode, index: number): void {
  const list = listOf(parent);
  if (child.parent === parent) {
    if (list.indexOf(child) === Math.min(index, list.size - 1)) return;
    list.remove(child);
    child.depth = list.depthForIndex(index);
    child.pinned = false;
    list.insert(child);
    return;
  }
  checkChild(parent, child);
  if (child.parent) {
    remove(child, parent);
    checkChild(parent, child);
    unlink(child, parent);
  }
  link(parent, child, list.depthForIndex(index), false);
  announce(child);
}
