import { BitReader } from '../bit-reader.js';
import type { EncodedSound, SoundFormat } from './sound-tags.js';

/** The step sizes of IMA ADPCM. */
// prettier-ignore
const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132,
  7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
/** For codes of 2 to 5 bits: how far the larger half of the magnitudes move up the steps. The rest move down by one. */
const STEPS_UP = [[2], [2, 4], [2, 4, 6, 8], [1, 2, 4, 6, 8, 10, 13, 16]];
/** A packet is one whole sample with its step, and then codes for the rest. */
const PACKET_SAMPLES = 4096;
const PACKET_HEADER_BITS = 22;
const FULL_SCALE = 32768;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** How many samples of each channel a piece of PCM or ADPCM has room for. */
export function samplesIn(piece: Uint8Array, { codec, channels, bytesPerSample }: SoundFormat): number {
  if (codec === 'PCM') return Math.floor(piece.length / (channels * bytesPerSample));
  if (piece.length === 0) return 0;
  const codeBits = (piece[0] >> 6) + 2;
  const bits = Math.floor((piece.length * 8 - 2) / channels);
  const packetBits = PACKET_HEADER_BITS + (PACKET_SAMPLES - 1) * codeBits;
  const rest = (bits % packetBits) - PACKET_HEADER_BITS;
  return Math.floor(bits / packetBits) * PACKET_SAMPLES + (rest < 0 ? 0 : 1 + Math.floor(rest / codeBits));
}

function decodePcm(reader: BitReader, into: readonly Float32Array[], bytesPerSample: number): void {
  for (let i = 0; i < into[0].length; i++) {
    for (const side of into) side[i] = bytesPerSample === 1 ? reader.u8() / 128 - 1 : reader.s16() / FULL_SCALE;
  }
}

function decodeAdpcm(reader: BitReader, into: readonly Float32Array[]): void {
  const stepsUp = STEPS_UP[reader.ub(2)];
  const signBit = stepsUp.length * 2;
  const codeBits = Math.log2(signBit) + 1;
  const sides = into.map((samples) => ({ samples, value: 0, index: 0 }));
  for (let i = 0; i < into[0].length; i++) {
    for (const side of sides) {
      if (i % PACKET_SAMPLES === 0) {
        side.value = reader.sb(16);
        side.index = reader.ub(6);
      } else {
        const code = reader.ub(codeBits);
        // Bit by bit, because the encoder dropped the fraction of each part.
        let [change, part] = [0, STEPS[side.index]];
        for (let bit = signBit >> 1; bit > 0; bit >>= 1, part >>= 1) if (code & bit) change += part;
        change += part;
        side.value = clamp(side.value + (code & signBit ? -change : change), -FULL_SCALE, FULL_SCALE - 1);
        side.index = clamp(side.index + (stepsUp[(code % signBit) - stepsUp.length] ?? -1), 0, STEPS.length - 1);
      }
      side.samples[i] = side.value / FULL_SCALE;
    }
  }
}

/** As many as the sound claims, or as its data holds if that is fewer. */
export function sampleCountOf(sound: EncodedSound): number {
  const room = sound.pieces.reduce((sum, piece) => sum + samplesIn(piece, sound), 0);
  return Math.min(room, sound.sampleCount);
}

/** The channels of a PCM or ADPCM sound, from -1 to 1. Never throws. */
export function decodeSamples(sound: EncodedSound): Float32Array[] {
  const count = sampleCountOf(sound);
  const channels = Array.from({ length: sound.channels }, () => new Float32Array(count));
  let at = 0;
  for (const piece of sound.pieces) {
    const end = at + samplesIn(piece, sound);
    const into = channels.map((channel) => channel.subarray(at, end));
    if (sound.codec === 'PCM') decodePcm(new BitReader(piece), into, sound.bytesPerSample);
    else if (end > at) decodeAdpcm(new BitReader(piece), into);
    at = end;
  }
  return channels;
}
