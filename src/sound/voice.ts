import type { Level } from './envelope.js';
import type { SoundTransform } from './sound-transform.js';

/** One stretch of playing. Times are in milliseconds. */
export interface Cue {
  /** Where in the recording to begin. */
  readonly offset: number;
  /** Where a repeat begins, or null to play through once. */
  readonly loopStart: number | null;
  /** Where in the recording a time through ends, if that is before its end. */
  readonly endTime?: number;
  /** From now on. */
  readonly envelope?: readonly Level[];
  /** How long to play, repeats included. May be Infinity. */
  readonly length: number;
  readonly onEnd: () => void;
}

export interface Voice {
  /** Milliseconds played. */
  elapsed(): number;
  /** Stops without calling `onEnd`. */
  stop(): void;
  setMix?(mix: SoundTransform): void;
  /** The loudest recent sample of the left (0) or right (1) speaker. */
  peak?(side: number): number;
}

/** Sound that a page can put out. */
export interface Track {
  /** Whether a voice started now is heard now. */
  isAwake(): boolean;
  /** Asks the browser for audio, and calls back once it runs. Returns a function that cancels the call. */
  whenAwake(action: () => void): () => void;
  /** Only while awake. */
  start(cue: Cue): Voice;
}

/** What is played: a recording, or what a listener generates. */
export interface Playable {
  /** The library id, or else the URL, or else ''. */
  readonly id: string;
  /** Milliseconds: 0 until known, and Infinity for generated sound. */
  readonly duration: number;
  /** Null until loaded, and always in Node. */
  readonly track: Track | null;
  readonly error: Error | null;
  /** Resolves when loading has ended, well or badly. */
  readonly settled: Promise<void>;
  /** Runs the sound unheard. */
  startSilently(cue: Cue, time: Timekeeper): Voice;
}

export interface Timekeeper {
  now(): number;
  /** Returns a function that cancels the call. */
  after(milliseconds: number, action: () => void): () => void;
}

export const wallTime: Timekeeper = {
  now: () => performance.now(),
  after(milliseconds, action) {
    // A longer timeout would fire at once.
    const id = setTimeout(action, Math.min(milliseconds, 2 ** 31 - 1));
    return () => clearTimeout(id);
  },
};

/** Takes as long as the sound would, so that a game which waits for it goes on. */
export function silentVoice({ length, onEnd }: Cue, time: Timekeeper): Voice {
  const start = time.now();
  return { elapsed: () => time.now() - start, stop: length < Infinity ? time.after(length, onEnd) : () => {} };
}
