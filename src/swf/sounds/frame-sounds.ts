import type { MovieClip } from '../../display/movie-clip.js';
import type { SwfFile } from '../characters.js';
import { readStartSound } from '../format/sounds/sound-tags.js';
import { readStreams } from '../format/sounds/streams.js';
import * as Code from '../format/tag-codes.js';
import { tagsByFrame } from '../format/tags-by-frame.js';
import { cuePlayer } from './cues.js';
import { EmbeddedSound } from './embedded-sound.js';
import { unnamedSoundId } from './read-sounds.js';
import { followStream } from './stream-player.js';

type FrameAction = (clip: MovieClip) => void;

/** What each frame of a timeline does about sound, as a clip on a stage enters it. Call after `readSounds`. */
export function frameSounds(file: SwfFile, id: number): Map<number, FrameAction> {
  const reel = file.movie.reels.get(id)!;
  const frameRate = file.movie.frameRate || 1;
  const actions = new Map<number, FrameAction[]>();
  const add = (frame: number, action: FrameAction): unknown =>
    actions.get(frame)?.push(action) ?? actions.set(frame, [action]);

  for (const [frame, tag] of tagsByFrame(reel, Code.StartSound, Code.StartSound2)) {
    add(frame, cuePlayer(file, readStartSound(tag), id, frame));
  }
  for (const run of readStreams(reel, frameRate)) {
    const { firstFrame, lastFrame } = run;
    const sound = new EmbeddedSound(run, unnamedSoundId(file, id), (message) => file.warn(id, message, firstFrame));
    const stream = { sound, firstFrame, lastFrame, frameRate, followed: new WeakSet<MovieClip>() };
    const follow: FrameAction = (clip) => followStream(stream, clip);
    for (let frame = firstFrame; frame <= lastFrame; frame++) add(frame, follow);
  }
  return new Map([...actions].map(([frame, all]) => [frame, (clip) => all.forEach((action) => action(clip))]));
}
