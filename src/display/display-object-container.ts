import type { PointLike } from '../geom/point.js';
import { ArgumentError, describeValue, listNames } from '../platform/errors.js';
import { NODE } from '../render/scene-node.js';
import { objectOf, type DisplayObject } from './display-object.js';
import { Probe } from './interaction/hit-test.js';
import { InteractiveObject } from './interactive-object.js';
import { checkIndex, describeNode, nodeOf } from './tree/arguments.js';
import { childrenOf, collect, isWithin, type DisplayNode } from './tree/display-node.js';
import { findByName } from './tree/named-children.js';
import { insertAt, listOf, remove } from './tree/tree.js';

declare module '../platform/later-classes.js' {
  interface LaterClasses {
    container: DisplayObjectContainer;
  }
}

const ALL_CHILDREN = 0x7fffffff;

/**
 * A display object with children, drawn in order from index 0 at the back.
 * @example
 * const hud = stage.addChild(new Sprite());
 * hud.addChild(new TextField()).name = 'score';
 * hud.getChild('score', TextField).text = '0';
 */
export abstract class DisplayObjectContainer extends InteractiveObject {
  /** When false, pointer events over a child go to this container instead. */
  mouseChildren = true;
  /** When false, Tab skips everything inside. */
  tabChildren = true;

  get numChildren(): number {
    return this[NODE].list?.size ?? 0;
  }

  /** Puts the child in front of the others, taking it from its parent if it has one. */
  addChild<Child extends DisplayObject>(child: Child): Child {
    insertAt(this[NODE], nodeOf(child, 'A child'), Infinity);
    return child;
  }

  addChildAt<Child extends DisplayObject>(child: Child, index: number): Child {
    insertAt(this[NODE], nodeOf(child, 'A child'), checkIndex(index, this.numChildren));
    return child;
  }

  removeChild<Child extends DisplayObject>(child: Child): Child {
    remove(this.#own(child));
    return child;
  }

  removeChildAt(index: number): DisplayObject {
    const child = this.#at(index);
    remove(child);
    return objectOf(child);
  }

  /** Removes the children from `beginIndex` to `endIndex`, both included; by default all. */
  removeChildren(beginIndex = 0, endIndex = ALL_CHILDREN): void {
    if (endIndex !== ALL_CHILDREN) checkIndex(endIndex, this.numChildren - 1);
    const node = this[NODE];
    for (const child of childrenOf(node).slice(checkIndex(beginIndex, endIndex), endIndex + 1)) {
      if (child.parent === node) remove(child);
    }
  }

  getChildAt(index: number): DisplayObject {
    return objectOf(this.#at(index));
  }

  getChildByName(name: string): DisplayObject | null {
    return objectOf(findByName(this[NODE], name));
  }

  /**
   * The child of that name, checked against a class and typed as it. `'hud.score'` reaches a child's child.
   * Throws, naming the children that there are, if it is missing or of another class.
   */
  getChild(name: string): DisplayObject;
  getChild<Child extends DisplayObject>(name: string, type: abstract new (...args: never[]) => Child): Child;
  getChild(name: string, type?: abstract new (...args: never[]) => DisplayObject): DisplayObject {
    let node = this[NODE];
    for (const step of node.names?.has(name) ? [name] : String(name).split('.')) {
      const child = findByName(node, step);
      if (!child) {
        const known = listNames(node.names?.keys() ?? []);
        throw new ArgumentError(`No child of ${describeNode(node)} is named ${describeValue(step)}; ${known}`);
      }
      node = child;
    }
    if (type && !(node.owner instanceof type)) throw new TypeError(`${describeNode(node)} is not a ${type.name}`);
    return objectOf(node);
  }

  /** A new array of the children, back to front; with a class, only those of that class. */
  getChildren(): DisplayObject[];
  getChildren<Child extends DisplayObject>(type: abstract new (...args: never[]) => Child): Child[];
  getChildren(type?: abstract new (...args: never[]) => DisplayObject): DisplayObject[] {
    const children = childrenOf(this[NODE]).map((child) => objectOf(child));
    return type ? children.filter((child) => child instanceof type) : children;
  }

  getChildIndex(child: DisplayObject): number {
    return listOf(this[NODE]).indexOf(this.#own(child));
  }

  setChildIndex(child: DisplayObject, index: number): void {
    insertAt(this[NODE], this.#own(child), checkIndex(index, this.numChildren - 1));
  }

  swapChildren(first: DisplayObject, second: DisplayObject): void {
    listOf(this[NODE]).swap(this.#own(first), this.#own(second));
  }

  swapChildrenAt(first: number, second: number): void {
    listOf(this[NODE]).swap(this.#at(first), this.#at(second));
  }

  /** Whether the object is this container or lies anywhere inside it. */
  contains(object: DisplayObject): boolean {
    return isWithin(nodeOf(object, 'The object to look for'), this[NODE]);
  }

  /** The descendants whose own art covers a point of the stage, back to front. */
  getObjectsUnderPoint(point: Readonly<PointLike>): DisplayObject[] {
    const under = (node: DisplayNode): boolean => {
      const probe = new Probe(point, true);
      return node !== this[NODE] && node.art !== null && probe.reach(node) && probe.onArt(node);
    };
    return collect(this[NODE], under).map((node) => objectOf(node));
  }

  /** Stops every timeline in this container, its own included. */
  stopAllMovieClips(): void {
    for (const node of collect(this[NODE], (node) => node.playhead !== null)) node.playhead?.setPlaying(false);
  }

  /** A depth in front of every child, and at least 0. */
  getNextHighestDepth(): number {
    return this[NODE].list?.nextHighestDepth ?? 0;
  }

  getInstanceAtDepth(depth: number): DisplayObject | undefined {
    return objectOf(this[NODE].list?.atDepth(Math.trunc(depth))) ?? undefined;
  }

  #at(index: number): DisplayNode {
    return listOf(this[NODE]).at(checkIndex(index, this.numChildren - 1));
  }

  #own(child: DisplayObject): DisplayNode {
    const node = nodeOf(child, 'A child');
    if (node.parent === this[NODE]) return node;
    throw new ArgumentError(`Expected a child of ${describeNode(this[NODE])}; got ${describeNode(node)}`);
  }
}
