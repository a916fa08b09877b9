import type { PointLike } from '../../geom/point.js';
import { childrenOf, type DisplayNode } from '../display-node.js';
import type { DisplayObjectContainer } from '../display-object-container.js';
import { Probe } from '../hit-test.js';
import type { InteractiveObject } from '../interactive-object.js';
import { TEXT_INPUT } from '../text-input.js';
import { interactive, isButton } from './roles.js';

/** The dialects disagree on what is under the pointer, so there are two answers. */
export interface Found {
  /** ActionScript 3's: the innermost interactive object at the front, or else the stage. */
  readonly target: DisplayNode;
  /** ActionScript 2's: the frontmost button, seen through whatever ignores the pointer. */
  readonly button: DisplayNode | null;
  /** How many objects the search looked at. */
  readonly cost: number;
}

/** An object that takes presses in the other dialect hides the buttons behind it. */
function takesPresses(object: InteractiveObject): boolean {
  return (
    object[TEXT_INPUT] !== null ||
    object.hasEventListener('mouseDown') ||
    object.hasEventListener('mouseUp') ||
    (object.hasEventListener('click') && 'addChild' in object)
  );
}

class Search extends Probe {
  target: DisplayNode | null = null;
  button: DisplayNode | null = null;
  cost = 0;
  #done = false;

  /** Looks at the children of the node just entered, and returns whether any is hit. */
  visitChildren(node: DisplayNode, open: boolean): boolean {
    const { x, y } = this;
    const children = childrenOf(node);
    let hit = false;
    for (let i = children.length - 1; i >= 0 && !this.#done; i--) {
      const child = children[i];
      this.cost++;
      if (!child.maskOf && !child.deaf && this.enter(child) && this.#visit(child, open)) hit = true;
      this.x = x;
      this.y = y;
      if (hit && !open) break;
    }
    return hit;
  }

  /** `open` is false inside an object that answers for its children. */
  #visit(node: DisplayNode, open: boolean): boolean {
    const object = open ? interactive(node) : null;
    const { hitArea } = node;
    const hadTarget = this.target !== null;
    const childrenOpen = (object as Partial<DisplayObjectContainer> | null)?.mouseChildren === true;
    let hit = false;
    if (node.list && (childrenOpen || !hitArea)) hit = this.visitChildren(node, childrenOpen);
    if (hitArea) {
      const inArea = new Probe(this.global, false).covers(hitArea, hitArea.parent ?? node);
      hit = inArea || (!hadTarget && this.target !== null);
    } else {
      hit ||= node.art !== null && this.onArt(node);
    }
    if (!hit || !object) return hit;
    if (!object.mouseEnabled) return !hadTarget && this.target !== null;
    this.target ??= node;
    if (object.enabled && isButton(object)) {
      this.button ??= node;
      this.#done = true;
    } else if (takesPresses(object)) {
      this.#done = true;
    }
    return true;
  }
}

export function findUnder(top: DisplayNode, point: Readonly<PointLike>): Found {
  const search = new Search(point, true);
  const stage = top.owner as DisplayObjectContainer;
  if (stage.mouseChildren && search.enter(top)) search.visitChildren(top, true);
  const { target, button, cost } = search;
  return { target: target ?? top, button: button ?? (isButton(stage) ? top : null), cost };
}
