/** The built-in kind of a value, such as `Date` or `Object`. Unlike `instanceof`, it holds across frames and sandboxes. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** The properties that a class gives both a getter and a setter, which Flash saves along with an object's own. */
export function accessorNames(object: object): string[] {
  const names = new Set<string>();
  for (let at = Object.getPrototypeOf(object); at && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at)) {
    for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (get && set && !Object.hasOwn(object, name)) names.add(name);
    }
  }
  return [...names];
}

/** Not an assignment, so that a field called `__proto__` stays a field. */
export function defineField(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
}
