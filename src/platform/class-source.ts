// Where ActionScript and JavaScript give one name two meanings, an object cannot say which its author meant, but the
// text of its class can. Only the names of members are looked for, since minifiers keep those.

const texts = /* @__PURE__ */ new WeakMap<object, string>();

/** The source of a function or a class, whatever `toString` it has of its own. */
export function sourceOf(code: unknown): string {
  return typeof code === 'function' ? Function.prototype.toString.call(code) : '';
}

/** The source of a class and of those that it extends. */
export function classSource(type: object): string {
  let text = texts.get(type);
  if (text === undefined) {
    const base: unknown = Object.getPrototypeOf(type);
    texts.set(type, (text = sourceOf(type) + (typeof base === 'function' ? classSource(base) : '')));
  }
  return text;
}
