import { MouseEvent, TouchEvent, type PointerInputEvent } from '../../events/input-events.js';
import { toLocal } from '../bounds.js';
import { isWithin, type DisplayNode } from '../display-node.js';

/** One report from a pointing device, in stage coordinates. */
export interface PointerSample {
  readonly x: number;
  readonly y: number;
  readonly pointerType: PointerInputEvent['pointerType'];
  /** 0 is the main button, 1 the middle one and 2 the right one. */
  readonly button?: number;
  readonly ctrlKey?: boolean;
  readonly altKey?: boolean;
  readonly shiftKey?: boolean;
}

export interface TouchSample extends PointerSample {
  readonly id: number;
  readonly width?: number;
  readonly height?: number;
  readonly pressure?: number;
}

/** Returns false if a listener prevented the default. */
function send(node: DisplayNode, event: PointerInputEvent, sample: PointerSample): boolean {
  const { x: localX, y: localY } = toLocal(node, sample);
  const { x: stageX, y: stageY, pointerType, ctrlKey = false, altKey = false, shiftKey = false } = sample;
  Object.assign(event, { localX, localY, stageX, stageY, pointerType, ctrlKey, altKey, shiftKey });
  return node.owner.dispatchEvent(event);
}

export function sendMouse(
  node: DisplayNode,
  type: string,
  sample: PointerSample,
  details: Partial<Pick<MouseEvent, 'buttonDown' | 'delta' | 'relatedObject'>> = {},
): boolean {
  if (!node.owner.willTrigger(type)) return true;
  const event = new MouseEvent(type, !type.startsWith('roll'), type === MouseEvent.MOUSE_WHEEL);
  return send(node, Object.assign(event, details), sample);
}

export function sendTouch(node: DisplayNode, type: string, sample: TouchSample, primary: boolean): void {
  if (!node.owner.willTrigger(type)) return;
  const { id, width, height, pressure } = sample;
  send(node, new TouchEvent(type, true, false, id, primary, NaN, NaN, width, height, pressure), sample);
}

/** The node and its ancestors below the stage that do not hold `other`, innermost first. */
function notHolding(node: DisplayNode | null, other: DisplayNode | null): DisplayNode[] {
  const nodes = [];
  for (; node?.parent && !isWithin(other, node); node = node.parent) nodes.push(node);
  return nodes;
}

/** The out and over events of a move from one target to another. */
export function sendCrossing(
  from: DisplayNode | null,
  to: DisplayNode | null,
  sample: PointerSample,
  buttonDown: boolean,
): void {
  const left = notHolding(from, to);
  const entered = notHolding(to, from).reverse();
  const leaving = { buttonDown, relatedObject: to?.parent ? to.owner : null };
  const entering = { buttonDown, relatedObject: from?.parent ? from.owner : null };
  if (from?.parent) sendMouse(from, MouseEvent.MOUSE_OUT, sample, leaving);
  for (const node of left) sendMouse(node, MouseEvent.ROLL_OUT, sample, leaving);
  for (const node of entered) if (node.stage) sendMouse(node, MouseEvent.ROLL_OVER, sample, entering);
  if (to?.stage && to.parent) sendMouse(to, MouseEvent.MOUSE_OVER, sample, entering);
}
