import { addressOf, holdSource, isBlob, sourceName, type ByteSource } from '../pixels/codecs/byte-source.js';
import { HTML_INSTEAD, loadBytes, looksLikeHtml, MAX_SOUND_BYTES } from '../pixels/codecs/load-bytes.js';
import { asBytes, isBytes } from '../platform/bytes/as-bytes.js';
import { describeValue } from '../platform/errors.js';
import { nodeFiles, nodePathOf, requireInNode } from '../platform/node.js';
import { kindOf } from '../platform/public-fields.js';
import { warnOnce } from '../platform/warn.js';
import { readHeader, type Header } from './header.js';
import { checkSampleCount, decodeWav, FLASH_RATE, isPlayableRate, pcmOf, type Pcm, type Samples } from './pcm.js';
import type { BufferTrack } from './speaker.js';
import { silentVoice, type Playable } from './voice.js';

/** A URL (in Node also a path), several to try in turn, a file's bytes, or samples. */
export type SoundSource = ByteSource | readonly (string | URL)[] | { readonly url: string | null } | Samples;

/** Part of a sound file. */
export interface Excerpt {
  readonly file: Uint8Array;
  /** In seconds, as is the length. */
  readonly skip: number;
  readonly length: number;
}

/** False in Node, with or without a mock DOM, and in workers. */
export const canPlayAudio = (): boolean =>
  typeof document !== 'undefined' && (!requireInNode || 'AudioContext' in window);

function filesOf(source: SoundSource): readonly ByteSource[] {
  if (kindOf(source) === 'Float32Array') throw new TypeError('Give samples as { samples, sampleRate }');
  // A string goes to the loader even if it is empty, so that the failure is an `ioError`.
  if (typeof source === 'string') return [source];
  if (addressOf(source) || isBlob(source) || isBytes(source)) return [holdSource(source as ByteSource)];
  if (Array.isArray(source) && source.length > 0 && source.every(addressOf)) return source;
  throw new TypeError(`A sound is a URL, a list of URLs, bytes or { samples }; got ${describeValue(source)}`);
}

interface Disk {
  statSync(path: string): { size: number; isFile(): boolean };
  readFileSync(path: string): Uint8Array;
}

/** Given bytes, or in Node those of a file on disk, so that a test need not wait for its sounds. */
function bytesAtOnce(file: ByteSource): Uint8Array | null {
  if (isBytes(file)) return asBytes(file);
  const address = addressOf(file);
  if (!requireInNode || !address) return null;
  const disk = nodeFiles() as unknown as Disk;
  const path = /^file:/i.test(address) ? nodePathOf(address)! : address;
  const status = disk.statSync(path);
  return status.isFile() && status.size <= MAX_SOUND_BYTES ? disk.readFileSync(path) : null;
}

/** A few kilobytes can hold hours of silence, so the header is asked before the decoder. */
function checkedHeader(bytes: Uint8Array): Header | null {
  const header = readHeader(bytes);
  if (header) checkSampleCount(header.seconds * (header.sampleRate ?? 48000) * (header.channels ?? 2));
  return header;
}

/** `whole` is the file's length by its header. A decoder that gives less has dropped its own delay from the front. */
function cut({ channels, sampleRate }: Pcm, { skip, length }: Excerpt, whole: number): Pcm {
  const dropped = Math.max(0, whole * sampleRate - channels[0].length);
  const first = Math.min(Math.max(0, Math.round(skip * sampleRate - dropped)), channels[0].length - 1);
  const end = first + Math.max(1, Math.round(length * sampleRate));
  return { channels: channels.map((channel) => channel.subarray(first, end)), sampleRate };
}

/** The audio behind a `Sound`. Every `Sound` of one library id shares one. */
export class Recording implements Playable {
  duration = 0;
  track: BufferTrack | null = null;
  bytesLoaded = 0;
  bytesTotal = 0;
  error: Error | null = null;
  onProgress: (() => void) | null = null;
  readonly url: string | null = null;
  readonly id: string;
  readonly settled: Promise<void>;
  readonly aborter = new AbortController();
  readonly startSilently = silentVoice;
  /** What `pcm` comes from for as long as there is no track. */
  #contents: Pcm | Uint8Array | null = null;
  readonly #excerpt: Excerpt | null = null;

