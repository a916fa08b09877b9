import type { MovieClip } from '../../display/movie-clip.js';
import type { Character } from '../../display/timeline/layer.js';
import { construct } from '../../display/tree/construction.js';
import { ArgumentError, checkNames, describeValue, listNames } from '../../platform/errors.js';
import { ClipCharacter } from './clip-character.js';
import type { ArtFile, ArtTypes } from './types.js';

/** By name: what defines each in the library, under the id that it is given. */
type Definers = ReadonlyMap<string, (id: string) => void>;

/** What a reader has found in a file. */
export interface ArtContents extends Pick<ArtFile, 'frameRate' | 'width' | 'height' | 'backgroundColor'> {
  /** The file's name, for errors. */
  readonly name: string;
  readonly main: ClipCharacter;
  /** One that is no clip is made as the only child of a clip. */
  readonly symbols: ReadonlyMap<string, Character>;
  readonly bitmaps?: Definers;
  readonly sounds?: Definers;
  /** Called by `addToLibrary`, for what goes elsewhere, as fonts do. */
  entering?(): void;
  /** Called whenever they are asked for, so that finding them need not delay the first picture. */
  warnings(): readonly string[];
}

const NONE: Definers = /* @__PURE__ */ new Map();

function asClip(name: string, character: Character): ClipCharacter {
  if (character instanceof ClipCharacter) return character;
  const layers = [{ depth: 1, keyframes: [{ frame: 1, character }] }];
  return new ClipCharacter(name, () => ({ totalFrames: 1, layers }));
}

export function createArtFile<Types extends ArtTypes>(contents: ArtContents): ArtFile<Types> {
  const { main, frameRate, width, height, backgroundColor, bitmaps = NONE, sounds = NONE } = contents;
  const clips = new Map([...contents.symbols].map(([name, character]) => [name, asClip(name, character)]));
  const find = (name?: string | null): ClipCharacter => {
    const found = name == null ? main : clips.get(name);
    if (found) return found;
    throw new ArgumentError(`${contents.name} has no symbol ${describeValue(name)}; ${listNames(clips.keys())}`);
  };
  const file: ArtFile = {
    symbols: Object.freeze([...clips.keys()]),
    bitmaps: Object.freeze([...bitmaps.keys()]),
    sounds: Object.freeze([...sounds.keys()]),
    get warnings() {
      return contents.warnings();
    },
    frameRate,
    width,
    height,
    backgroundColor,
    create: (name?: string | null): MovieClip => construct(find(name).order()),
    describe: (name) => find(name).describe(),
    addToLibrary(options = {}) {
      checkNames("addToLibrary's options", options, ['prefix', 'main']);
      const { prefix = '' } = options;
      for (const [name, clip] of clips) if (prefix + name) clip.define(prefix + name);
      for (const [name, define] of [...bitmaps, ...sounds]) define(prefix + name);
      if (options.main !== undefined) main.define(options.main);
      contents.entering?.();
      return file;
    },
  };
  return file as unknown as ArtFile<Types>;
}
