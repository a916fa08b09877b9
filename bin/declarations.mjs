/** How every file that the command writes begins. */
export const SIGNATURE = '// Written by `clipstage types`';

/** The type names that the declarations themselves use. */
export const RESERVED = ['Clip', 'Object', 'Omit', 'Readonly'];
const LONGEST_NAME = 60;

/** A string literal that can also stand in a line comment. What cannot be seen is escaped. */
function quote(text) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (letter) => letter.split('').map(escape).join(''));
}

/** The Latin letters and digits of any text, as the name of a type: `big-boss` gives `BigBoss`. */
export function typeName(text, fallback) {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? [];
  const name = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  return (/^[A-Z]/.test(name) ? name : fallback + name).slice(0, LONGEST_NAME);
}

/** A class is known by its name without its package. */
const nameOfSymbol = (name) => typeName(name.replace(/^(?:[a-z_]\w*\.)+(?=[A-Z])/, ''), 'Symbol');
const union = (types) => [...new Set(types)].join(' | ') || 'never';

function members(entries, indent) {
  if (entries.length === 0) return 'object';
  return `{\n${entries.map(([name, type]) => `${indent}  ${quote(name)}: ${type};\n`).join('')}${indent}}`;
}

/** Gives each clip symbol a type of its own name. */
class ClipTypes {
  /** By description. A map goes on to what is added while it is walked, so nesting needs no recursion. */
  #names = new Map();
  #taken = new Set(RESERVED);
  #counts = new Map();

  /** `wanted`, or if that is taken, it with a number. */
  claim(wanted) {
    let name = wanted;
    let count = this.#counts.get(wanted) ?? 1;
    while (this.#taken.has(name)) name = `${wanted}_${++count}`;
    this.#counts.set(wanted, count);
    this.#taken.add(name);
    return name;
  }

  nameOf(symbol, wanted) {
    if (!this.#names.has(symbol)) this.#names.set(symbol, this.claim(wanted));
    return this.#names.get(symbol);
  }

  *declarations() {
    for (const [symbol, name] of this.#names) {
      const children = new Map();
      for (const child of symbol.children) {
        children.set(child.name, [...(children.get(child.name) ?? []), this.#typeOfChild(child, name)]);
      }
      const labels = union(symbol.labels.map((label) => quote(label.name)));
      const entries = [...children].map(([child, types]) => [child, union(types)]);
      yield `export type ${name} = Clip<${labels}, ${members(entries, '')}>;`;
    }
  }

  #typeOfChild({ name, symbol }, parent) {
    if (symbol.kind !== 'MovieClip') return `clipstage.${symbol.kind}`;
    const isBare = symbol.labels.length === 0 && symbol.children.length === 0;
    if (isBare && !this.#names.has(symbol)) return 'Clip';
    return this.nameOf(symbol, typeName(`${parent} ${name}`, ''));
  }
}

/** TypeScript for a loaded art file. `name` is that of the type to give to its loader. */
export function writeDeclarations(art, fileName, wanted) {
  const types = new ClipTypes();
  const name = types.claim(wanted);
  const symbols = art.symbols.map((symbol) => [symbol, types.nameOf(art.describe(symbol), nameOfSymbol(symbol))]);
  const main = types.nameOf(art.describe(), 'MainTimeline');
  return `${SIGNATURE} from ${quote(fileName)}. Run it again after each export; edits are lost.
import type * as clipstage from 'clipstage';

/** A named child is also a property of its parent, unless every clip has a member of that name. */
type Clip<Label extends string = never, Children = object> = clipstage.ArtClip<Label, Children> &
  Readonly<Omit<Children, keyof clipstage.MovieClip | keyof Object | '__proto__'>>;

export interface ${name} {
  main: ${main};
  symbols: ${members(symbols, '  ')};
}

${[...types.declarations()].join('\n\n')}
`;
}
