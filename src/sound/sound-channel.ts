import { EventDispatcher } from '../events/event-dispatcher.js';
import { SoundTransform } from './sound-transform.js';
import type { Voice } from './voice.js';

interface Channel {
  readonly position: number;
  transform: SoundTransform;
  readonly voice: Voice | null;
  stop(): void;
}

/**
 * A sound that is playing. It dispatches `Event.SOUND_COMPLETE` after its last repeat, unless it is stopped.
 *
 * @example
 * const channel = music.play(0, Infinity);
 * channel.soundTransform = new SoundTransform(0.4);
 */
export class SoundChannel extends EventDispatcher {
  readonly #playback: Channel;

  /** Made with `new`, as ported code does for a first value, it has no sound. */
  constructor(playback?: Channel) {
    super();
    this.#playback = playback ?? { position: 0, transform: new SoundTransform(), voice: null, stop() {} };
  }

  /** Milliseconds into the sound. It keeps its value after `stop`, so `sound.play(position)` resumes. */
  get position(): number {
    return this.#playback.position;
  }

  /** A copy: change it, then assign it back. */
  get soundTransform(): SoundTransform {
    return this.#playback.transform;
  }
  set soundTransform(transform: SoundTransform) {
    this.#playback.transform = transform;
  }

  /** How loud the left speaker is, from 0 to 1. Metering begins with the first read. */
  get leftPeak(): number {
    return Math.min(1, this.#playback.voice?.peak?.(0) ?? 0);
  }

  get rightPeak(): number {
    return Math.min(1, this.#playback.voice?.peak?.(1) ?? 0);
  }

  stop(): void {
    this.#playback.stop();
  }
}
