import { isHandlerName } from '../../events/handlers.js';
import { classSource, usesOf } from '../../platform/class-source.js';
import type { DisplayNode } from './display-node.js';

/** Whether the name is no property of the object, or a field that its class declared and left empty. */
function isVacant(object: object, name: string): boolean {
  // Some of our own members are missing or undefined until they are assigned.
  if (isHandlerName(name) || name === 'onError' || name === 'tabEnabled') return false;
  const field = Object.getOwnPropertyDescriptor(object, name);
  return field ? !!field.writable && field.value === undefined : !(name in object);
}

function publish(parent: DisplayNode, child: DisplayNode): void {
  if (isVacant(parent.owner, child.name)) child.published = Reflect.set(parent.owner, child.name, child.owner);
}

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
  publish(parent, child);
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

// A field such as `gun!: MovieClip` is defined, as undefined, after the symbol's children have become properties.

/** The names that each class is known not to wipe. */
const safeNames = /* @__PURE__ */ new WeakMap<object, Set<string>>();

function wipes(source: string, name: string): boolean {
  const maySet = usesOf(source, name).some((use) => use !== '') || /this\[[\w.]+\]\s*=[^=]|assign\(this,/.test(source);
  if (maySet || !/^\w+$/.test(name)) return false;
  const field = `[{};/]\\s*${name};`;
  const compiledField = `(publicField|defineProperty)\\(this, ["']${name}["'](\\)|,[^;]*void 0)`;
  return new RegExp(`${field}|${compiledField}`).test(source);
}

/** Throws if the class of a clip under construction is about to wipe one of its children and never set it again. */
export function checkFields(node: DisplayNode): void {
  if (!node.names) return;
  const type = node.owner.constructor;
  const safe = safeNames.get(type) ?? new Set();
  safeNames.set(type, safe);
  for (const [name, child] of node.names) {
    if (!child.published || safe.has(name)) continue;
    if (wipes(classSource(type), name)) {
      throw new TypeError(
        `The field "${name}" of ${type.name} would replace the child of that name with undefined. ` +
          `In TypeScript write \`declare ${name}: ${child.owner.constructor.name};\`, and in JavaScript leave the field out`,
      );
    }
    safe.add(name);
  }
}

/** Gives back the children that fields have wiped, in a class whose text did not show that they would. */
export function refillFields(node: DisplayNode): void {
  if (node.names) for (const child of node.names.values()) if (child.published) publish(node, child);
}
