/** The name of an object's class, or of the nearest class above it that has one. */
export function className(object: object): string {
  let prototype = Object.getPrototypeOf(object) as object;
  while (!prototype.constructor.name) prototype = Object.getPrototypeOf(prototype) as object;
  return prototype.constructor.name;
}
