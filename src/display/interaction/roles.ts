import { handlerOf } from '../../events/handlers.js';
import { OVER_LINK, TEXT_INPUT, type TextInput } from '../../text/editing/text-input.js';
import type { DisplayNode } from '../tree/display-node.js';
import { SHOW_STATE, type Interactive } from './interactive.js';
import { BUTTON_HANDLERS, HOVER_TYPES } from './listening.js';

// What an object is to the pointer and the keyboard. It follows from its handlers, which may change at any time.

export function interactive(node: DisplayNode | null): Interactive | null {
  return node && TEXT_INPUT in node.owner ? (node.owner as Interactive) : null;
}

export function textInputOf(node: DisplayNode | null): TextInput | null {
  return interactive(node)?.[TEXT_INPUT] ?? null;
}

/** ActionScript 3's kind: a `SimpleButton`, or a sprite with `buttonMode`. */
function hasButtonMode(object: Interactive): boolean {
  return !!(object[SHOW_STATE] || (object as { buttonMode?: boolean }).buttonMode);
}

/** ActionScript 2's kind: anything with a press or roll handler. */
export function hasButtonHandler(object: Interactive): boolean {
  for (const name of BUTTON_HANDLERS) if (handlerOf(object, name)) return true;
  return false;
}

export function isButton(object: Interactive): boolean {
  return hasButtonMode(object) || hasButtonHandler(object);
}

/** Whether pressing it does something, and so Enter and Space should. */
export function isPressable(object: Interactive): boolean {
  return hasButtonMode(object) || !!(handlerOf(object, 'onPress') ?? handlerOf(object, 'onRelease'));
}

/** Whether anything comes of a pointer that only passes over it. */
export function heedsHover(node: DisplayNode): boolean {
  const object = interactive(node);
  if (!object) return false;
  for (const type of HOVER_TYPES) if (object.hasEventListener(type)) return true;
  return !!object.cursor || OVER_LINK in object || isButton(object);
}

export function isTabStop(object: Interactive): boolean {
  return object.enabled && (object.tabEnabled ?? (isPressable(object) || object[TEXT_INPUT] !== null));
}

/** Whether the user can see and use it. */
export function isReachable(node: DisplayNode): boolean {
  for (let level: DisplayNode | null = node; level; level = level.parent) if (!level.shown || level.deaf) return false;
  return node.stage !== null;
}

/** Whether it, or something above it, is in a transition and so takes no input. */
export function isDeaf(node: DisplayNode | null): boolean {
  return node !== null && (node.deaf || isDeaf(node.parent));
}

/** Whether it is still, or again, on the stage whose node is `top`. */
export function isOn(top: DisplayNode, node: DisplayNode): boolean {
  return node.stage === top.stage;
}
