import { readHeader } from '../../sound/header.js';
import { PackedSound } from '../../sound/packed-sound.js';
import { checkSampleCount, type Samples } from '../../sound/pcm.js';
import type { Excerpt, Recording } from '../../sound/recording.js';
import { decodeSamples, sampleCountOf } from '../format/sounds/samples.js';
import type { EncodedSound } from '../format/sounds/sound-tags.js';

/** The lowest rate that Web Audio must take. */
const LOWEST_RATE = 8000;
const LONGEST_SILENCE = 600;

const silence = (seconds: number): Samples => ({
  samples: new Float32Array(Math.max(1, Math.round(Math.min(seconds, LONGEST_SILENCE) * LOWEST_RATE))),
  sampleRate: LOWEST_RATE,
});

function doubled(channel: Float32Array): Float32Array {
  const last = channel.length - 1;
  return new Float32Array(channel.length * 2).map(
    (_, i) => (channel[i >> 1] + channel[Math.min(last, (i + 1) >> 1)]) / 2,
  );
}

function unpackSamples(sound: EncodedSound): Samples {
  const { sampleRate } = sound;
  const samples = decodeSamples(sound);
  if (samples[0].length === 0) return silence(0);
  return sampleRate < LOWEST_RATE
    ? { samples: samples.map(doubled), sampleRate: sampleRate * 2 }
    : { samples, sampleRate };
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const all = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  pieces.reduce((at, piece) => (all.set(piece, at), at + piece.length), 0);
  return all;
}

function unpackMp3({ pieces, seekSamples, sampleCount, sampleRate }: EncodedSound): Excerpt | Samples {
  const file = joined(pieces);
  const header = readHeader(file);
  if (!header) return silence(sampleCount / sampleRate);
  // An MP3 may have a rate that a SWF cannot name, and its own is the true one.
  const rate = header.sampleRate!;
  const skip = seekSamples / rate;
  const length = Math.min(header.seconds - skip, sampleCount / rate);
  return length > 0 ? { file, skip, length } : silence(0);
}

/** One of a file's sounds. One that cannot be decoded is silence of the same length, so a game that waits for it goes on. */
export class EmbeddedSound extends PackedSound {
  #isWatched = false;

  constructor(
    sound: EncodedSound,
    /** What a test stage's `sounds` calls it. */
    readonly id: string,
    readonly warn: (message: string) => void,
  ) {
    const { codec, sampleCount, sampleRate, channels, pieces } = sound;
    const isSamples = codec === 'PCM' || codec === 'ADPCM';
    const isMp3 = codec === 'MP3' && pieces.some((piece) => readHeader(piece)?.sampleRate);
    super(() => (isSamples ? unpackSamples(sound) : isMp3 ? unpackMp3(sound) : silence(sampleCount / sampleRate)));
    if (isSamples) checkSampleCount(sampleCountOf(sound) * channels * (sampleRate < LOWEST_RATE ? 2 : 1));
    else if (codec !== 'MP3') warn(`its sound is silent, because ${codec} is not decoded`);
    else if (!isMp3 && sampleCount > 0) warn('its sound is silent, because its MP3 data is corrupt');
  }

  /** For frames and buttons, which have no listener to tell of a failure. */
  get recording(): Recording {
    const recording = this.recordingAs(this.id);
    if (!this.#isWatched) {
      void recording.settled.then(
        () => recording.error && this.warn(`its sound is silent: ${recording.error.message}`),
      );
    }
    this.#isWatched = true;
    return recording;
  }
}
