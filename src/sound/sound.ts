import type { DisplayObject } from '../display/display-object.js';
import { findSound } from '../display/tree/symbols.js';
import { EventDispatcher, LISTENERS_CHANGED } from '../events/event-dispatcher.js';
import { Event } from '../events/event.js';
import { callHandler } from '../events/guard.js';
import { IOErrorEvent, ProgressEvent } from '../events/load-events.js';
import type { ByteArray } from '../platform/bytes/byte-array.js';
import { NODE } from '../render/scene-node.js';
import { clockFor } from '../time/current-clock.js';
import { GeneratedSound, preloadGenerator } from './generated-sound.js';
import { mixerOf, type Mixer } from './mixer.js';
import { PackedSound } from './packed-sound.js';
import { readSamples, takeBytes, writeFrames } from './pcm-bytes.js';
import { Playback } from './playback.js';
import { Recording, type SoundSource } from './recording.js';
import { SoundChannel } from './sound-channel.js';
import { panOf, SoundTransform } from './sound-transform.js';

/** ActionScript 2's mix, in percent. The first letter is the speaker, the second the channel that it plays. */
export interface SoundMix {
  ll: number;
  lr: number;
  rl: number;
  rr: number;
}

const PATHS = { ll: 'leftToLeft', lr: 'rightToLeft', rl: 'leftToRight', rr: 'rightToRight' } as const;
const percent = (share: number): number => Math.round(share * 100);

const libraryRecordings = new Map<string, { source: unknown; recording: Recording }>();

function libraryRecording(id: string): Recording {
  const source = findSound(id) as SoundSource;
  if (source instanceof PackedSound) return source.recordingAs(id);
  const known = libraryRecordings.get(id);
  // One that failed is tried again.
  if (known?.source === source && !known.recording.error) return known.recording;
  const recording = new Recording(source, id);
  libraryRecordings.set(id, { source, recording });
  return recording;
}

/**
 * A sound, in both dialects.
 *
 * @example
 * library.defineSound('boom', 'boom.mp3');
 * Sound.fromLibrary('boom').play(0, 1, new SoundTransform(0.5));
 */
export class Sound extends EventDispatcher {
  onSoundComplete?: ((this: Sound) => void) | null;
  onLoad?: ((this: Sound, success: boolean) => void) | null;

  readonly #target: DisplayObject | null = null;
  #recording: Recording | null = null;
  #fromLibrary = false;
  #latest: Playback | null = null;
  #awaited = false;
  /** The frame at which the last `extract` ended. */
  #extracted = 0;

  /** Takes what to load, or the clip whose sounds `setVolume`, `setPan` and `stop` control. */
  constructor(sourceOrTarget?: SoundSource | DisplayObject | null) {
    super();
    if (sourceOrTarget == null) return;
    if (NODE in Object(sourceOrTarget)) this.#target = sourceOrTarget as DisplayObject;
    else this.load(sourceOrTarget as SoundSource);
  }

  /** The sound that `library.defineSound` gave this id. It starts to load now, if it has not yet. */
  static fromLibrary(id: string): Sound {
    const sound = new Sound();
    sound.attachSound(id);
    return sound;
  }

  /** Resolves when the sound can play, or rejects with the reason that it cannot. */
  static load(source: SoundSource): Promise<Sound> {
    return Promise.resolve().then(() => new Sound(source).ready);
  }

  /** Resolves when the sound can play, or rejects with the reason that it cannot. */
  get ready(): Promise<this> {
    const recording = this.#loadedRecording();
    this.#awaited = true;
    return recording.settled.then(() => (recording.error ? Promise.reject(recording.error) : this));
  }

  /** Milliseconds; 0 until loaded. */
  get length(): number {
    return this.#recording?.duration ?? 0;
  }

  get url(): string | null {
    return this.#recording?.url ?? null;
  }

  get bytesLoaded(): number {
    return this.#recording?.bytesLoaded ?? 0;
  }

  get bytesTotal(): number {
    return this.#recording?.bytesTotal ?? 0;
  }

  /** Whether the sound has been told to play, and is still waiting for its file. */
  get isBuffering(): boolean {
    return this.#latest?.isWaiting ?? false;
  }

