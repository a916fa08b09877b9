import type { PointLike } from '../../geom/point.js';
import { isOverLink, TEXT_INPUT } from '../../text/editing/text-input.js';
import type { DisplayNode } from '../tree/display-node.js';
import { childrenAt, COSTLY, noteCostlySearch } from './child-grid.js';
import { Probe } from './hit-test.js';
import type { Interactive } from './interactive.js';
import { holdsListener, listeningChildren } from './listening.js';
import { hasButtonHandler, heedsHover, interactive, isButton } from './roles.js';

/** The dialects disagree on what is under the pointer, so there are two answers. */
export interface Found {
  /** ActionScript 3's: the innermost interactive object at the front, or else the stage. */
  readonly target: DisplayNode;
  /** The button that holds the target; or else ActionScript 2's, seen through whatever ignores presses. */
  readonly button: DisplayNode | null;
  /** How many objects the search looked at. */
  readonly cost: number;
}

const MISS = 0;
/** The point is on an object without `mouseEnabled`. A sibling behind it may take the pointer; failing that, a parent. */
const PASSED_UP = 1;
const HIT = 2;

function opensChildren(node: DisplayNode): boolean {
  return !!(node.owner as { mouseChildren?: boolean }).mouseChildren;
}

/** An object that takes presses in the other dialect hides the buttons behind it. */
function takesPresses(object: Interactive): boolean {
  return (
    object[TEXT_INPUT] !== null ||
    object.hasEventListener('mouseDown') ||
    object.hasEventListener('mouseUp') ||
    // Every text field listens for clicks, for the sake of its links.
    ('addChild' in object ? object.hasEventListener('click') : isOverLink(object))
  );
}

class Search extends Probe {
  target: DisplayNode | null = null;
  button: DisplayNode | null = null;
  cost = 0;
  /** The part of the cost that no container has yet been blamed for. */
  #unblamed = 0;
  #done = false;

  /**
   * Looks at the children of the node just entered, and returns the best hit among them. `open` is false inside an
   * object that answers for its children, and `caught` says whether anything above would take what is passed up.
   */
  visitChildren(node: DisplayNode, open: boolean, caught: boolean): number {
    const { x, y } = this;
    const before = this.#unblamed;
    const children = childrenAt(node, x, y);
    let hit = MISS;
    for (let i = children.length - 1; i >= 0 && !this.#done; i--) {
      const child = children[i];
      // Behind the target, only buttons and what hides them matter.
      const settled = hit === HIT && this.target !== null;
      if (hit && (!open || (settled && listeningChildren(node).length === 0))) break;
      this.#unblamed++;
      this.cost++;
      if (settled && !holdsListener(child)) continue;
      if (this.#admits(child)) hit = Math.max(hit, this.#visit(child, open, caught && !hit));
      this.x = x;
      this.y = y;
    }
    if (this.#unblamed - before > COSTLY) {
      noteCostlySearch(node);
      this.#unblamed = before;
    }
    return hit;
  }

  /** Whether anything inside the node just entered is under the point and heeds it. It may say yes in doubt. */
  findsHeeder(node: DisplayNode): boolean {
    if (!opensChildren(node)) return false;
    const { x, y } = this;
    const children = listeningChildren(node);
    // Where most children listen, the whole search is the quicker, since it has the grid.
    if (children.length > COSTLY && 2 * children.length > node.list!.size) return true;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      this.cost++;
      if (this.#admits(child) && (heedsHover(child) ? this.#visit(child, true, true) : this.findsHeeder(child))) {
        return true;
      }
      this.x = x;
      this.y = y;
    }
    return false;
  }

  #admits(node: DisplayNode): boolean {
    return !node.maskOf && !node.deaf && this.enter(node);
  }

  #visit(node: DisplayNode, open: boolean, caught: boolean): number {
    const object = open ? interactive(node) : null;
    const childrenOpen = object !== null && opensChildren(node);
    const enabled = !object || object.mouseEnabled;
    if (!enabled && !childrenOpen && !caught) return MISS;
    // As in Flash, the root leaves to the stage what its children pass up.
    const catches = enabled && !(childrenOpen && !node.parent?.parent && node.owner === node.owner.root);
    const { hitArea } = node;
    const covered = this.target !== null;

    let hit = MISS;
    if (node.list && (childrenOpen || !hitArea)) {
      hit = this.visitChildren(node, childrenOpen, !hitArea && (catches || caught));
    }
    const holdsTarget = !covered && this.target !== null;
    if (hitArea) {
      hit = holdsTarget || new Probe(this.global, false).covers(hitArea, hitArea.parent ?? node) ? HIT : MISS;
    } else if (hit !== HIT && node.art && this.onArt(node)) hit = HIT;

    if (!hit || !object) return hit;
    if (!enabled) return holdsTarget ? HIT : PASSED_UP;
    if (hit === PASSED_UP && !catches) return hit;
    this.target ??= node;
    const button = covered ? hasButtonHandler(object) : isButton(object);
    if (button && object.enabled) this.button ??= node;
    if (button || isButton(object) || takesPresses(object)) this.#done = true;
    return HIT;
  }
}

export function findUnder(top: DisplayNode, point: Readonly<PointLike>): Found {
  const search = new Search(point, true);
  if (opensChildren(top) && search.enter(top)) search.visitChildren(top, true, false);
  const { target, button, cost } = search;
  return { target: target ?? top, button: button ?? (isButton(interactive(top)!) ? top : null), cost };
}

/**
 * Looks only at the objects that listen. If none of them heeds a pointer here, it does not matter what is under it, and
 * this returns how many it looked at; otherwise null.
 */
export function glanceUnder(top: DisplayNode, point: Readonly<PointLike>): number | null {
  const search = new Search(point, true);
  return heedsHover(top) || (search.enter(top) && search.findsHeeder(top)) ? null : search.cost;
}
