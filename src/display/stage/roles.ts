import type { DisplayNode } from '../display-node.js';
import { InteractiveObject, SHOW_STATE } from '../interactive-object.js';
import type { Sprite } from '../sprite.js';
import { TEXT_INPUT, type TextInput } from '../text-input.js';

// What an object is to the pointer and the keyboard. It follows from its handlers, which may change at any time.

export function interactive(node: DisplayNode | null): InteractiveObject | null {
  return node?.owner instanceof InteractiveObject ? node.owner : null;
}

export function textInputOf(node: DisplayNode | null): TextInput | null {
  return interactive(node)?.[TEXT_INPUT] ?? null;
}

/** Whether pressing it does something, and so Enter and Space should. */
export function isPressable(object: InteractiveObject): boolean {
  return !!(object.onPress || object.onRelease || object[SHOW_STATE] || (object as Partial<Sprite>).buttonMode);
}

export function isButton(object: InteractiveObject): boolean {
  const { onReleaseOutside, onRollOver, onRollOut, onDragOver, onDragOut } = object as unknown as Record<
    string,
    unknown
  >;
  return isPressable(object) || !!(onReleaseOutside || onRollOver || onRollOut || onDragOver || onDragOut);
}

export function isTabStop(object: InteractiveObject): boolean {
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
