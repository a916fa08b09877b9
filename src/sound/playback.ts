import type { Clock } from '../time/clock.js';
import type { PlayedSound } from '../time/played-sound.js';
import { envelopeAfter, type Level } from './envelope.js';
import { canPlayAudio } from './recording.js';
import { chainTransforms, copyTransform, panOf, SoundTransform } from './sound-transform.js';
import { wallTime, type Cue, type Playable, type Timekeeper, type Track, type Voice } from './voice.js';

/** Flash's limit. Sounds past it run silently. */
const MAX_AUDIBLE = 32;
/** A sound this long, repeats included, counts as music, which is still wanted when the browser unlocks audio. */
const MUSIC_MS = 10_000;
/** Anything else waits only this long: enough for the click that asked for it to unlock audio. */
const PATIENCE_MS = 500;

/** What a playback needs of its stage's mixer. */
export interface MixingDesk {
  readonly clock: Clock;
  readonly playbacks: Set<Playback>;
  readonly muted: boolean;
  transformOf(owner: object): SoundTransform;
}

export interface PlayRequest {
  readonly playable: Playable;
  /** The clip or `Sound` whose volume and pan apply, with those of its parents. */
  readonly owner: object;
  readonly startTime: number;
  /** Where each time through ends; by default with the recording. */
  readonly endTime?: number;
  readonly loops: number;
  readonly envelope?: readonly Level[];
  readonly transform: SoundTransform | null;
  readonly onComplete: () => void;
}

const hasHadGesture = (): boolean => !canPlayAudio() || navigator.userActivation?.hasBeenActive !== false;

function timeOf(clock: Clock): Timekeeper {
  return {
    now: () => clock.time,
    after(milliseconds, action) {
      const id = clock.timers.add(action, milliseconds, false);
      return () => clock.timers.clear(id);
    },
  };
}

/** One call of `play`, from asking to completion. It decides whether, and when, the sound is heard. */
export class Playback {
  voice: Voice | null = null;
  readonly #entry: PlayedSound | null = null;
  #beforeGesture = !hasHadGesture();
  #transform: SoundTransform;
  /** Milliseconds played by earlier voices. */
  #played = 0;
  #state: 'loading' | 'started' | 'ended' = 'loading';
  #paused = false;
  #dropped = false;
  #cancelWait: (() => void) | null = null;

