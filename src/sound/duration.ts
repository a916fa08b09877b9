// Node has no audio decoder, and a test stage needs only a sound's length, which these formats' headers give.

type Reader = (view: DataView) => number;

function textAt(view: DataView, at: number, length = 4): string {
  return String.fromCharCode(...Array.from({ length }, (_, i) => view.getUint8(at + i)));
}

function wav(view: DataView): number {
  let bytesPerSecond = 0;
  for (let at = 12; ;) {
    const size = view.getUint32(at + 4, true);
    if (textAt(view, at) === 'fmt ') bytesPerSecond = view.getUint32(at + 16, true);
    // A recorder that streams leaves the size at its maximum.
    if (textAt(view, at) === 'data') return Math.min(size, view.byteLength - at - 8) / bytesPerSecond;
    at += 8 + size + (size & 1);
  }
}

function ogg(view: DataView): number {
  const header = 27 + view.getUint8(26);
  let samples = 0;
  for (let at = 0; at + 27 < view.byteLength && textAt(view, at) === 'OggS';) {
    samples = Math.max(samples, Number(view.getBigInt64(at + 6, true)));
    const lengths = at + 27;
    const count = view.getUint8(at + 26);
    at = lengths + count;
    for (let i = 0; i < count; i++) at += view.getUint8(lengths + i);
  }
  if (textAt(view, header) === 'Opus') return (samples - view.getUint16(header + 10, true)) / 48000;
  return textAt(view, header + 1, 6) === 'vorbis' ? samples / view.getUint32(header + 12, true) : NaN;
}

function flac(view: DataView): number {
  return view.getUint32(22) / (view.getUint32(18) >>> 12);
}

function mp4(view: DataView): number {
  for (let at = 0; ;) {
    const type = textAt(view, at + 4);
    if (type === 'mvhd') {
      const isWide = view.getUint8(at + 8) === 1;
      return view.getUint32(at + (isWide ? 36 : 24)) / view.getUint32(at + (isWide ? 28 : 20));
    }
    const size = view.getUint32(at);
    at += type === 'moov' ? 8 : Math.max(8, size === 1 ? view.getUint32(at + 12) : size);
  }
}

const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

function mp3(view: DataView): number {
  let at = 0;
  while (textAt(view, at, 3) === 'ID3') {
    at += 10 + [6, 7, 8, 9].reduce((size, i) => size * 128 + view.getUint8(at + i), 0);
  }
  while (view.getUint8(at) === 0) at++;
  let seconds = 0;
  while (at + 4 <= view.byteLength && (view.getUint16(at) & 0xffe6) === 0xffe2) {
    const version = (view.getUint8(at + 1) >> 3) & 3;
    const flags = view.getUint8(at + 2);
    const rate = [44100, 48000, 32000][(flags >> 2) & 3] / [4, NaN, 2, 1][version];
    const kilobits = (version === 3 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[flags >> 4];
    const samples = version === 3 ? 1152 : 576;
    if (!rate || !kilobits) break;
    seconds += samples / rate;
    at += Math.floor((samples * kilobits * 125) / rate) + ((flags >> 1) & 1);
  }
  return seconds;
}

const BY_SIGNATURE: Partial<Record<string, Reader>> = { RIFF: wav, OggS: ogg, fLaC: flac };

/** The length of a WAV, MP3, Ogg, FLAC or MP4 file in milliseconds, or 0 if it is none of them. */
export function readDuration(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    const seconds = (BY_SIGNATURE[textAt(view, 0)] ?? (textAt(view, 4) === 'ftyp' ? mp4 : mp3))(view);
    return seconds > 0 && seconds < Infinity ? seconds * 1000 : 0;
  } catch {
    // The reader ran off the end.
    return 0;
  }
}