  /** Dispatches `open`, `progress`, and then `complete` or `ioError`. */
  load(source: SoundSource): void {
    const recording = new Recording(source instanceof PackedSound ? source.unpack() : source);
    const clock = clockFor(this.#target ?? this);
    let isOpen = false;
    recording.onProgress = () =>
      clock.run(() => {
        if (this.#recording !== recording) return;
        if (!isOpen) this.dispatchEvent(new Event(Event.OPEN));
        isOpen = true;
        this.dispatchEvent(new ProgressEvent('progress', false, false, this.bytesLoaded, this.bytesTotal));
      });
    this.#use(recording, false);
  }

  /** Loads the sound file in the next `bytesLength` bytes. */
  loadCompressedDataFromByteArray(bytes: ByteArray, bytesLength: number): void {
    this.load(takeBytes(bytes, bytesLength).slice());
  }

  /** Loads the next `samples` frames of `bytes`, as `float` or `short` numbers in its byte order. */
  loadPCMFromByteArray(bytes: ByteArray, samples: number, format = 'float', stereo = true, sampleRate = 44100): void {
    this.load({ samples: readSamples(bytes, samples, format, stereo), sampleRate });
  }

  /**
   * Writes up to `length` frames to `target`, as a left and a right float at 44,100 Hz, and returns how many there were.
   * Without `startPosition`, it goes on from the last call.
   */
  extract(target: ByteArray, length: number, startPosition = -1): number {
    const first = startPosition >= 0 ? Math.floor(startPosition) : this.#extracted;
    const count = writeFrames(target, this.#loadedRecording().pcm, first, length);
    this.#extracted = first + count;
    return count;
  }

  /** Gives up a load that is under way. */
  close(): void {
    if (this.#fromLibrary || this.length) return;
    this.#recording?.aborter.abort();
  }

  /**
   * Plays from `startTime` milliseconds, `loops` times in all (0 is once; Infinity is for ever). With nothing loaded it
   * plays what its `sampleData` listeners write, once and from the start.
   */
  play(startTime = 0, loops = 0, soundTransform: SoundTransform | null = null): SoundChannel {
    const mixer = this.#mixer;
    const isGenerated = !this.#recording && this.hasEventListener('sampleData');
    const generated = isGenerated && new GeneratedSound((event) => mixer.clock.run(() => this.dispatchEvent(event)));
    if (generated) startTime = loops = 0;
    const playback = new Playback(mixer, {
      playable: generated || this.#loadedRecording(),
      owner: this.#target ?? this,
      startTime: Math.max(0, +startTime || 0),
      loops: Math.max(0, Math.floor(loops) || 0),
      transform: soundTransform,
      onComplete: () => {
        channel.dispatchEvent(new Event(Event.SOUND_COMPLETE));
        callHandler(this.onSoundComplete, this);
      },
    });
    const channel = new SoundChannel((this.#latest = playback));
    return channel;
  }

  /** @internal */
  override [LISTENERS_CHANGED](type: string): void {
    if (type === 'sampleData') preloadGenerator();
  }

  // ActionScript 2

  get duration(): number {
    return Math.round(this.length);
  }

  /** Milliseconds into the sound that was started last. */
  get position(): number {
    return Math.round(this.#latest?.position ?? 0);
  }

  getDuration(): number {
    return this.duration;
  }

  getPosition(): number {
    return this.position;
  }

  attachSound(id: string): void {
    this.#use(libraryRecording(id), true);
  }

  /** With `isStreaming`, the sound plays as soon as it has loaded. */
  loadSound(url: string, isStreaming = false): void {
    this.load(url);
    if (isStreaming) this.start();
  }

  getBytesLoaded(): number {
    return this.bytesLoaded;
  }

  getBytesTotal(): number {
    return this.bytesTotal;
  }

  start(secondOffset = 0, loops = 1): void {
    this.play(secondOffset * 1000, loops);
  }

  /** Stops the sounds that this object controls, or only those with the library id `id`. */
  stop(id?: string): void {
    const scope = this.#scope;
    for (const playback of this.#mixer.playbacks) {
      const isMine = scope === playback.mixer || playback.owners.includes(scope);
      if (isMine && (id === undefined || id === playback.request.playable.id)) playback.stop();
    }
  }

  /** In percent. */
  getVolume(): number {
    return percent(this.#transform.volume);
  }

  setVolume(volume: number): void {
    this.#transform = Object.assign(this.#transform, { volume: volume / 100 });
  }

  /** From -100 (left) to 100 (right). */
  getPan(): number {
    return percent(panOf(this.#transform));
  }

  setPan(value: number): void {
    const pan = Math.max(-100, Math.min(100, +value || 0));
    this.setTransform({ ll: 100 - Math.max(0, pan), lr: 0, rl: 0, rr: 100 + Math.min(0, pan) });
  }

  getTransform(): SoundMix {
    const transform = this.#transform;
    const [ll, lr, rl, rr] = Object.values(PATHS).map((path) => percent(transform[path]));
    return { ll, lr, rl, rr };
  }

  setTransform(mix: Partial<SoundMix>): void {
    const transform = this.#transform;
    for (const [name, path] of Object.entries(PATHS)) {
      const value = mix[name as keyof SoundMix];
      if (value !== undefined) transform[path] = value / 100;
    }
    this.#transform = transform;
  }

  get #mixer(): Mixer {
    return mixerOf(clockFor(this.#target ?? this));
  }

  /** What the ActionScript 2 methods control: the clip, or else this sound, or with neither the whole stage. */
  get #scope(): object {
    return this.#target ?? (this.#recording || this.#latest ? this : this.#mixer);
  }

  get #transform(): SoundTransform {
    return this.#mixer.transformOf(this.#scope);
  }
  set #transform(transform: SoundTransform) {
    this.#mixer.setTransform(this.#scope, transform);
  }

  #loadedRecording(): Recording {
    if (this.#recording) return this.#recording;
    throw new Error(
      'This Sound has nothing to play: call load, loadSound or attachSound first, or listen for sampleData',
    );
  }

  #use(recording: Recording, fromLibrary: boolean): void {
    const { clock } = this.#mixer;
    this.#recording = recording;
    this.#fromLibrary = fromLibrary;
    this.#extracted = 0;
    void recording.settled.then(() => {
      const isWanted = this.#recording === recording && !recording.aborter.signal.aborted && !clock.destroyed;
      if (isWanted) clock.run(() => this.#announce(recording));
    });
  }

  #announce({ error }: Recording): void {
    const isHeard = this.#awaited || this.onLoad || this.hasEventListener(IOErrorEvent.IO_ERROR);
    if (error && !isHeard) console.warn(error.message);
    this.dispatchEvent(
      error ? new IOErrorEvent(IOErrorEvent.IO_ERROR, false, false, error.message) : new Event(Event.COMPLETE),
    );
    callHandler(this.onLoad, this, [!error]);
  }
}
