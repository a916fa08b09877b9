import { MouseEvent, TouchEvent, type PointerInputEvent } from '../../events/input-events.js';
import { toLocal } from '../tree/bounds.js';
import type { DisplayNode } from '../tree/display-node.js';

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

type MouseDetails = Partial<Pick<MouseEvent, 'buttonDown' | 'delta' | 'wholeDelta' | 'relatedObject'>>;

const bubbles = (type: string): boolean => !/^roll|Roll/.test(type);

export function sendMouse(node: DisplayNode, type: string, sample: PointerSample, details: MouseDetails = {}): boolean {
  if (!node.owner.willTrigger(type)) return true;
  const event = new MouseEvent(type, bubbles(type), type === MouseEvent.MOUSE_WHEEL);
  return send(node, Object.assign(event, details), sample);
}

export function sendTouch(
  node: DisplayNode,
  type: string,
  sample: TouchSample,
  primary: boolean,
  related?: TouchEvent['relatedObject'],
): void {
  if (!node.owner.willTrigger(type)) return;
  const { id, width, height, pressure } = sample;
  send(
    node,
    new TouchEvent(type, bubbles(type), false, id, primary, NaN, NaN, width, height, pressure, related),
    sample,
  );
}
