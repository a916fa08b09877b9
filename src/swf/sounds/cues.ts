import type { DisplayObject } from '../../display/display-object.js';
import type { Level } from '../../sound/envelope.js';
import { mixerOf } from '../../sound/mixer.js';
import { Playback } from '../../sound/playback.js';
import { SoundTransform } from '../../sound/sound-transform.js';
import { clockFor } from '../../time/current-clock.js';
import type { SwfFile } from '../characters.js';
import type { SoundCue } from '../format/sounds/sound-tags.js';
import { EmbeddedSound } from './embedded-sound.js';

export type CuePlayer = (owner: DisplayObject) => void;

/** Each side's loudest level goes into the transform, where a test stage sees it, and the envelope keeps the shape. */
function mixOf(levels: readonly Level[]): { transform: SoundTransform | null; envelope?: Level[] } {
  if (levels.length === 0) return { transform: null };
  const [left, right] = (['left', 'right'] as const).map((side) => Math.max(...levels.map((level) => level[side])));
  const volume = Math.max(left, right);
  const sides = { leftToLeft: left / volume || 0, rightToRight: right / volume || 0 };
  const transform = Object.assign(new SoundTransform(volume), sides);
  if (levels.every((level) => level.left === left && level.right === right)) return { transform };
  const envelope = levels.map((level) => ({ ...level, left: level.left / left || 0, right: level.right / right || 0 }));
  return { transform, envelope };
}

/** What plays a cue of the character `user`. A cue for a sound that is not in the file is named in a warning. */
export function cuePlayer(file: SwfFile, cue: SoundCue, user: number, frame?: number): CuePlayer {
  const character = file.characters.get(typeof cue.sound === 'string' ? file.movie.exports.get(cue.sound)! : cue.sound);
  const sound: unknown = character?.kind === 'sound' && character.source();
  if (!(sound instanceof EmbeddedSound)) {
    file.warn(user, `its sound ${JSON.stringify(cue.sound)} is not in the file`, frame);
    return () => {};
  }
  const { sync, inPoint: startTime, outPoint: endTime, loops } = cue;
  const request = { startTime, endTime, loops, ...mixOf(cue.envelope), onComplete() {} };
  return (owner) => {
    const mixer = mixerOf(clockFor(owner));
    const playing = sync === 'event' ? [] : [...mixer.playbacks].filter((each) => sound.owns(each.request.playable));
    if (sync === 'stop') for (const playback of playing) playback.stop();
    else if (playing.length === 0) new Playback(mixer, { ...request, playable: sound.recording, owner });
  };
}
