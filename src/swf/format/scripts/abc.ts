import { BitReader, decodeString } from '../bit-reader.js';

// The tables of an ActionScript 3 bytecode file, as in Adobe's AVM2 overview: only what leads to frame scripts is kept.

/** One name in one or more namespaces. The public namespace is '', and a package's is the package's name. */
export interface Multiname {
  readonly name: string;
  readonly spaces: readonly Namespace[];
}

/** A private one is equal only to itself. */
type Namespace = string | object;

/** A property or method of a class's instances. */
export interface Trait {
  readonly space: Namespace;
  /** Null unless it is a method. */
  readonly method: number | null;
}

export interface AbcClass {
  /** With its package, as in `art.Hero`. */
  readonly name: string;
  readonly base: Multiname | null;
  readonly constructorMethod: number;
  /** By name. */
  readonly traits: ReadonlyMap<string, readonly Trait[]>;
  readonly file: Abc;
}

const PRIVATE_NAMESPACE = 0x05;
const PUBLIC_NAMESPACES = [0x08, 0x16];
const HAS_OPTIONAL = 0x08;
const HAS_PARAMETER_NAMES = 0x80;
const HAS_PROTECTED_NAMESPACE = 0x08;
const HAS_METADATA = 0x40;
const [SLOT, METHOD, CONSTANT] = [0, 1, 6];

export const qualified = (space: Namespace, name: string): string => (space ? `${space as string}.${name}` : name);

/** One DoABC tag's code. Index 0 of each pool means "none". */
export class Abc {
  readonly classes: AbcClass[] = [];
  /** By method. */
  readonly bodies = new Map<number, Uint8Array>();
  readonly integers: (number | undefined)[];
  readonly unsigned: (number | undefined)[];
  readonly doubles: (number | undefined)[];
  readonly strings: (string | undefined)[];
  /** Null for a name that is worked out as the code runs. */
  readonly names: (Multiname | null | undefined)[];
  readonly #reader: BitReader;

  /** `countEntry` is called before each entry of a table is read, and throws if there are too many. */
  constructor(
    bytes: Uint8Array,
    readonly countEntry: () => void,
  ) {
    const reader = (this.#reader = new BitReader(bytes));
    reader.u32(); // The version.
    this.integers = this.#pool(() => this.#number() | 0);
    this.unsigned = this.#pool(() => this.#number());
    this.doubles = this.#pool(() => new DataView(bytes.buffer).getFloat64(reader.bytes(8).byteOffset, true));
    this.strings = this.#pool(() => decodeString(reader.bytes(this.#number())));
    const spaces = this.#pool(() => this.#readNamespace());
    const space = (): Namespace => spaces[this.#number()] ?? {};
    const sets = this.#pool(() => this.#list(space));
    this.names = this.#pool(() => this.#readName(space, sets));
    this.#list(() => this.#skipSignature());
    this.#list(() => {
      this.#number(); // The name of a piece of metadata, then its keys and values.
      this.#skipNumbers(this.#number() * 2);
    });
    this.classes = this.#list(() => this.#readInstance());
    const skipInitialiser = (): unknown => [this.#number(), this.#readTraits()];
    this.classes.forEach(skipInitialiser);
    this.#list(skipInitialiser); // Those of scripts.
    this.#list(() => this.#readBody());
  }

  #number(): number {
    return this.#reader.encodedU32();
  }

  #skipNumbers(count: number): void {
    while (count-- > 0) this.#number();
  }

  #list<Entry>(read: () => Entry, count = this.#number()): Entry[] {
    const entries: Entry[] = [];
    while (entries.length < count) {
      this.countEntry();
      entries.push(read());
    }
    return entries;
  }

  #pool<Entry>(read: () => Entry): (Entry | undefined)[] {
    return [undefined, ...this.#list(read, this.#number() - 1)];
  }

  #readNamespace(): Namespace {
    const kind = this.#reader.u8();
    const name = this.strings[this.#number()] ?? '';
    if (kind === PRIVATE_NAMESPACE) return {};
    return PUBLIC_NAMESPACES.includes(kind) ? name : `${kind}:${name}`;
  }

  #readName(space: () => Namespace, sets: readonly (Namespace[] | undefined)[]): Multiname | null {
    const kind = this.#reader.u8();
    const name = (): string => this.strings[this.#number()] ?? '*';
    if (kind === 0x07 || kind === 0x0d) return { spaces: [space()], name: name() };
    if (kind === 0x09 || kind === 0x0e) return { name: name(), spaces: sets[this.#number()] ?? [] };
    if ([0x0f, 0x10, 0x1b, 0x1c, 0x1d].includes(kind)) this.#number();
    else if (kind !== 0x11 && kind !== 0x12) throw new SyntaxError(`a name in its ActionScript is of kind ${kind}`);
    if (kind === 0x1d) this.#skipNumbers(this.#number()); // The types of a Vector.
    return null;
  }

  #skipSignature(): void {
    const parameters = this.#number();
    this.#skipNumbers(parameters + 2); // Their types, the result's and a name.
    const flags = this.#reader.u8();
    if (flags & HAS_OPTIONAL) this.#list(() => [this.#number(), this.#reader.u8()]);
    if (flags & HAS_PARAMETER_NAMES) this.#skipNumbers(parameters);
  }

  #readInstance(): AbcClass {
    const own = this.names[this.#number()];
    const base = this.names[this.#number()] ?? null;
    if (this.#reader.u8() & HAS_PROTECTED_NAMESPACE) this.#number();
    this.#skipNumbers(this.#number()); // Interfaces.
    const name = own ? qualified(own.spaces[0], own.name) : '';
    return { name, base, constructorMethod: this.#number(), traits: this.#readTraits(), file: this };
  }

  #readTraits(): Map<string, Trait[]> {
    const traits = new Map<string, Trait[]>();
    for (let count = this.#number(); count > 0; count--) {
      this.countEntry();
      const own = this.names[this.#number()];
      const flags = this.#reader.u8();
      const kind = flags & 15;
      this.#number(); // Its slot.
      const index = this.#number();
      if ((kind === SLOT || kind === CONSTANT) && this.#number()) this.#reader.u8(); // A first value.
      if (flags & HAS_METADATA) this.#skipNumbers(this.#number());
      if (!own) continue;
      const trait = { space: own.spaces[0], method: kind === METHOD ? index : null };
      if (!traits.get(own.name)?.push(trait)) traits.set(own.name, [trait]);
    }
    return traits;
  }

  #readBody(): void {
    const method = this.#number();
    this.#skipNumbers(4); // The sizes of its stacks.
    this.bodies.set(method, this.#reader.bytes(this.#number()));
    this.#skipNumbers(this.#number() * 5); // Exception handlers.
    this.#readTraits();
  }
}
