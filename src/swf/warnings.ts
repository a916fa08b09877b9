import { MAIN_TIMELINE, type Movie } from './format/movie.js';
import type { TracksById } from './format/nesting.js';

const MAX_WARNINGS = 10_000;
const MAX_NAME_LENGTH = 200;

const quoted = (name: string): string => JSON.stringify(name.slice(0, MAX_NAME_LENGTH));

interface Note {
  readonly id: number;
  readonly message: string;
  readonly frame?: number;
}

/** What is skipped in a file. Most characters have no name, so each is told by the way to it from one that has. */
export class Warnings {
  readonly #notes = new Map<string, Note>();
  readonly #names = new Map<number, string>();
  #overflowed = false;
  #list: readonly string[] | null = null;

  constructor({ exports }: Movie) {
    for (const [name, id] of exports) this.#names.set(id, `the symbol ${quoted(name)}`);
    const documentClass = [...exports].find(([, id]) => id === MAIN_TIMELINE)?.[0];
    this.#names.set(MAIN_TIMELINE, `the main timeline${documentClass ? ` (${quoted(documentClass)})` : ''}`);
  }

  readonly add = (id: number, message: string, frame?: number): void => {
    const key = `${id} ${frame} ${message}`;
    if (this.#notes.has(key)) return;
    if (this.#notes.size < MAX_WARNINGS) this.#notes.set(key, { id, message, frame });
    else this.#overflowed = true;
    this.#list = null;
  };

  readonly nameOf = (id: number): string => this.#names.get(id) ?? `the character ${id}`;

  list(tracks: TracksById): readonly string[] {
    if (this.#list) return this.#list;
    const ways = this.#findWays(tracks);
    const lines = [...this.#notes.values()].map(
      ({ id, message, frame }) => `In ${ways.get(id) ?? this.nameOf(id)}${frame ? `, frame ${frame}` : ''}: ${message}`,
    );
    if (this.#overflowed) lines.push(`There are more than these ${MAX_WARNINGS} warnings`);
    return (this.#list = Object.freeze(lines));
  }

  /** Breadth first, so each way is the shortest. A Map's iterator visits what is added on the way. */
  #findWays(tracks: TracksById): Map<number, string> {
    const ways = new Map(this.#names);
    for (const [id, way] of ways) {
      for (const keys of tracks.get(id) ?? []) {
        for (const { frame, look } of keys) {
          if (!look || ways.has(look.id)) continue;
          ways.set(look.id, `${way}, frame ${frame} > ${look.name ? quoted(look.name) : `character ${look.id}`}`);
        }
      }
    }
    return ways;
  }
}
