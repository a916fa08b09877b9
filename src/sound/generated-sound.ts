import type { Event } from '../events/event.js';
import { canPlayAudio } from './recording.js';
import type { SampleStream } from './sample-stream.js';
import type { streamTrack } from './stream-speaker.js';
import type { Cue, Playable, Timekeeper, Track, Voice } from './voice.js';

// Few games generate sound, so the code for it is fetched when one does.
let Stream: typeof SampleStream | undefined;
let makeTrack: typeof streamTrack | undefined;

/** Spares a test stage the wait for the import, which would take its sounds off its clock. */
export function provideGenerator(streamClass: typeof SampleStream): void {
  Stream = streamClass;
}

async function loadGenerator(): Promise<void> {
  const [stream, speaker] = await Promise.all([
    import('./sample-stream.js'),
    canPlayAudio() ? import('./stream-speaker.js') : null,
  ]);
  Stream = stream.SampleStream;
  makeTrack = speaker?.streamTrack;
}

export function preloadGenerator(): void {
  // If it fails, `play` tries again and says why.
  if (!Stream) loadGenerator().catch(() => {});
}

/** One playing of what a `Sound`'s listeners write. */
export class GeneratedSound implements Playable {
  readonly id = '';
  duration = 0;
  track: Track | null = null;
  error: Error | null = null;
  readonly settled: Promise<void>;
  #stream!: SampleStream;

  constructor(dispatch: (event: Event) => void) {
    const open = (): void => {
      if (!Stream) return;
      this.#stream ??= new Stream(dispatch);
      this.duration = Infinity;
      this.track = makeTrack?.(this.#stream) ?? null;
    };
    open();
    this.settled = (this.track || (Stream && !canPlayAudio()) ? Promise.resolve() : loadGenerator().then(open)).catch(
      (error: Error) => {
        this.error = error;
        console.warn(`Cannot play generated sound: ${error.message}`);
      },
    );
  }

  startSilently(cue: Cue, time: Timekeeper): Voice {
    return this.#stream.startSilently(cue, time);
  }
}
