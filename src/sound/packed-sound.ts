import type { Samples } from './pcm.js';
import { Recording, type Excerpt } from './recording.js';

/** A sound inside another file, such as a SWF. It stands where a `SoundSource` does, and is unpacked when first used. */
export class PackedSound {
  readonly #recordings = new Map<string, Recording>();

  constructor(readonly unpack: () => Samples | Excerpt) {}

  /** Whoever plays it by one id shares one recording, and so can tell that it is playing. */
  recordingAs(id: string): Recording {
    const recording = this.#recordings.get(id) ?? new Recording(this.unpack(), id);
    this.#recordings.set(id, recording);
    return recording;
  }

  owns(playable: unknown): boolean {
    return [...this.#recordings.values()].includes(playable as Recording);
  }
}