  constructor(source: SoundSource | Excerpt, id?: string) {
    if ((source as Samples | null)?.samples) {
      const pcm = (this.#contents = pcmOf(source as Samples));
      this.duration = (pcm.channels[0].length / pcm.sampleRate) * 1000;
      this.settled = this.#loadFirstOf([() => this.#loadPcm(pcm)], id);
    } else {
      if ((source as Excerpt | null)?.skip !== undefined) this.#excerpt = source as Excerpt;
      const files = filesOf(this.#excerpt?.file ?? (source as SoundSource));
      this.url = addressOf(files[0]);
      files.some((file) => this.#peekAt(file));
      this.settled = this.#loadFirstOf(
        files.map((file) => () => this.#loadFile(file)),
        id,
      );
    }
    this.id = id ?? this.url ?? '';
  }

  /** The samples, or null while they are still to come. */
  get pcm(): Pcm | null {
    if (this.track) return this.track.pcm();
    if (!(this.#contents && ArrayBuffer.isView(this.#contents))) return this.#contents;
    const pcm = decodeWav(this.#contents);
    if (pcm) return (this.#contents = pcm);
    if (canPlayAudio()) return null;
    warnOnce('Node decodes only uncompressed WAV files, so Sound.extract gives silence for any other');
    const silence = new Float32Array(Math.round((this.duration * FLASH_RATE) / 1000));
    return (this.#contents = { channels: [silence], sampleRate: FLASH_RATE });
  }

  /** Learns the length of a file that is at hand, and returns whether it did. */
  #peekAt(file: ByteSource): boolean {
    try {
      const bytes = bytesAtOnce(file);
      this.#useUndecoded(bytes, bytes && checkedHeader(bytes));
    } catch {
      // It is on the web, or the load proper will say what is wrong.
    }
    return this.duration > 0;
  }

  #useUndecoded(bytes: Uint8Array | null, header: Header | null): void {
    this.duration = header ? (this.#excerpt?.length ?? header.seconds) * 1000 : 0;
    this.#contents = header && bytes;
  }

  #useTrack(track: BufferTrack): void {
    this.track = track;
    this.duration = track.duration;
    this.#contents = null;
  }

  #progress(loaded: number, total: number): void {
    this.bytesLoaded = loaded;
    this.bytesTotal = total;
    this.onProgress?.();
  }

  async #loadFirstOf(attempts: readonly (() => Promise<void>)[], id?: string): Promise<void> {
    const reasons: string[] = [];
    for (const attempt of attempts) {
      try {
        return await attempt();
      } catch (error) {
        reasons.push((error as Error).message);
      }
    }
    this.#useUndecoded(null, null);
    this.error = new Error(`${id ? `Sound "${id}": ` : ''}${reasons.join('; ')}`);
  }

  async #loadPcm(pcm: Pcm): Promise<void> {
    const speaker = await (canPlayAudio() ? import('./speaker.js') : null);
    const size = pcm.channels.length * pcm.channels[0].byteLength;
    this.#progress(size, size);
    if (speaker) this.#useTrack(speaker.fromPcm(pcm));
  }

  async #loadFile(file: ByteSource): Promise<void> {
    const options = { signal: this.aborter.signal, onProgress: this.#progress.bind(this), maxBytes: MAX_SOUND_BYTES };
    const { bytes } = await loadBytes(file, options);
    try {
      if (looksLikeHtml(bytes)) throw new Error(HTML_INSTEAD);
      const header = checkedHeader(bytes);
      if (canPlayAudio()) {
        const { sampleRate = 0, seconds = 0 } = header ?? {};
        const { decode, fromPcm } = await import('./speaker.js');
        const track = await decode(bytes, isPlayableRate(sampleRate) ? sampleRate : undefined);
        this.#useTrack(this.#excerpt ? fromPcm(cut(track.pcm(), this.#excerpt, seconds)) : track);
      } else this.#useUndecoded(bytes, header);
      if (!this.duration) throw new Error('it is empty, or not a WAV, MP3, Ogg, FLAC or MP4 file');
    } catch (cause) {
      throw new Error(`Cannot load ${sourceName(file)}: ${(cause as Error).message}`, { cause });
    }
  }
}
