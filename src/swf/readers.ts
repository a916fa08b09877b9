import { readArt } from './art/read-art.js';
import type { CharacterReader } from './characters.js';
import { readSounds } from './sounds/read-sounds.js';
import { readText } from './text/read-text.js';

/** One for each kind of character that has no timeline. They run in this order. */
export const CHARACTER_READERS: readonly CharacterReader[] = [readArt, readSounds, readText];
