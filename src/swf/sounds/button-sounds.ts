import type { SimpleButton } from '../../display/simple-button.js';
import type { MouseEvent } from '../../events/input-events.js';
import type { SwfFile } from '../characters.js';
import { readButtonSounds } from '../format/sounds/sound-tags.js';
import * as Code from '../format/tag-codes.js';
import { cuePlayer, type CuePlayer } from './cues.js';

/** In the order of a DefineButtonSound tag. */
const OCCASIONS = [['rollOut', 'releaseOutside'], ['rollOver'], ['mouseDown'], ['click']];

/** For each occasion, what the button `id` plays. */
export function buttonCues(file: SwfFile, id: number): (CuePlayer | null)[] {
  const tag = file.movie.additions.get(id)?.findLast(({ code }) => code === Code.DefineButtonSound);
  return tag ? readButtonSounds(tag.body).map((cue) => cue && cuePlayer(file, cue, id)) : [];
}

/** Gives a new button the sounds of its character, if it has any. */
export function addButtonSounds(file: SwfFile, id: number, button: SimpleButton): void {
  buttonCues(file, id).forEach((play, occasion) => {
    if (!play) return;
    for (const type of OCCASIONS[occasion]) {
      button.addEventListener(type, (event) => {
        // As in Flash, dragging on and off makes no sound.
        const isDrag = type.startsWith('roll') && (event as MouseEvent).buttonDown;
        if (button.enabled && !isDrag) play(button);
      });
    }
  });
}
