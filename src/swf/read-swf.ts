import { createArtFile } from '../assets/art-file/art-file.js';
import type { ClipCharacter } from '../assets/art-file/clip-character.js';
import type { ArtFile, ArtFileOptions } from '../assets/art-file/types.js';
import { library } from '../assets/library.js';
import type { Character } from '../display/timeline/layer.js';
import { heightOf, widthOf } from '../geom/box.js';
import { blaming } from '../pixels/codecs/file-text.js';
import type { LoadedBytes } from '../pixels/codecs/load-bytes.js';
import { LoadError } from '../pixels/codecs/load-error.js';
import type { SwfFile } from './characters.js';
import { CutShort } from './format/bit-reader.js';
import { openMovie } from './format/container.js';
import { MAIN_TIMELINE, type Movie } from './format/movie.js';
import { checkNesting } from './format/nesting.js';
import { readOutline } from './format/outline.js';
import { isClassHolder, reportUnreadTags } from './format/unread-tags.js';
import { readCharacters } from './readers.js';
import { Cast } from './symbols/cast.js';
import { Warnings } from './warnings.js';

type Definers = Map<string, (id: string) => void>;

/** Sorts what a file exports by the part of the library that takes it. */
function sortExports(
  file: SwfFile,
  cast: Cast,
): { symbols: Map<string, Character>; bitmaps: Definers; sounds: Definers } {
  const sorted = {
    symbols: new Map<string, Character>(),
    bitmaps: new Map() as Definers,
    sounds: new Map() as Definers,
  };
  for (const [name, id] of file.movie.exports) {
    const character = file.characters.get(id);
    if (character?.kind === 'bitmap') {
      sorted.bitmaps.set(name, (libraryId) => {
        const bitmap = cast.bitmap(id);
        if (bitmap) library.defineBitmap(libraryId, bitmap);
      });
    } else if (character?.kind === 'sound') {
      sorted.sounds.set(name, (libraryId) =>
        cast.attempt(id, () => library.defineSound(libraryId, character.source())),
      );
    } else if (cast.find(id) && !isClassHolder(name)) {
      sorted.symbols.set(name, cast.find(id)!);
    } else if (!file.movie.definitions.has(id)) {
      file.warn(id, 'it is left out, since the file names it and lacks it');
    }
  }
  return sorted;
}

function registerFonts({ characters, movie }: SwfFile, cast: Cast): void {
  const names = new Map<number, string[]>();
  for (const [name, id] of movie.exports) if (!names.get(id)?.push(name)) names.set(id, [name]);
  for (const [id, character] of characters) {
    if (character.kind === 'font') cast.attempt(id, () => character.register(names.get(id) ?? []));
  }
}

async function readArtFile(name: string, movie: Movie, { ownFrameRate }: ArtFileOptions): Promise<ArtFile> {
  const warnings = new Warnings(movie);
  const file: SwfFile = { name, movie, characters: new Map(), warn: warnings.add };
  const outline = readOutline(movie, file.warn);
  checkNesting(outline.tracks, warnings.nameOf);
  reportUnreadTags(movie, file.warn);
  await readCharacters(file);
  const { frameRate, bounds, backgroundColor } = movie;
  const cast = new Cast(file, outline, ownFrameRate ? frameRate : undefined);
  return createArtFile({
    name,
    main: cast.find(MAIN_TIMELINE) as ClipCharacter,
    ...sortExports(file, cast),
    frameRate,
    width: widthOf(bounds),
    height: heightOf(bounds),
    backgroundColor,
    warnings: () => warnings.list(outline.tracks),
    entering: () => registerFonts(file, cast),
  });
}

export async function readSwf({ bytes, name }: LoadedBytes, options: ArtFileOptions): Promise<ArtFile> {
  let opened = false;
  try {
    const movie = await openMovie(bytes);
    opened = true;
    return await readArtFile(name, movie, options);
  } catch (error) {
    // A record that is too short, in a file that is all there, is damage.
    if (error instanceof CutShort && !opened) throw new LoadError(name, 'truncated', error.message);
    return blaming(name, () => {
      throw error instanceof CutShort ? new SyntaxError(`it is damaged: ${error.message}`) : error;
    });
  }
}
