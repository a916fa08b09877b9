import { ArgumentError, describeValue } from '../platform/errors.js';
import { wavChunks } from './header.js';

/** Sound made by code: numbers from -1 to 1, in one array or in a left and a right one. */
export interface Samples {
  readonly samples: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Samples per second; by default 44100. */
  readonly sampleRate?: number;
}

/** Decoded sound. Its channels are of one length. */
export interface Pcm {
  readonly channels: readonly Float32Array[];
  readonly sampleRate: number;
}

/** The rate of the samples that Flash gives and takes. */
export const FLASH_RATE = 44100;
/** In all channels together: a gigabyte of floats, or 46 minutes of stereo at 48 kHz. */
const MAX_SAMPLES = 268_435_456;

/** The range that every Web Audio implementation must take. */
export const isPlayableRate = (rate: number): boolean => Number.isInteger(rate) && rate >= 8000 && rate <= 96000;

/** Brings a sample into range. NaN, which would silence every sound that it is mixed with, becomes 0. */
export const clampSample = (sample: number): number => Math.max(-1, Math.min(1, sample)) || 0;

export function checkSampleCount(count: number): void {
  if (count <= MAX_SAMPLES) return;
  throw new RangeError(`its ${Math.round(count)} samples are over the limit of ${MAX_SAMPLES}, which is 1 GB decoded`);
}

export function pcmOf({ samples, sampleRate = FLASH_RATE }: Samples): Pcm {
  const channels = (typeof samples[0] === 'object' ? samples : [samples]) as ArrayLike<number>[];
  const frames = channels[0].length;
  if (!frames || channels.length > 2 || channels.some((channel) => channel.length !== frames)) {
    throw new ArgumentError('samples must be one array of numbers, or two of equal length, and not empty');
  }
  if (!isPlayableRate(sampleRate)) {
    throw new RangeError(`sampleRate must be a whole number from 8000 to 96000; got ${describeValue(sampleRate)}`);
  }
  checkSampleCount(frames * channels.length);
  return { channels: channels.map((channel) => new Float32Array(channel).map(clampSample)), sampleRate };
}

const [WAV_INTEGERS, WAV_FLOATS, WAV_EXTENSIBLE] = [1, 3, 0xfffe];

/** The samples of an uncompressed WAV file whose header has been read; null for any other file. */
export function decodeWav(bytes: Uint8Array): Pcm | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0) !== 0x52494646) return null;
  const { format, data, size } = wavChunks(view);
  const field = (at: number): number => view.getUint16(format + at, true);
  const coding = field(0) === WAV_EXTENSIBLE ? field(24) : field(0);
  const [count, width, sampleRate] = [field(2), field(14) / 8, view.getUint32(format + 4, true)];
  const readers: Record<string, ((at: number) => number) | undefined> = {
    [`${WAV_INTEGERS} 1`]: (at) => bytes[at] / 128 - 1,
    [`${WAV_INTEGERS} 2`]: (at) => view.getInt16(at, true) / 2 ** 15,
    [`${WAV_INTEGERS} 3`]: (at) => (view.getInt32(at - 1, true) >> 8) / 2 ** 23,
    [`${WAV_INTEGERS} 4`]: (at) => view.getInt32(at, true) / 2 ** 31,
    [`${WAV_FLOATS} 4`]: (at) => view.getFloat32(at, true),
  };
  const read = readers[`${coding} ${width}`];
  if (!read || !count || !sampleRate) return null;
  const channels = Array.from({ length: Math.min(2, count) }, (_, side) =>
    new Float32Array(Math.floor(size / (count * width))).map((_, i) => read(data + (i * count + side) * width)),
  );
  return { channels, sampleRate };
}
