import { NODE } from '../../render/scene-node.js';
import { OVER_LINK } from '../../text/editing/text-input.js';
import { makeField } from '../as2/underscore-properties.js';
import { childrenOf, forgetListeners, type DisplayNode } from '../tree/display-node.js';

// A pointer that moves visits only the objects that may listen to it. This file keeps track of which those are.

export const BUTTON_HANDLERS = [
  'onPress',
  'onRelease',
  'onReleaseOutside',
  'onRollOver',
  'onRollOut',
  'onDragOver',
  'onDragOut',
] as const;

/** The events of a pointer that only passes over. */
export const HOVER_TYPES = [
  'mouseMove',
  'mouseOver',
  'mouseOut',
  'rollOver',
  'rollOut',
  'touchMove',
  'touchOver',
  'touchOut',
  'touchRollOver',
  'touchRollOut',
];

/** An object that listens for these hides the buttons behind it. */
const PRESS_TYPES = ['mouseDown', 'mouseUp', 'click'];
const DEFAULTS: Readonly<Record<string, unknown>> = { buttonMode: false, cursor: null };
const NONE: readonly DisplayNode[] = [];

/** The properties by which an object asks for the pointer. Empty until they are watched. */
let watched: readonly string[] = [];

/** Has the first assignment to each of those properties noticed. To a subclass and to `delete` they stay plain fields. */
export function watchPointerProperties(prototype: object): void {
  if (watched.length > 0) return;
  watched = [...BUTTON_HANDLERS, 'onMouseDown', 'onMouseUp', 'onMouseMove', ...Object.keys(DEFAULTS)];
  for (const name of watched) {
    // A program may have given every object a handler before it made the first.
    if (Object.hasOwn(prototype, name)) continue;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get: () => DEFAULTS[name],
      set(this: { [NODE]?: DisplayNode }, value: unknown) {
        makeField(this, name, value);
        forgetListeners(this[NODE] ?? null);
      },
    });
  }
}

/** Call when a node's listeners for a type have changed. */
export function noteListeners(node: DisplayNode, type: string): void {
  if (HOVER_TYPES.includes(type) || PRESS_TYPES.includes(type)) forgetListeners(node);
}

function mayListen({ owner }: DisplayNode): boolean {
  const properties = owner as unknown as Record<string, unknown>;
  if (!('mouseEnabled' in owner)) return false;
  // An own property hides the setter even while it is empty, so such an object has to stay listed.
  for (const name of watched) if (properties[name] || Object.hasOwn(owner, name)) return true;
  for (const type of HOVER_TYPES) if (owner.hasEventListener(type)) return true;
  for (const type of PRESS_TYPES) if (owner.hasEventListener(type)) return true;
  return OVER_LINK in owner || 'upState' in owner;
}

/** The children that may listen to the pointer, or hold something that may, back to front. */
export function listeningChildren(node: DisplayNode): readonly DisplayNode[] {
  if (node.listeningChildren) return node.listeningChildren;
  node.listens = mayListen(node);
  const found = node.list ? childrenOf(node).filter(holdsListener) : NONE;
  return (node.listeningChildren = found.length > 0 ? found : NONE);
}

/** Whether the node, or anything inside it, may listen to the pointer. */
export function holdsListener(node: DisplayNode): boolean {
  return listeningChildren(node).length > 0 || node.listens;
}

/** The node and its descendants that may listen to the pointer and pass `test`, parents first. */
export function collectListeners(
  node: DisplayNode,
  test: (node: DisplayNode) => boolean,
  found: DisplayNode[] = [],
): DisplayNode[] {
  const children = listeningChildren(node);
  if (node.listens && test(node)) found.push(node);
  for (const child of children) collectListeners(child, test, found);
  return found;
}
