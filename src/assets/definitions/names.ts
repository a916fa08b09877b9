import { describeValue } from '../../platform/errors.js';
import { library } from '../library.js';
import { builtInClasses } from './built-ins.js';
import { symbolClass, symbolId } from './symbol-classes.js';

/** A class found by its name, whose constructor's arguments the compiler cannot know. */
export type Definition<Instance = object> = new (...args: unknown[]) => Instance;

/** Flash writes `a.b::C`, and also reads `a.b.C`. */
const dotted = (name: string): string => name.replace('::', '.');
const qualified = (name: string): string => (name.includes('::') ? name : name.replace(/\.([^.]+)$/, '::$1'));

class ClassNames {
  readonly #classes = new Map<string, object>();
  readonly #names = new WeakMap<object, string>();

  constructor() {
    for (const [name, type] of builtInClasses()) this.add(name, type);
    for (const name of ['int', 'uint']) this.#classes.set(name, Number);
  }

  add(name: string, type: object): string {
    this.#classes.set(dotted(name), type);
    this.#names.set(type, qualified(name));
    return qualified(name);
  }

  find(name: string): object | undefined {
    return symbolClass(name) ?? symbolClass(dotted(name)) ?? this.#classes.get(dotted(name));
  }

  /** A class that has no name yet gets its own, with a number if another has that, as after minifying. */
  nameOf(type: object): string {
    const known = this.#names.get(type);
    if (known !== undefined && this.find(known) === type) return known;
    const id = symbolId(type);
    if (id !== undefined) return this.find(qualified(id)) === type ? qualified(id) : id;
    const own = (type as { name?: string }).name || 'Class';
    let name = own;
    for (let count = 2; library.has(name) || this.#classes.has(name); count++) name = `${own}$${count}`;
    return this.add(name, type);
  }
}

let classNames: ClassNames | undefined;
const names = (): ClassNames => (classNames ??= new ClassNames());

/**
 * Gives a class the name by which `getDefinitionByName` finds it and `getQualifiedClassName` reports it.
 * @example
 * registerClassAlias('levels.Cave', Cave);
 */
export function registerClassAlias(name: string, type: abstract new (...args: never[]) => unknown): void {
  if (typeof name !== 'string' || !name || typeof type !== 'function') {
    throw new TypeError(
      `registerClassAlias takes a name and a class; got ${describeValue(name)}, ${describeValue(type)}`,
    );
  }
  names().add(name, type);
}

/**
 * The class of a library symbol, bitmap or sound, one named by `registerClassAlias` or `getQualifiedClassName`, or one
 * of Flash's display, geometry, text, sound, filter and input classes. Throws a `ReferenceError` if there is none.
 * @example
 * const Level = getDefinitionByName<MovieClip>(`Level${number}`);
 * stage.addChild(new Level());
 */
export function getDefinitionByName<Instance = object>(name: string): Definition<Instance> {
  const type = names().find(String(name));
  if (type) return type as Definition<Instance>;
  throw new ReferenceError(
    `No class is called ${describeValue(name)}. Define it in the library, or name it with registerClassAlias`,
  );
}

function classOf(value: NonNullable<unknown>): object {
  if (typeof value === 'function') return value.prototype ? value : Function;
  return (Object.getPrototypeOf(value) as { constructor?: object } | null)?.constructor ?? Object;
}

/** The name of a class, or of a value's class, such as `flash.display::Sprite`. `getDefinitionByName` takes it back. */
export function getQualifiedClassName(value: unknown): string {
  if (value == null) return value === null ? 'null' : 'void';
  // Flash holds a whole number of up to 29 bits as an int.
  if (typeof value === 'number' && Object.is((value << 3) >> 3, value)) return 'int';
  return names().nameOf(classOf(value));
}

/** The name of the class that a class, or a value's class, extends. Null for `Object`. */
export function getQualifiedSuperclassName(value: unknown): string | null {
  if (value == null) return null;
  const above: unknown = Object.getPrototypeOf((classOf(value) as { prototype: object }).prototype);
  return above ? names().nameOf((above as object).constructor) : null;
}
