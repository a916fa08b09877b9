import { MovieClip } from '../../display/movie-clip.js';
import type { Character } from '../../display/timeline/layer.js';
import type { Timeline } from '../../display/timeline/timeline.js';
import type { Order } from '../../display/tree/construction.js';
import { clipSymbols, orderOf } from '../../display/tree/symbols.js';
import { library } from '../library.js';
import { importTimeline, reachableLabels, type FileTimeline } from './import-timeline.js';
import type { ChildDescription, SymbolDescription } from './types.js';

export interface ClipCharacterOptions {
  /** Called on each new clip before it has its timeline, as to give it a `scale9Grid`. */
  readonly prepare?: (clip: MovieClip) => void;
}

/** A symbol of an art file that has a timeline. It is compiled when the first clip is made. */
export class ClipCharacter implements Character {
  readonly kind = 'MovieClip';
  /** Fills a new clip. */
  readonly build: (clip: MovieClip) => void;
  readonly #read: () => FileTimeline;
  readonly #libraryIds = new Set<string>();
  #timeline: Timeline | null = null;
  #description: SymbolDescription | null = null;

  /** `name` is empty for the main timeline and for a symbol that has none. */
  constructor(
    readonly name: string,
    read: () => FileTimeline,
    { prepare }: ClipCharacterOptions = {},
  ) {
    this.#read = read;
    this.build = (clip) => {
      prepare?.(clip);
      clip.timeline = this.#timeline ??= importTimeline(read());
    };
  }

  /** A class that it is bound to in the library counts wherever it is made, inside other symbols too. */
  order(): Order<MovieClip> {
    for (const id of this.#libraryIds) {
      const entry = clipSymbols.get(id);
      if (entry?.type && entry.build === this.build) return orderOf(entry, MovieClip);
    }
    return orderOf({ id: this.name, build: this.build, type: null }, MovieClip);
  }

  define(id: string): void {
    library.define(id, this.build);
    this.#libraryIds.add(id);
  }

  describe(): SymbolDescription {
    if (this.#description) return this.#description;
    const found = this.#read();
    let children: readonly ChildDescription[] | undefined;
    return (this.#description = {
      name: this.name,
      kind: this.kind,
      totalFrames: Math.max(1, found.totalFrames),
      labels: reachableLabels(found),
      get children() {
        return (children ??= namedChildren(found));
      },
    });
  }
}

function describeCharacter(character: Character): SymbolDescription {
  if (character instanceof ClipCharacter) return character.describe();
  return { name: '', kind: character.kind, totalFrames: 1, labels: [], children: [] };
}

function namedChildren({ layers }: FileTimeline): ChildDescription[] {
  const byName = new Map<string, Map<unknown, ChildDescription>>();
  for (const { name, frame, character } of layers.flatMap(({ keyframes }) => keyframes)) {
    if (!name || !character) continue;
    const known = byName.get(name) ?? byName.set(name, new Map()).get(name)!;
    const what = character instanceof ClipCharacter ? character : character.kind;
    if (frame < (known.get(what)?.frame ?? Infinity))
      known.set(what, { name, frame, symbol: describeCharacter(character) });
  }
  return [...byName.values()].flatMap((known) => [...known.values()]);
}
