import { BitReader } from '../bit-reader.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';

export interface SoundFormat {
  /** 'PCM', 'ADPCM', 'MP3', or the name of one that is not decoded. */
  readonly codec: string;
  readonly sampleRate: number;
  readonly channels: number;
  /** Of PCM alone. */
  readonly bytesPerSample: number;
}

/** Sound as the file has it. */
export interface EncodedSound extends SoundFormat {
  /** In each channel, as the file claims. */
  readonly sampleCount: number;
  /** The silence that an MP3 encoder put first, in samples. */
  readonly seekSamples: number;
  /** One piece for a DefineSound, and one for each block of a stream. */
  readonly pieces: readonly Uint8Array[];
}

/** The loudness of each side, from 0 to 1, at a time since the sound began. */
export interface EnvelopePoint {
  readonly time: number;
  readonly left: number;
  readonly right: number;
}

/** How a frame or a button plays a sound. Times are in milliseconds. */
export interface SoundCue {
  /** A character id, or a class name. */
  readonly sound: number | string;
  /** Animate's Sync: `start` does nothing while the sound is already playing. */
  readonly sync: 'event' | 'start' | 'stop';
  readonly inPoint: number;
  readonly outPoint: number;
  readonly loops: number;
  readonly envelope: readonly EnvelopePoint[];
}

const CODECS = ['PCM', 'ADPCM', 'MP3', 'PCM', 'Nellymoser', 'Nellymoser', 'Nellymoser'];
const [AAC, SPEEX] = [10, 11];
/** Of the codecs that pay no heed to the rate beside them. */
const FIXED_RATES: Partial<Record<number, number>> = { 4: 16000, 5: 8000, [SPEEX]: 16000 };
/** A cue counts samples at 44,100 Hz, whatever the sound's own rate. */
const CUE_SAMPLES_PER_MS = 44.1;
const FULL_LEVEL = 32768;

function readFormat(reader: BitReader): SoundFormat {
  const [code, rate, isWide, isStereo] = [reader.ub(4), reader.ub(2), reader.ub(1), reader.ub(1)];
  return {
    codec: CODECS[code] ?? { [AAC]: 'AAC', [SPEEX]: 'Speex' }[code] ?? `format ${code}`,
    sampleRate: FIXED_RATES[code] ?? 5512.5 * 2 ** rate,
    channels: 1 + isStereo,
    bytesPerSample: 1 + isWide,
  };
}

/** Takes the body of a DefineSound tag. */
export function readSound(body: Uint8Array): EncodedSound {
  const reader = new BitReader(body, 2);
  const format = readFormat(reader);
  const sampleCount = reader.u32();
  const seekSamples = format.codec === 'MP3' && reader.left >= 2 ? Math.max(0, reader.s16()) : 0;
  return { ...format, sampleCount, seekSamples, pieces: [reader.bytes()] };
}

/** Takes the body of a SoundStreamHead tag. `sampleCount` is that of an average block. */
export function readStreamHead(body: Uint8Array): SoundFormat & { readonly sampleCount: number } {
  // The first byte only advises a format to mix in.
  const reader = new BitReader(body, 1);
  return { ...readFormat(reader), sampleCount: reader.u16() };
}

function readCue(reader: BitReader, sound: number | string): SoundCue {
  const flags = reader.u8();
  const time = (): number => reader.u32() / CUE_SAMPLES_PER_MS;
  const level = (): number => Math.min(1, reader.u16() / FULL_LEVEL);
  return {
    sound,
    sync: flags & 32 ? 'stop' : flags & 16 ? 'start' : 'event',
    inPoint: flags & 1 ? time() : 0,
    outPoint: flags & 2 ? time() : Infinity,
    loops: flags & 4 ? reader.u16() : 0,
    envelope: Array.from({ length: flags & 8 ? reader.u8() : 0 }, () => ({
      time: time(),
      left: level(),
      right: level(),
    })),
  };
}

export function readStartSound({ code, body }: Tag): SoundCue {
  const reader = new BitReader(body);
  return readCue(reader, code === Code.StartSound2 ? reader.string() : reader.u16());
}

/** Takes the body of a DefineButtonSound tag. The cues are for leaving, entering, pressing and releasing. */
export function readButtonSounds(body: Uint8Array): (SoundCue | null)[] {
  const reader = new BitReader(body, 2);
  return Array.from({ length: 4 }, () => {
    // Some writers leave out the empty ones at the end.
    const id = reader.left >= 2 ? reader.u16() : 0;
    return id ? readCue(reader, id) : null;
  });
}
