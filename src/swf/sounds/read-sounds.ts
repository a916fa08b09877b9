import type { SoundSource } from '../../sound/recording.js';
import type { SwfFile } from '../characters.js';
import { readSound } from '../format/sounds/sound-tags.js';
import * as Code from '../format/tag-codes.js';
import { buttonCues } from './button-sounds.js';
import { EmbeddedSound } from './embedded-sound.js';

/** What a test stage calls a sound that is not exported, or a timeline's stream. */
export const unnamedSoundId = (file: SwfFile, id: number): string => `${file.name.replace(/^"|"$/g, '')}#${id}`;

/** Adds a file's sounds to its characters. None is decoded. */
export function readSounds(file: SwfFile): void {
  const names = new Map([...file.movie.exports].reverse().map(([name, id]) => [id, name]));
  for (const [id, { code, body }] of file.movie.definitions) {
    if (code !== Code.DefineSound) continue;
    const warn = (message: string): void => file.warn(id, message);
    const sound = new EmbeddedSound(readSound(body), names.get(id) ?? unnamedSoundId(file, id), warn);
    file.characters.set(id, { kind: 'sound', source: () => sound as unknown as SoundSource });
  }
  // So that what is wrong with them is known at once.
  for (const id of file.movie.additions.keys()) buttonCues(file, id);
}
