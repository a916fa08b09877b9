import { checkLimit } from '../limits.js';
import { MAIN_TIMELINE, type Movie } from '../movie.js';
import { readScenes, type NamedFrame } from '../scenes.js';
import * as Code from '../tag-codes.js';
import { tagsByFrame } from '../tags-by-frame.js';
import { readActions } from './avm1.js';
import { ClassScripts } from './avm2.js';
import type { FrameCommand, FrameScript } from './commands.js';
import { MoveFinder, type Move } from './moves.js';

/** Names what is left out of a timeline: in one frame, or else in the whole symbol. */
export type SkipListener = (message: string, frame?: number) => void;

const MAX_SCENES = 1000;

/** The scripts of a file, in either bytecode, as moves of playheads. */
export class FrameScripts {
  /** As in Flash, a file has one bytecode, and tags of the other count for nothing. */
  readonly #classes: ClassScripts | null;

  constructor(readonly movie: Movie) {
    this.#classes = movie.isAs3 ? new ClassScripts(movie.reels.get(MAIN_TIMELINE)!.tags) : null;
  }

  /** By frame, from 1, for a sprite or the main timeline. `labels` are in order of frame. */
  movesOf(id: number, totalFrames: number, labels: readonly NamedFrame[], skip: SkipListener): Map<number, Move> {
    const { isAs3 } = this.movie;
    // The compilers of ActionScript 2 have counted the scenes in already.
    const scenes = isAs3 && id === MAIN_TIMELINE ? this.#readScenes() : [];
    const finder = new MoveFinder({ totalFrames, labels, scenes, ignoresCase: !isAs3 });
    const moves = new Map<number, Move>();
    const honoured = new Map<number, FrameCommand[]>();
    for (const [frame, { commands, skipped }] of isAs3 ? this.#classScripts(id, skip) : this.#actions(id)) {
      if (frame < 1 || frame > totalFrames) continue;
      // Half a script can do harm, such as a stop() whose play() was to come from a listener.
      if (skipped) skip(`its script is not run${mention(commands.at(-1))}`, frame);
      else for (const command of commands) if (!honoured.get(frame)?.push(command)) honoured.set(frame, [command]);
    }
    for (const [frame, commands] of honoured) {
      const move = finder.find(commands, frame, (what) => skip(`its script goes to ${what}, which is missing`, frame));
      if (move) moves.set(frame, move);
    }
    return moves;
  }

  #classScripts(id: number, skip: SkipListener): ReadonlyMap<number, FrameScript> {
    const name = this.movie.classNames.get(id);
    if (name === undefined) return new Map();
    const { frames, skipped } = this.#classes!.of(name);
    if (skipped) skip(`the constructor of its class ${JSON.stringify(name)} is not run`);
    return frames;
  }

  /** A frame can have several. */
  *#actions(id: number): Generator<[number, FrameScript]> {
    for (const [frame, { body }] of tagsByFrame(this.movie.reels.get(id)!, Code.DoAction)) {
      yield [frame, readActions(body)];
    }
  }

  #readScenes(): NamedFrame[] {
    const tag = this.movie.reels
      .get(MAIN_TIMELINE)!
      .tags.find(({ code }) => code === Code.DefineSceneAndFrameLabelData);
    const scenes = tag ? readScenes(tag.body, this.movie.tally).scenes : [];
    checkLimit(scenes.length, MAX_SCENES, 'it has more scenes than #');
    return scenes;
  }
}

/** Tells the reader of a warning why a clip that stopped in Flash plays on. */
function mention(command: FrameCommand | undefined): string {
  if (!command) return '';
  return `, because it has other code besides ${command.type}(${'frame' in command ? JSON.stringify(command.frame) : ''})`;
}