  constructor(
    readonly mixer: MixingDesk,
    readonly request: PlayRequest,
  ) {
    const { playable, loops, transform } = request;
    const { clock, playbacks } = mixer;
    this.#transform = copyTransform(transform ?? new SoundTransform());
    if (clock.destroyed) return;
    if (clock.soundLog) {
      this.#entry = {
        id: playable.id,
        time: clock.time,
        frame: clock.frame,
        loops,
        volume: 1,
        pan: 0,
        stopped: false,
      };
      clock.soundLog.push(this.#entry);
    }
    // Shots fired while the file loads would otherwise all sound at once when it arrives.
    for (const other of playbacks) {
      if (other.request.playable === playable && other.#state === 'loading') other.#dropped = true;
    }
    playbacks.add(this);
    this.remix();
    if (this.#isHeadless ? playable.duration : playable.track) this.#begin();
    else void playable.settled.then(() => this.#state === 'loading' && this.#begin());
  }

  get transform(): SoundTransform {
    return copyTransform(this.#transform);
  }
  set transform(transform: SoundTransform) {
    this.#transform = copyTransform(transform);
    this.remix();
  }

  /** Milliseconds into the sound. */
  get position(): number {
    const played = this.#played + (this.voice?.elapsed() ?? 0);
    const span = this.#span;
    return this.request.startTime + (played < this.#length ? played % span : span);
  }

  get isWaiting(): boolean {
    return this.#state === 'loading';
  }

  get hasEnded(): boolean {
    return this.#state === 'ended';
  }

  /** The owner, then each of its parents. */
  get owners(): object[] {
    const owners: object[] = [];
    for (let at: { parent?: object } | undefined = this.request.owner; at; at = at.parent) owners.push(at);
    return owners;
  }

  remix(): void {
    const { mixer } = this;
    const mix = [...this.owners, mixer]
      .map((owner) => mixer.transformOf(owner))
      .reduce(chainTransforms, this.#transform);
    if (mixer.muted) mix.volume = 0;
    this.voice?.setMix?.(mix);
    if (this.#entry && this.#state !== 'ended') Object.assign(this.#entry, { volume: mix.volume, pan: panOf(mix) });
  }

  setPaused(paused: boolean): void {
    // A sound started during a pause, such as a menu's, plays at once and has nothing to resume.
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.#release();
    else if (this.#state === 'started') this.#sound();
  }

  stop(): void {
    if (this.#entry && this.#state !== 'ended') this.#entry.stopped = true;
    this.#end();
  }

  get #isHeadless(): boolean {
    return !!this.mixer.clock.soundLog || !canPlayAudio();
  }

  /** The length of one repeat. */
  get #span(): number {
    const { playable, startTime, endTime = Infinity } = this.request;
    return Math.max(0, Math.min(playable.duration, endTime) - startTime);
  }

  get #length(): number {
    return this.#span && this.#span * Math.max(1, this.request.loops);
  }

  get #isMusic(): boolean {
    return this.#length >= MUSIC_MS;
  }

  #begin(): void {
    if (this.request.playable.error) return this.#end();
    this.#state = 'started';
    if (!this.#paused) this.#sound();
  }

  #sound(): void {
    const { track } = this.request.playable;
    if (!track || this.#isHeadless) this.#runSilently(timeOf(this.mixer.clock));
    else if (track.isAwake()) this.#playOn(track);
    else this.#waitFor(track);
  }

  /** While audio is locked, a loop waits, a long sound keeps its place in silence, and a short one is soon given up. */
  #waitFor(track: Track): void {
    const stopListening = track.whenAwake(() => this.#playOn(track));
    let stopTiming: (() => void) | undefined;
    if (!this.#isMusic) stopTiming = wallTime.after(PATIENCE_MS, () => this.#playOn(null));
    // Generated sound may turn out to be either, so it waits like a short one and then goes on like a long one.
    else if (this.#span === Infinity) stopTiming = wallTime.after(PATIENCE_MS, () => this.#runSilently(wallTime));
    else if (this.request.loops <= 1) this.#runSilently(wallTime);
    this.#cancelWait = () => {
      stopListening();
      stopTiming?.();
    };
  }

  #playOn(track: Track | null): void {
    this.#release();
    const cue = this.#cue();
    const isStale = this.#dropped || (this.#beforeGesture && hasHadGesture());
    const audible = [...this.mixer.playbacks].filter(({ voice }) => voice?.setMix).length;
    const isHeard = track && cue.length > 0 && (this.#isMusic || (!isStale && audible < MAX_AUDIBLE));
    // What was dropped stays so after a pause, and what was heard is heard again.
    this.#dropped = !isHeard;
    this.#beforeGesture = false;
    if (isHeard) this.voice = track.start(cue);
    else this.#runSilently(wallTime);
    this.remix();
  }

  #runSilently(time: Timekeeper): void {
    this.voice = this.request.playable.startSilently(this.#cue(), time);
  }

  #cue(): Cue {
    const { startTime, endTime, loops, envelope, onComplete } = this.request;
    return {
      offset: this.position,
      loopStart: loops > 1 ? startTime : null,
      endTime,
      envelope: envelope && envelopeAfter(envelope, this.#played),
      length: Math.max(0, this.#length - this.#played),
      onEnd: () => {
        this.#end();
        if (this.#span < Infinity) this.#played = Infinity;
        this.mixer.clock.run(onComplete);
      },
    };
  }

  #release(): void {
    this.#played += this.voice?.elapsed() ?? 0;
    this.voice?.stop();
    this.#cancelWait?.();
    this.voice = this.#cancelWait = null;
  }

  #end(): void {
    this.#release();
    this.#state = 'ended';
    this.mixer.playbacks.delete(this);
  }
}
