import { EventDispatcher } from '../../events/event-dispatcher.js';
import { classSource, sourceOf, usesOf } from '../../platform/class-source.js';
import { toPercent } from '../tree/placement.js';

/** ActionScript 2's names for a display object's properties. Each goes through its ActionScript 3 twin. */
export interface UnderscoreProperties<Parent, Root> {
  _x: number;
  _y: number;
  _width: number;
  _height: number;
  _rotation: number;
  _visible: boolean;
  _name: string;
  /** In percent. */
  _xscale: number;
  /** In percent. */
  _yscale: number;
  /** In percent. */
  _alpha: number;
  readonly _xmouse: number;
  readonly _ymouse: number;
  readonly _root: Root | null;
  readonly _parent: Parent | null;
}

const ODD_TWINS: Record<string, string | undefined> = { _xscale: 'scaleX', _yscale: 'scaleY' };

/** The ActionScript 3 name of a property that can be set. */
export function twinOf(key: PropertyKey): PropertyKey {
  return typeof key === 'string' && key[0] === '_' ? (ODD_TWINS[key] ?? key.slice(1)) : key;
}

// ActionScript 3 classes keep their own state under these very names. A declared field hides the accessor by itself.
// An assignment does not, so wherever it cannot have ActionScript 2's meaning, it makes a field.

export function makeField(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

const SHARED_NAMES = ['x', 'y', 'width', 'height', 'rotation', 'visible', 'name', 'alpha', 'root', 'parent'];
const examined = /* @__PURE__ */ new WeakSet<object>();

/** Leaves `_width` to a class whose own `width` is kept there, and so on. Call it with each new object's prototype. */
export function yieldBackingFields(prototype: object): void {
  if (prototype === Underscores.prototype || examined.has(prototype)) return;
  examined.add(prototype);
  for (const name of SHARED_NAMES) {
    const accessor = Object.getOwnPropertyDescriptor(prototype, name);
    const key = `_${name}`;
    if (!accessor || Object.hasOwn(prototype, key)) continue;
    if (usesOf(sourceOf(accessor.get), key).length > 0 || usesOf(sourceOf(accessor.set), key).includes('=')) {
      Object.defineProperty(prototype, key, { writable: true, configurable: true });
    }
  }
  yieldBackingFields(Object.getPrototypeOf(prototype) as object);
}

/** A class that sizes itself while it is empty and has no parent is storing the size, since that could scale nothing. */
function setSize(object: Underscores, side: 'width' | 'height', value: number): void {
  const key = `_${side}`;
  const couldStore = !object.parent && usesOf(classSource(object.constructor), key).includes('=');
  if (couldStore && object.getBounds().isEmpty()) makeField(object, key, value);
  else object[side] = value;
}

abstract class Underscores extends EventDispatcher {
  abstract x: number;
  abstract y: number;
  abstract width: number;
  abstract height: number;
  abstract rotation: number;
  abstract visible: boolean;
  abstract name: string;
  abstract scaleX: number;
  abstract scaleY: number;
  abstract alpha: number;
  abstract mouseX: number;
  abstract mouseY: number;
  abstract root: unknown;
  abstract parent: unknown;
  abstract getBounds(): { isEmpty(): boolean };

  get _x(): number {
    return this.x;
  }
  set _x(value: number) {
    this.x = value;
  }

  get _y(): number {
    return this.y;
  }
  set _y(value: number) {
    this.y = value;
  }

  get _width(): number {
    return this.width;
  }
  set _width(value: number) {
    setSize(this, 'width', value);
  }

  get _height(): number {
    return this.height;
  }
  set _height(value: number) {
    setSize(this, 'height', value);
  }

  get _rotation(): number {
    return this.rotation;
  }
  set _rotation(value: number) {
    this.rotation = value;
  }

  get _visible(): boolean {
    return this.visible;
  }
  set _visible(value: boolean) {
    this.visible = value;
  }

  get _name(): string {
    return this.name;
  }
  set _name(value: string) {
    if (value && typeof value === 'object') makeField(this, '_name', value);
    else this.name = value;
  }

  get _xscale(): number {
    return toPercent(this.scaleX);
  }
  set _xscale(value: number) {
    this.scaleX = value / 100;
  }

  get _yscale(): number {
    return toPercent(this.scaleY);
  }
  set _yscale(value: number) {
    this.scaleY = value / 100;
  }

  get _alpha(): number {
    return toPercent(this.alpha);
  }
  set _alpha(value: number) {
    this.alpha = value / 100;
  }

  get _xmouse(): number {
    return this.mouseX;
  }

  get _ymouse(): number {
    return this.mouseY;
  }

  get _root(): unknown {
    return this.root;
  }
  set _root(value: unknown) {
    makeField(this, '_root', value);
  }

  get _parent(): unknown {
    return this.parent;
  }
  set _parent(value: unknown) {
    makeField(this, '_parent', value);
  }
}

/** The accessors, without their types. Those come from an interface, which a subclass may redeclare as it likes. */
export const WithUnderscores = Underscores as unknown as abstract new () => EventDispatcher;
