import { BitReader } from '../bit-reader.js';
import { checkLimit } from '../limits.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';
import { Abc, qualified, type AbcClass, type Multiname } from './abc.js';
import { commandOf, type FrameScript } from './commands.js';
import { BuiltIn, Method, MethodScan, type Instance } from './method-scan.js';
import { UNKNOWN } from './scan.js';

/** What a symbol's class would do to its timeline. */
export interface ClassScript {
  /** By frame, from 1. */
  readonly frames: ReadonlyMap<number, FrameScript>;
  /** Its constructor, or that of a base class, has code besides `addFrameScript`. */
  readonly skipped: boolean;
}

/** Classes can share their code, so a small file could otherwise ask for any amount of reading. */
const MAX_STEPS = 20_000_000;
const STEPS_TO_OPEN_A_METHOD = 40;
const STEPS_FOR_AN_ENTRY = 10;
const MAX_BASE_CLASSES = 64;
const UNREAD: FrameScript = { commands: [], skipped: true };

/** The frame scripts of a file's ActionScript 3 classes. */
export class ClassScripts {
  readonly #classes = new Map<string, AbcClass>();
  #steps = 0;

  /** Takes a file's tags, of which it reads the DoABC ones. */
  constructor(tags: Iterable<Tag>) {
    for (const { code, body } of tags) {
      if (code !== Code.DoABC && code !== Code.DoABC1) continue;
      const reader = new BitReader(body);
      if (code === Code.DoABC) void [reader.u32(), reader.string()]; // Flags and a name.
      for (const type of new Abc(reader.bytes(), () => this.#spend(STEPS_FOR_AN_ENTRY)).classes) {
        if (!this.#classes.has(type.name)) this.#classes.set(type.name, type);
      }
    }
  }

  /** `className` is as SymbolClass has it. A class that is not in the file has no scripts. */
  of(className: string): ClassScript {
    const lineage = this.#lineageOf(className.replace('::', '.'));
    const member = (name: Multiname): unknown => this.#memberOf(lineage, name);
    const frames = new Map<number, FrameScript>();
    let skipped = false;

    const addFrameScripts = (pairs: readonly unknown[]): void => {
      for (let i = 0; i + 1 < pairs.length; i += 2) {
        const [index, script] = [pairs[i] as number, pairs[i + 1]];
        if (!Number.isInteger(index)) skipped = true;
        else if (script === null) frames.delete(index + 1);
        else frames.set(index + 1, this.#scriptOf(script, { member }));
      }
    };
    let constructed = 0;
    const construct = (level: number): void => {
      if (level >= lineage.length || level < constructed) return;
      constructed++;
      const { file, constructorMethod } = lineage[level];
      const constructBase = (): void => construct(level + 1);
      const scan = this.#scan(new Method(file, constructorMethod, true), { member, constructBase, addFrameScripts });
      if (scan.skipped || scan.commands.length > 0) skipped = true;
    };
    construct(0);
    return { frames, skipped };
  }

  /** The class, then each base class that is in the file. */
  #lineageOf(className: string): AbcClass[] {
    const lineage: AbcClass[] = [];
    for (let type = this.#classes.get(className); type && !lineage.includes(type);) {
      checkLimit(lineage.length, MAX_BASE_CLASSES, 'a class has more base classes than #');
      lineage.push(type);
      const { name = '', spaces = [] } = type.base ?? {};
      this.#spend(spaces.length);
      type = spaces.map((space) => this.#classes.get(qualified(space, name))).find(Boolean);
    }
    return lineage;
  }

  #memberOf(lineage: readonly AbcClass[], { name, spaces }: Multiname): unknown {
    for (const { traits, file } of lineage) {
      const named = traits.get(name) ?? [];
      this.#spend(1 + named.length * spaces.length);
      const trait = named.find(({ space }) => spaces.includes(space));
      if (trait) return trait.method === null ? UNKNOWN : new Method(file, trait.method, true);
    }
    this.#spend(spaces.length);
    return spaces.includes('') ? new BuiltIn(name) : UNKNOWN;
  }

  #scriptOf(script: unknown, instance: Instance): FrameScript {
    if (script instanceof Method) return this.#scan(script, instance);
    // As in `addFrameScript(9, stop)`.
    const command = script instanceof BuiltIn && commandOf(script.name, []);
    return command ? { commands: [command], skipped: false } : UNREAD;
  }

  #scan(method: Method, instance: Instance): FrameScript {
    const scan = new MethodScan(method, instance);
    this.#spend(STEPS_TO_OPEN_A_METHOD + scan.code.left);
    scan.run(() => scan.step());
    return { commands: scan.commands, skipped: scan.skipped };
  }

  #spend(steps: number): void {
    checkLimit((this.#steps += steps), MAX_STEPS, 'its frame scripts take more steps to read than #');
  }
}
