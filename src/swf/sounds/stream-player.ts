import type { MovieClip } from '../../display/movie-clip.js';
import { mixerOf } from '../../sound/mixer.js';
import { Playback } from '../../sound/playback.js';
import { clockFor } from '../../time/current-clock.js';
import type { EmbeddedSound } from './embedded-sound.js';

/** Sound that belongs to a stretch of frames. */
export interface Stream {
  readonly sound: EmbeddedSound;
  readonly firstFrame: number;
  readonly lastFrame: number;
  readonly frameRate: number;
  /** The clips that are in those frames now. */
  readonly followed: WeakSet<MovieClip>;
}

/** How far, in milliseconds, the sound may stray from the picture before it is moved. */
const SLACK = 200;

/**
 * Call as a clip on a stage enters any frame of a stream. The sound is heard from there for as long as the clip plays on. It is
 * looked at as each frame ends, when the scripts have had their say.
 */
export function followStream(stream: Stream, clip: MovieClip): void {
  const { sound, firstFrame, lastFrame, frameRate, followed } = stream;
  const stage = clip.stage!;
  if (followed.has(clip)) return;
  let playback: Playback | null = null;
  let previous = clip.currentFrame;

  const timeOf = (frame: number): number => ((frame - firstFrame) * 1000) / frameRate;
  const playFrom = (frame: number): void => {
    playback?.stop();
    const request = { playable: sound.recording, owner: clip, loops: 0, transform: null, onComplete() {} };
    playback = new Playback(mixerOf(clockFor(clip)), { ...request, startTime: timeOf(frame) });
  };
  const hasStrayed = (frame: number): boolean =>
    !!playback && !playback.isWaiting && Math.abs(playback.position - timeOf(frame)) > SLACK;

  const follow = (): void => {
    const frame = clip.currentFrame;
    const moved = frame - previous;
    const isPlaying = clip.isPlaying && clip.stage === stage;
    const isHeldUp = moved === 0 && hasStrayed(frame);
    previous = frame;
    if (!isPlaying || isHeldUp || frame < firstFrame || frame > lastFrame) {
      // The last of the sound may outlast its frame a little.
      if (!(isPlaying && moved === 1)) playback?.stop();
      stage.removeEventListener('exitFrame', follow);
      followed.delete(clip);
    } else if (!playback) {
      // A clip that was added between two frames has already moved on, and its sound must not lose its beginning.
      playFrom(moved === 1 ? frame - 1 : frame);
    } else if (moved === 1) {
      // On a stage of another rate the two cannot agree, and it is better to hear the sound whole.
      const sameRate = Math.abs(stage.frameRate - frameRate) < 0.01;
      if (sameRate && !playback.hasEnded && hasStrayed(frame)) playFrom(frame);
    } else if (moved < 0 || hasStrayed(frame)) playFrom(frame);
  };
  followed.add(clip);
  stage.addEventListener('exitFrame', follow);
}
