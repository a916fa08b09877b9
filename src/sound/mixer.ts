import type { Clock } from '../time/clock.js';
import { currentClock } from '../time/current-clock.js';
import type { Playback } from './playback.js';
import { copyTransform, SoundTransform } from './sound-transform.js';

/** What is playing on one stage, and the transforms that it passes through. */
export class Mixer {
  readonly playbacks = new Set<Playback>();
  /** Of clips and sounds; under the mixer itself, that of the whole stage. */
  readonly #transforms = new WeakMap<object, SoundTransform>();
  muted = false;

  constructor(readonly clock: Clock) {
    clock.followers.add({
      pausedChanged: (paused) => this.playbacks.forEach((playback) => playback.setPaused(paused)),
      clockDestroyed: () => this.stopAll(),
    });
  }

  transformOf(owner: object): SoundTransform {
    return copyTransform(this.#transforms.get(owner) ?? new SoundTransform());
  }

  setTransform(owner: object, transform: SoundTransform): void {
    this.#transforms.set(owner, copyTransform(transform));
    this.remix();
  }

  remix(): void {
    this.playbacks.forEach((playback) => playback.remix());
  }

  stopAll(): void {
    this.playbacks.forEach((playback) => playback.stop());
  }
}

const mixers = new WeakMap<Clock, Mixer>();

export function mixerOf(clock: Clock = currentClock()): Mixer {
  const mixer = mixers.get(clock) ?? new Mixer(clock);
  mixers.set(clock, mixer);
  return mixer;
}

/**
 * Controls every sound of the current stage.
 *
 * @example
 * SoundMixer.soundTransform = new SoundTransform(0.5);
 * SoundMixer.muted = true;
 */
export class SoundMixer {
  /** A copy: change it, then assign it back. */
  static get soundTransform(): SoundTransform {
    const mixer = mixerOf();
    return mixer.transformOf(mixer);
  }
  static set soundTransform(transform: SoundTransform) {
    const mixer = mixerOf();
    mixer.setTransform(mixer, transform);
  }

  /** Silences everything and keeps the volumes. Sounds still run, and complete. */
  static get muted(): boolean {
    return mixerOf().muted;
  }
  static set muted(muted: boolean) {
    mixerOf().muted = !!muted;
    mixerOf().remix();
  }

  static stopAll(): void {
    mixerOf().stopAll();
  }
}

/** ActionScript 2's name for `SoundMixer.stopAll`. */
export function stopAllSounds(): void {
  SoundMixer.stopAll();
}
