import { ArgumentError, describeValue } from '../platform/errors.js';

/** Sound made by code: numbers from -1 to 1, in one array or in a left and a right one. */
export interface Samples {
  readonly samples: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Samples per second; by default 44100. */
  readonly sampleRate?: number;
}

const HEADER_BYTES = 44;

/** A 16-bit WAV file, since howler takes only files. */
export function encodeWav({ samples, sampleRate = 44100 }: Samples): Uint8Array {
  const channels = (typeof samples[0] === 'object' ? samples : [samples]) as ArrayLike<number>[];
  const frames = channels[0].length;
  if (!frames || channels.length > 2 || channels.some((channel) => channel.length !== frames)) {
    throw new ArgumentError('samples must be one array of numbers, or two of equal length, and not empty');
  }
  // The range that every Web Audio implementation must take.
  if (!(Number.isInteger(sampleRate) && sampleRate >= 8000 && sampleRate <= 96000)) {
    throw new RangeError(`sampleRate must be a whole number from 8000 to 96000; got ${describeValue(sampleRate)}`);
  }
  const frameBytes = 2 * channels.length;
  const bytes = new Uint8Array(HEADER_BYTES + frames * frameBytes);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto('RIFF....WAVEfmt \x10\0\0\0\x01\0.\0..........\x10\0data', bytes);
  view.setUint32(4, bytes.length - 8, true);
  view.setUint16(22, channels.length, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint32(40, frames * frameBytes, true);
  channels.forEach((channel, side) => {
    for (let i = 0; i < frames; i++) {
      const sample = Math.round(Math.max(-1, Math.min(1, channel[i])) * 32767);
      view.setInt16(HEADER_BYTES + i * frameBytes + 2 * side, sample, true);
    }
  });
  return bytes;
}
