// What a file says of itself before it is decoded. Node has no audio decoder, and a test stage needs only the length.

export interface Header {
  readonly seconds: number;
  readonly sampleRate?: number;
  readonly channels?: number;
}

type Reader = (view: DataView) => Header;

function textAt(view: DataView, at: number, length = 4): string {
  return String.fromCharCode(...Array.from({ length }, (_, i) => view.getUint8(at + i)));
}

/** Where a WAV file's format and samples lie. Throws if it runs off the end. */
export function wavChunks(view: DataView): { format: number; data: number; size: number } {
  let format = NaN;
  for (let at = 12; ;) {
    const size = view.getUint32(at + 4, true);
    if (textAt(view, at) === 'fmt ') format = at + 8;
    // A recorder that streams leaves the size at its maximum.
    if (textAt(view, at) === 'data') return { format, data: at + 8, size: Math.min(size, view.byteLength - at - 8) };
    at += 8 + size + (size & 1);
  }
}

function wav(view: DataView): Header {
  const { format, size } = wavChunks(view);
  return {
    seconds: format && size / view.getUint32(format + 8, true),
    sampleRate: view.getUint32(format + 4, true),
    channels: view.getUint16(format + 2, true),
  };
}

function ogg(view: DataView): Header {
  const header = 27 + view.getUint8(26);
  let samples = 0;
  for (let at = 0; at + 27 < view.byteLength && textAt(view, at) === 'OggS';) {
    samples = Math.max(samples, Number(view.getBigInt64(at + 6, true)));
    const lengths = at + 27;
    const count = view.getUint8(at + 26);
    at = lengths + count;
    for (let i = 0; i < count; i++) at += view.getUint8(lengths + i);
  }
  if (textAt(view, header) === 'Opus') {
    const seconds = (samples - view.getUint16(header + 10, true)) / 48000;
    return { seconds, sampleRate: 48000, channels: view.getUint8(header + 9) };
  }
  const sampleRate = textAt(view, header + 1, 6) === 'vorbis' ? view.getUint32(header + 12, true) : NaN;
  return { seconds: samples / sampleRate, sampleRate, channels: view.getUint8(header + 11) };
}

function flac(view: DataView): Header {
  const sampleRate = view.getUint32(18) >>> 12;
  const samples = (view.getUint8(21) & 15) * 2 ** 32 + view.getUint32(22);
  return { seconds: samples / sampleRate, sampleRate, channels: ((view.getUint8(20) >> 1) & 7) + 1 };
}

function mp4(view: DataView): Header {
  for (let at = 0; ;) {
    const type = textAt(view, at + 4);
    if (type === 'mvhd') {
      const isWide = view.getUint8(at + 8) === 1;
      return { seconds: view.getUint32(at + (isWide ? 36 : 24)) / view.getUint32(at + (isWide ? 28 : 20)) };
    }
    const size = view.getUint32(at);
    at += type === 'moov' ? 8 : Math.max(8, size === 1 ? view.getUint32(at + 12) : size);
  }
}

const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

function mp3(view: DataView): Header {
  let at = 0;
  while (textAt(view, at, 3) === 'ID3') {
    at += 10 + [6, 7, 8, 9].reduce((size, i) => size * 128 + view.getUint8(at + i), 0);
  }
  while (view.getUint8(at) === 0) at++;
  const header = { seconds: 0, sampleRate: 0, channels: 0 };
  while (at + 4 <= view.byteLength && (view.getUint16(at) & 0xffe6) === 0xffe2) {
    const version = (view.getUint8(at + 1) >> 3) & 3;
    const flags = view.getUint8(at + 2);
    const rate = [44100, 48000, 32000][(flags >> 2) & 3] / [4, NaN, 2, 1][version];
    const kilobits = (version === 3 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[flags >> 4];
    const samples = version === 3 ? 1152 : 576;
    if (!rate || !kilobits) break;
    header.seconds += samples / rate;
    header.sampleRate = rate;
    header.channels = view.getUint8(at + 3) >> 6 === 3 ? 1 : 2;
    at += Math.floor((samples * kilobits * 125) / rate) + ((flags >> 1) & 1);
  }
  return header;
}

const BY_SIGNATURE: Partial<Record<string, Reader>> = { RIFF: wav, OggS: ogg, fLaC: flac };

/** The header of a WAV, MP3, Ogg, FLAC or MP4 file, or null if it is none of them or is empty. */
export function readHeader(bytes: Uint8Array): Header | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    const header = (BY_SIGNATURE[textAt(view, 0)] ?? (textAt(view, 4) === 'ftyp' ? mp4 : mp3))(view);
    return header.seconds > 0 && header.seconds < Infinity ? header : null;
  } catch {
    // The reader ran off the end.
    return null;
  }
}
