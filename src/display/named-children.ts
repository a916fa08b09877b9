import type { DisplayNode } from './display-node.js';

// Handlers exist only once they are assigned, so `in` cannot tell that their names are taken.
const HANDLER =
  /^on(EnterFrame|Load|Unload|Press|Release|ReleaseOutside|(Roll|Drag)(Over|Out)|Mouse(Down|Up|Move)|Key(Down|Up)|(Set|Kill)Focus|Error)$/;

/** Makes the child reachable by its name: through lookups, and as a property unless the parent already has one. */
export function addName(child: DisplayNode): void {
  const { parent, name } = child;
  if (!parent || !name) return;
  const first = (parent.names ??= new Map<string, DisplayNode>()).get(name);
  if (first) {
    child.nextNamesake = first;
    child.previousNamesake = first.previousNamesake;
    first.previousNamesake = first.previousNamesake.nextNamesake = child;
    return;
  }
  parent.names.set(name, child);
  if (!(name in parent.owner) && !HANDLER.test(name)) child.published = Reflect.set(parent.owner, name, child.owner);
}

export function removeName(child: DisplayNode): void {
  const { parent, name, nextNamesake: next, previousNamesake: previous } = child;
  if (!parent?.names || !name) return;
  next.previousNamesake = previous;
  previous.nextNamesake = next;
  child.nextNamesake = child.previousNamesake = child;
  if (parent.names.get(name) !== child) return;

  const last = next === child;
  if (last) parent.names.delete(name);
  else parent.names.set(name, next);
  if (!child.published) return;
  child.published = false;
  if (Object.getOwnPropertyDescriptor(parent.owner, name)?.value !== child.owner) return;
  if (last) Reflect.deleteProperty(parent.owner, name);
  else next.published = Reflect.set(parent.owner, name, next.owner);
}

/** Of several children with the name, the one at the back. */
export function findByName(parent: DisplayNode, name: string): DisplayNode | null {
  const first = parent.names?.get(name);
  if (!first) return null;
  let found = first;
  for (let other = first.nextNamesake; other !== first; other = other.nextNamesake) {
    if (other.depth < found.depth) found = other;
  }
  return found;
}
