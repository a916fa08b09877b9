import { constructorSource, usesOf } from '../../platform/class-source.js';
import { construct, introduce, type Order, type Place } from '../tree/construction.js';
import type { Displayed } from '../tree/display-node.js';
import { twinOf } from './underscore-properties.js';

// A clip's initial values are set before its class's constructor runs, as in Flash. But JavaScript defines the class's
// fields in between, where Flash had them on the prototype, so a value that a field has wiped is set again afterwards.

type Sized = Displayed & { width: number; height: number };
type Properties = Record<PropertyKey, unknown>;

/** The object, among `object` and its prototypes, that has the property. */
function holderOf(object: object | null, key: PropertyKey): object | null {
  while (object && !Object.hasOwn(object, key)) object = Object.getPrototypeOf(object) as object | null;
  return object;
}

/** Whether a subclass has its own version of a member of `base`, which may need fields that do not exist yet. */
export function isOverridden(object: object, base: object, key: PropertyKey): boolean {
  return holderOf(object, key) !== holderOf(base, key);
}

/** Whether the constructor may work from the value, as in `this.speed *= 2`, and not just give it a default. */
function isWorkedOn(object: object, key: PropertyKey): boolean {
  const uses = typeof key === 'string' ? usesOf(constructorSource(object.constructor), key) : [];
  return uses.some((use) => use !== '') && uses.some((use) => use !== '=');
}

/**
 * Holds a value against defaults: a write counts only after a read. Returns the function that makes it an ordinary
 * property. Engines are slower with an object that has been through this, so it is kept for where it matters.
 */
function hold(object: object, key: PropertyKey, given: unknown): () => void {
  let value = given;
  let read = false;
  const get = (): unknown => ((read = true), value);
  const set = (next: unknown): void => void (read && (value = next));
  Object.defineProperty(object, key, { get, set, enumerable: true, configurable: true });
  return () => {
    const wiped = Object.getOwnPropertyDescriptor(object, key)?.get !== get;
    Object.defineProperty(object, key, { value: wiped ? given : value, writable: true, enumerable: true });
  };
}

/**
 * Sets what can be set on a clip whose subclass's constructor is yet to run. `base` is the prototype that is ready.
 * Returns the function that sets the rest, after that constructor.
 */
function setInitialValues(clip: Sized, base: object, given: object): () => void {
  const target: Properties = clip as Sized & Properties;
  const values: Properties = { ...given };
  const steps: (() => void)[] = [];
  let sizeWaits = false;
  for (const key of Reflect.ownKeys(values)) {
    const set = (): void => void (target[key] = values[key]);
    const holder = holderOf(clip, key);
    if (!holder || 'value' in Object.getOwnPropertyDescriptor(holder, key)!) {
      const held = isWorkedOn(clip, key);
      if (!held) set();
      steps.push(held ? hold(clip, key, values[key]) : set);
      continue;
    }
    const twin = twinOf(key);
    const overridden = isOverridden(clip, base, key) || isOverridden(clip, base, twin);
    // An empty clip cannot be given a size, and its constructor may be what draws it. Turning it changes the result.
    sizeWaits ||= (twin === 'width' || twin === 'height') && (overridden || !(clip.width || clip.height));
    if (overridden || (sizeWaits && /^(width|height|rotation)$/.test(String(twin)))) {
      steps.push(set);
    } else {
      set();
      steps.push(() => Object.hasOwn(clip, key) && set());
    }
  }
  return () => steps.forEach((step) => step());
}

/** Makes and adds a clip with initial values. */
export function attachWithValues<Clip extends Sized>(
  order: Order<Clip> & { readonly place: Place },
  base: object,
  values: object | undefined,
): Clip {
  let setRest: (() => void) | undefined;
  const clip = construct({
    ...order,
    furnish(made) {
      order.furnish?.(made);
      // With no subclass, there is no constructor to be ahead of.
      if (Object.getPrototypeOf(made) === base) setRest = () => Object.assign(made, values);
      else if (values) setRest = setInitialValues(made, base, values);
    },
    complete(made) {
      order.complete?.(made);
      setRest?.();
    },
  });
  introduce(clip, order.place.parent);
  return clip;
}
