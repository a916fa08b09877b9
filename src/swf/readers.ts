import { readArt } from './art/read-art.js';
import type { SwfFile } from './characters.js';
import * as Code from './format/tag-codes.js';

const TEXT = [Code.DefineText, Code.DefineText2, Code.DefineEditText];
const FONTS = [Code.DefineFont, Code.DefineFont2, Code.DefineFont3, Code.DefineFont4];
const SOUNDS = [Code.DefineSound, Code.StartSound, Code.StartSound2, Code.SoundStreamBlock, Code.DefineButtonSound];

/**
 * Adds each character that has no timeline. Most files have no text and no sound, and do not fetch those readers.
 * A SyntaxError or a RangeError from here refuses the file. From a character's own methods, which decode what was left
 * until needed, either becomes a warning, and the character is left out.
 */
export async function readCharacters(file: SwfFile): Promise<void> {
  const has = (codes: readonly number[]): boolean =>
    [...file.movie.reels.values()].some(({ tags }) => tags.some(({ code }) => codes.includes(code)));
  const [sounds, text] = await Promise.all([
    has(SOUNDS) ? import('./sounds/add-sounds.js') : null,
    has([...TEXT, ...FONTS]) ? import('./text/read-text.js') : null,
    readArt(file),
  ]);
  sounds?.addSounds(file);
  text?.readText(file);
}
