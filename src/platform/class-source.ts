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

const constructorTexts = /* @__PURE__ */ new WeakMap<object, string>();

/** What the constructors of a class, and of those that it extends, do after calling `super`. */
export function constructorSource(type: object): string {
  let text = constructorTexts.get(type);
  if (text === undefined) {
    text = classSource(type).split('super(').slice(1).map(restOfBlock).join(';');
    constructorTexts.set(type, text);
  }
  return text;
}

function restOfBlock(code: string): string {
  let depth = 0;
  for (const { 0: brace, index } of code.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth < 0) return code.slice(0, index);
  }
  return code;
}

/** The places where code reads or writes `this.name`, each as the operator that writes to it, or '' for a read. */
export function usesOf(code: string, name: string): string[] {
  if (!/^\w+$/.test(name) || !code.includes(`this.${name}`)) return [];
  const use = new RegExp(`(\\+\\+|--)?this\\.${name}\\b\\s*(\\+\\+|--|[-+*/%|&^?]{0,2}=(?!=))?`, 'g');
  return Array.from(code.matchAll(use), ([, before, after]) => before ?? after ?? '');
}
