import { Slips } from '../sheets/atlas.js';
import { placeName } from './rig.js';

const MAX_WARNINGS = 200;

/** What an export has that is not drawn. Each problem is named once for a symbol, where it is first met. */
export class Warnings {
  /** For what concerns a whole file. */
  readonly slips = new Slips();
  readonly #found = new Map<string, string>();
  #more = false;

  add(problem: string, symbol: string, index?: number): void {
    const key = `${problem}\n${symbol}`;
    if (this.#found.has(key)) return;
    if (this.#found.size < MAX_WARNINGS) this.#found.set(key, `in ${placeName(symbol, index)}, ${problem}`);
    else this.#more = true;
  }

  list(): string[] {
    return [...this.slips.list(), ...this.#found.values(), ...(this.#more ? ['and more'] : [])];
  }
}
