import type { Box } from '../geom/box.js';
import { roundToTwips } from '../geom/twips.js';
import { NODE } from '../render/scene-node.js';
import { toLocal } from './bounds.js';
import type { DisplayNode } from './display-node.js';
import { Probe } from './hit-test.js';
import type { StageLink } from './stage-link.js';

export interface Drag {
  readonly node: DisplayNode;
  /** From the pointer to the object's origin, in the parent's coordinates. */
  readonly offsetX: number;
  readonly offsetY: number;
  readonly limits: Readonly<Box> | null;
}

export function startDrag(node: DisplayNode, lockCenter: boolean, limits: Readonly<Box> | null): void {
  const { stage, parent } = node;
  if (!stage || !parent) return;
  const grip = lockCenter ? { x: node.tx, y: node.ty } : toLocal(parent, stage.mouse);
  stage.drag = { node, offsetX: node.tx - grip.x, offsetY: node.ty - grip.y, limits };
  followPointer(stage);
}

/** Either end may be the lower one. */
function clamp(value: number, from: number, to: number): number {
  return Math.min(Math.max(value, Math.min(from, to)), Math.max(from, to));
}

export function followPointer({ drag, mouse }: StageLink): void {
  if (!drag?.node.parent) return;
  const { node, limits } = drag;
  const pointer = toLocal(drag.node.parent, mouse);
  // The sums are whole twips but for rounding error, which the setters would cut a twip from.
  const x = roundToTwips(pointer.x + drag.offsetX);
  const y = roundToTwips(pointer.y + drag.offsetY);
  node.owner.x = limits ? clamp(x, limits.left, limits.right) : x;
  node.owner.y = limits ? clamp(y, limits.top, limits.bottom) : y;
}

/** What lies under the pointer, leaving out the dragged object. */
export function findDropTarget(node: DisplayNode): DisplayNode | null {
  if (!node.stage) return null;
  const top = node.stage.stage[NODE];
  return new Probe(node.stage.mouse, true).topmost(top, node);
}
