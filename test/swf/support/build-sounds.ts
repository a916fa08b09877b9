// Writes the sound tags from Adobe's specification, and shares no code with the reader.
import { BitWriter, bytes, string, tag, u16, u32, type Part } from './build-swf.js';

const CODECS = { native: 0, adpcm: 1, mp3: 2, pcm: 3, nellymoser: 6, speex: 11 };

export interface FormatParts {
  codec?: keyof typeof CODECS;
  rate?: 5512 | 11025 | 22050 | 44100;
  bits?: 8 | 16;
  stereo?: boolean;
}

const format = ({ codec = 'pcm', rate = 44100, bits = 16, stereo = false }: FormatParts) =>
  new BitWriter()
    .write(4, CODECS[codec])
    .write(2, [5512, 11025, 22050, 44100].indexOf(rate))
    .write(1, bits === 16, stereo)
    .done();

export const defineSound = (id: number, parts: FormatParts, sampleCount: number, data: Part) =>
  tag(14, u16(id), format(parts), u32(sampleCount), data);

/** Eight-bit mono at 11,025 Hz, at half of full scale. */
export function steadySound(id: number, milliseconds: number) {
  const count = Math.round(milliseconds * 11.025);
  return defineSound(id, { rate: 11025, bits: 8 }, count, new Uint8Array(count).fill(192));
}

/** Silent MP3 frames: mono, 44,100 Hz and 32 kbit/s, of 1,152 samples each. */
export const mp3Frames = (count: number) =>
  bytes(Array(count).fill(bytes(0xff, 0xfb, 0x10, 0xc0, new Uint8Array(100))));

/** Times are in milliseconds. */
export interface CueParts {
  sync?: 'start' | 'stop';
  from?: number;
  to?: number;
  loops?: number;
  /** A time, and the left and right levels from 0 to 1. */
  envelope?: [number, number, number][];
}

function soundInfo({ sync, from, to, loops, envelope }: CueParts) {
  const time = (ms?: number) => (ms === undefined ? [] : u32(Math.round(ms * 44.1)));
  const has = [envelope, loops, to, from].map((part) => part !== undefined);
  return bytes(
    new BitWriter().write(1, 0, 0, sync === 'stop', sync === 'start', ...has).done(),
    [time(from), time(to), loops === undefined ? [] : u16(loops)],
    envelope ? [envelope.length, envelope.map(([at, ...sides]) => [time(at), sides.map((x) => u16(x * 32768))])] : [],
  );
}

/** By id, or by class name. */
export const startSound = (sound: number | string, parts: CueParts = {}) =>
  typeof sound === 'number' ? tag(15, u16(sound), soundInfo(parts)) : tag(89, string(sound), soundInfo(parts));

/** The sounds are for leaving, entering, pressing and releasing; 0 for none. */
export const buttonSounds = (button: number, sounds: number[]) =>
  tag(
    17,
    u16(button),
    sounds.map((id) => [u16(id), id ? soundInfo({}) : []]),
  );

export const streamHead = (parts: FormatParts, samplesPerBlock: number) =>
  tag(45, 0, format(parts), u16(samplesPerBlock), parts.codec === 'mp3' ? u16(0) : []);
export const streamBlock = (...data: Part[]) => tag(19, data);
