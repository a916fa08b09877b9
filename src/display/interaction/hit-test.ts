import { inverse } from '../../geom/affine.js';
import type { PointLike } from '../../geom/point.js';
import { settleGrids } from '../../render/stale-children.js';
import { geometryOf, globalBounds } from '../tree/bounds.js';
import { childrenOf, type DisplayNode } from '../tree/display-node.js';
import { globalMatrix } from '../tree/placement.js';

/** A point on its way down the tree. One probe serves a whole search, so that visiting a node allocates nothing. */
export class Probe {
  /** In the coordinates of the node that was entered last. */
  x: number;
  y: number;

  constructor(
    readonly global: Readonly<PointLike>,
    /** The pointer passes through what is invisible; `hitTestPoint` does not. */
    readonly visibleOnly: boolean,
    /** Masks consist of their fills alone. */
    readonly fillsOnly = false,
  ) {
    settleGrids();
    this.x = global.x;
    this.y = global.y;
  }

  /** Moves from the parent's coordinates into the node's. False if nothing of the node can be at the point. */
  enter(node: DisplayNode): boolean {
    if (this.visibleOnly && !node.visible) return false;
    const { a, b, c, d, scrollRect: window } = node;
    const determinant = a * d - b * c;
    if (determinant === 0) return false;
    const dx = this.x - node.tx;
    const dy = this.y - node.ty;
    this.x = (d * dx - c * dy) / determinant;
    this.y = (a * dy - b * dx) / determinant;
    if (window) {
      const x = (this.x += window.left);
      const y = (this.y += window.top);
      if (!(x >= window.left && x < window.right && y >= window.top && y < window.bottom)) return false;
    }
    for (let masked: DisplayNode | null = node; masked; masked = this.fillsOnly ? null : masked.holder) {
      if (masked.mask && !new Probe(this.global, false, true).covers(masked.mask)) return false;
    }
    return true;
  }

  /** Enters each of the node's ancestors in turn, and then the node. */
  reach(node: DisplayNode): boolean {
    return !node.maskOf && (!node.parent || this.reach(node.parent)) && this.enter(node);
  }

  /** Whether the art of the node just entered covers the point. */
  onArt(node: DisplayNode): boolean {
    // Rounding error must not move a point across an edge that it lies on.
    const x = Math.round(this.x * 1e6) / 1e6;
    const y = Math.round(this.y * 1e6) / 1e6;
    return geometryOf(node)?.contains(x, y, this.fillsOnly) ?? false;
  }

  /** The frontmost node, the one just entered or one inside it, whose art covers the point. */
  topmost(node: DisplayNode, except: DisplayNode | null = null): DisplayNode | null {
    const { x, y } = this;
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) {
      const child = children[i];
      const hit = !child.maskOf && child !== except && this.enter(child) && this.topmost(child, except);
      this.x = x;
      this.y = y;
      if (hit) return hit;
    }
    return this.onArt(node) ? node : null;
  }

  /** Starts afresh in the coordinates of `space`, and tests the shape of `node` as if it were a child there. */
  covers(node: DisplayNode, space: DisplayNode | null = node.parent): boolean {
    const { x, y } = this.global;
    if (space) {
      const m = inverse(globalMatrix(space));
      if (!m) return false;
      this.x = m.a * x + m.c * y + m.tx;
      this.y = m.b * x + m.d * y + m.ty;
    }
    return this.enter(node) && this.topmost(node) !== null;
  }
}

export function hitsPoint(node: DisplayNode, x: number, y: number, byShape: boolean): boolean {
  if (byShape) return node.stage !== null && new Probe({ x, y }, false).covers(node);
  const { left, top, right, bottom } = globalBounds(node);
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** Whether the boxes overlap or touch. */
export function hitsObject(first: DisplayNode, second: DisplayNode): boolean {
  const a = globalBounds(first);
  const b = globalBounds(second);
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}
