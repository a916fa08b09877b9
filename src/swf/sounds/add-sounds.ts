import type { SwfFile } from '../characters.js';
import { addButtonSounds } from './button-sounds.js';
import { frameSounds } from './frame-sounds.js';
import { readSounds } from './read-sounds.js';

/** Gives a file its sounds, and what plays them on frames and buttons. */
export function addSounds(file: SwfFile): void {
  readSounds(file);
  file.sounds = { frameSounds, addButtonSounds };
}
