import type { EventDispatcher } from '../../events/event-dispatcher.js';
import type { Roster } from '../../events/roster.js';
import { BELOW, MOVED, REGROUPED, SceneNode, TINTED, type NODE } from '../../render/scene-node.js';
import type { ChildList } from './child-list.js';
import type { Player } from './player.js';
import type { StageLink } from './stage-link.js';

/** An object's place among those that listen for frames. */
export interface FrameSubscription {
  readonly roster: Roster<FrameSubscription>;
  /** Null off the stage, where listening does not keep an object alive. */
  node: DisplayNode | null;
  weakNode: WeakRef<DisplayNode> | null;
}

/** A speed of its own, for an object and all inside it. */
export interface Pace {
  paused: boolean;
  scale: number;
  /** The stage's frame in which `frames` was worked out, and the part of a frame that was left over. */
  countedAt: number;
  frames: number;
  carry: number;
}

/** A display object, to the modules behind it. */
export interface Displayed extends EventDispatcher {
  readonly [NODE]: DisplayNode;
  readonly root: object | null;
  x: number;
  y: number;
}

const NO_CHILDREN: readonly DisplayNode[] = [];

/**
 * A scene node with what the display list needs besides. All of a display object's state is here, so that the object's
 * own properties belong to its user, and so that the modules behind it are functions over plain data.
 */
export class DisplayNode extends SceneNode {
  declare parent: DisplayNode | null;
  declare mask: DisplayNode | null;
  declare maskOf: DisplayNode | null;
  declare holder: DisplayNode | null;

  // The matrix taken apart. It reads back as written, which the matrix alone could not do for a zero or negative scale.
  scaleX = 1;
  scaleY = 1;
  /** In degrees. */
  rotation = 0;
  /** The radians by which the y axis turns further than the x axis. */
  skew = 0;
  /** Code has set its matrix, its colour or its depth, so the timeline of an art file moves it no more. */
  scripted = false;

  /** Siblings are drawn in order of depth, and no two have the same. */
  depth = 0;
  /** True if the depth was asked for, false if it follows from an index. */
  pinned = false;
  list: ChildList<DisplayNode> | null = null;

  name = '';
  /** For each name among the children, the child that has had it longest. */
  names: Map<string, DisplayNode> | null = null;
  /** The parent has a property for this child that the display list made, and so may delete. */
  published = false;
  /** A ring of the siblings with this name. */
  nextNamesake: DisplayNode = this;
  previousNamesake: DisplayNode = this;

  stage: StageLink<DisplayNode> | null = null;
  /** Has been sent `addedToStage`, and no `removedFromStage` since. */
  announced = false;
  /** Its removal events are being sent. */
  leaving = false;
  /** The pointer and the keyboard pass over it and all inside it, as during a transition. */
  deaf = false;
  subscription: FrameSubscription | null = null;
  /** Its `onEnterFrame`, once that is known to be no listener. */
  frameHandler: unknown = null;
  playhead: Player | null = null;
  /** Told when its matrix changes. An arcade body sets it. */
  onMoved: (() => void) | null = null;
  pace: Pace | null = null;
  /** Each is called when `stage` has changed, and must run no user's code. */
  stageWatchers: Set<() => void> | null = null;
  /** What the pointer hits in place of the content. One with no parent lies in this node's coordinates. */
  hitArea: DisplayNode | null = null;

  /** Whether it may listen to the pointer. Known only while `listeningChildren` is. */
  listens = false;
  /** The children that may listen to the pointer or hold one that does. Null after a change, here and all the way up. */
  listeningChildren: readonly DisplayNode[] | null = null;
  /** Its place and shape are as they were when a grid above it last recorded them. */
  mapped = false;
  /** The children that have moved or changed since this node's grid was made. Null if it has none that is of use. */
  strays: Set<DisplayNode> | null = null;

  constructor(readonly owner: Displayed) {
    super();
  }

  override touch(change: number): void {
    if (change & REGROUPED) {
      this.strays = null;
      forgetListeners(this);
    }
    if (this.mapped && change & ~(TINTED | BELOW)) unmap(this);
    if (change & MOVED) this.onMoved?.();
    super.touch(change);
  }
}

/** Call when the node, or something inside it, may have begun to listen to the pointer. */
export function forgetListeners(node: DisplayNode | null): void {
  for (; node?.listeningChildren; node = node.parent) node.listeningChildren = null;
}

function unmap(node: DisplayNode | null): void {
  for (; node?.mapped; node = node.parent) {
    node.mapped = false;
    node.parent?.strays?.add(node);
  }
}

export function setHitArea(node: DisplayNode, area: DisplayNode | null): void {
  node.hitArea = area;
  unmap(node);
}

/** The children, back to front. Copy the list before calling a user's code, which may change it. */
export function childrenOf(node: DisplayNode): readonly DisplayNode[] {
  return node.list?.toArray() ?? NO_CHILDREN;
}

/** The node and its descendants that pass `test`, parents first. */
export function collect(
  node: DisplayNode,
  test: (node: DisplayNode) => boolean,
  found: DisplayNode[] = [],
): DisplayNode[] {
  if (test(node)) found.push(node);
  for (const child of childrenOf(node)) collect(child, test, found);
  return found;
}

/** Whether `node` is `ancestor` or lies inside it. */
export function isWithin(node: DisplayNode | null, ancestor: DisplayNode): boolean {
  while (node && node !== ancestor) node = node.parent;
  return node !== null;
}
