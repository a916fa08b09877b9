// Sound files built from the formats' layouts. Only the WAV holds audio that could be decoded.

const text = (letters: string) => Buffer.from(letters, 'latin1');
const little = (value: number, size: number) => big(value, size).reverse();
const big = (value: number, size: number) => Buffer.from(value.toString(16).padStart(2 * size, '0'), 'hex');
const join = (...parts: Buffer[]) => Buffer.concat(parts);

/** Eight-bit mono at 8000 Hz, with a tag of odd length before the data, as editors leave. */
export function wavFile(milliseconds: number) {
  const chunk = (id: string, body: Buffer) =>
    join(text(id), little(body.length, 4), body, Buffer.alloc(body.length % 2));
  const format = join(little(1, 2), little(1, 2), little(8000, 4), little(8000, 4), little(1, 2), little(8, 2));
  const data = Buffer.alloc(milliseconds * 8, 192);
  return chunk('RIFF', join(text('WAVE'), chunk('fmt ', format), chunk('JUNK', text('odd')), chunk('data', data)));
}

/** 128 kbit/s at 48 kHz: each frame is 384 bytes and 24 ms. It has a tag at each end. */
export function mp3File(frames: number) {
  const frame = join(big(0xfffb9400, 4), Buffer.alloc(380));
  const tag = join(text('ID3\x04\0\0\0\0\x01\x02'), Buffer.alloc(130, 255));
  return join(tag, ...Array(frames).fill(frame), text('TAG'), Buffer.alloc(125));
}

function oggFile(header: Buffer, samples: number) {
  const page = (position: number, body: Buffer) =>
    join(text('OggS\0\0'), little(position, 8), Buffer.alloc(12), Buffer.from([1, body.length]), body);
  return join(page(0, header), page(samples, Buffer.alloc(9)));
}

export const vorbisFile = (samples: number, rate: number) =>
  oggFile(join(text('\x01vorbis\0\0\0\0\x02'), little(rate, 4), Buffer.alloc(14)), samples);

export const opusFile = (samples: number, preSkip: number) =>
  oggFile(join(text('OpusHead\x01\x02'), little(preSkip, 2), little(44100, 4), Buffer.alloc(3)), samples);

export const flacFile = (samples: number, rate: number) =>
  join(text('fLaC\x80\0\0\x22'), Buffer.alloc(10), big(rate * 4096 + 0x2f0, 4), big(samples, 4), Buffer.alloc(16));

/** With the audio ahead of the header, as recorders write it. */
export function mp4File(ticks: number, ticksPerSecond: number) {
  const box = (type: string, body: Buffer) => join(big(body.length + 8, 4), text(type), body);
  const header = box('mvhd', join(Buffer.alloc(12), big(ticksPerSecond, 4), big(ticks, 4), Buffer.alloc(80)));
  return join(box('ftyp', text('M4A \0\0\0\0')), box('mdat', Buffer.alloc(99)), box('moov', header));
}
