// Loaded with the first `sampleData` listener, since it brings ByteArray with it.
import type { Event } from '../events/event.js';
import { ByteArray } from '../platform/bytes/byte-array.js';
import { readSamples } from './pcm-bytes.js';
import { clampSample, FLASH_RATE } from './pcm.js';
import { SampleDataEvent } from './sample-data-event.js';
import type { Cue, Timekeeper, Voice } from './voice.js';

/** A listener that writes fewer frames has ended the sound. */
const FULL_BLOCK = 2048;
/** How far ahead of what is heard the listener is kept. A page that stalls for less leaves no gap. */
export const LEAD_MS = 150;

/** The frames that `sampleData` listeners have written, and that are still to be played. */
export class SampleStream {
  /** Frames written in all. */
  length = 0;
  hasEnded = false;
  /** The last frames written. */
  channels: readonly Float32Array[] = [new Float32Array(0), new Float32Array(0)];
  /** Frames before this one have been played, and need not be kept. */
  keepFrom = 0;
  readonly #data = new ByteArray();

  constructor(readonly dispatch: (event: Event) => void) {}

  /** Milliseconds written in all. */
  get duration(): number {
    return (this.length * 1000) / FLASH_RATE;
  }

  /** Asks the listeners once. */
  pull(): void {
    this.#data.length = this.#data.position = 0;
    const event = new SampleDataEvent(SampleDataEvent.SAMPLE_DATA, false, false, this.length, this.#data);
    // It stays so if the dispatch throws.
    this.hasEnded = true;
    this.dispatch(event);
    const { data } = event;
    const frames = data.length >> 3;
    data.position = 0;
    const keptCount = Math.max(0, Math.min(this.channels[0].length, this.length - this.keepFrom));
    this.channels = readSamples(data, frames, 'float', true).map((fresh, side) => {
      const old = this.channels[side];
      const joined = new Float32Array(keptCount + frames);
      joined.set(old.subarray(old.length - keptCount));
      joined.set(fresh.map(clampSample), keptCount);
      return joined;
    });
    this.length += frames;
    this.hasEnded = frames < FULL_BLOCK;
  }

  /** Keeps asking as if the sound were heard, and ends when it would. */
  startSilently({ offset, onEnd }: Cue, time: Timekeeper): Voice {
    const start = time.now();
    const elapsed = (): number => Math.min(time.now() - start, this.duration - offset);
    let isStopped = false;
    const wait = (): (() => void) => {
      const left = Math.max(0, this.duration - offset - (time.now() - start));
      return this.hasEnded ? time.after(left, onEnd) : time.after(Math.max(0, left - LEAD_MS), pullAndWait);
    };
    const pullAndWait = (): void => {
      this.keepFrom = Math.floor(((offset + elapsed()) * FLASH_RATE) / 1000);
      this.pull();
      // The listener may have stopped its own sound.
      if (!isStopped) cancel = wait();
    };
    let cancel = wait();
    return {
      elapsed,
      stop() {
        isStopped = true;
        cancel();
      },
    };
  }
}
