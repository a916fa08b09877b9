import { HTML_INSTEAD, loadBytes, looksLikeHtml, sourceName, type ByteSource } from '../pixels/codecs/load-bytes.js';
import { describeValue } from '../platform/errors.js';
import { nodeFiles, requireInNode } from '../platform/node.js';
import { readDuration } from './duration.js';
import type { Track } from './speaker.js';
import { encodeWav, type Samples } from './wav.js';

/** A URL (in Node also a path), several to try in turn, a file's bytes, or samples. */
export type SoundSource = ByteSource | readonly (string | URL)[] | { readonly url: string | null } | Samples;

/** False in Node, with or without a mock DOM, and in workers. */
export const canPlayAudio = (): boolean =>
  typeof document !== 'undefined' && (!requireInNode || 'AudioContext' in window);

const isUrl = (source: unknown): source is string | URL => typeof source === 'string' || source instanceof URL;

function filesOf(source: SoundSource): readonly ByteSource[] {
  if (isUrl(source) || source instanceof Blob || ArrayBuffer.isView(source)) return [source];
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)];
  if (Array.isArray(source) && source.length > 0 && source.every(isUrl)) return source;
  const { url, samples } = (source ?? {}) as { url?: string } & Partial<Samples>;
  if (samples) return [encodeWav(source as Samples)];
  if (url) return [url];
  throw new TypeError(`A sound is a URL, a list of URLs, bytes or { samples }; got ${describeValue(source)}`);
}

/** The length of bytes, or in Node of a file on disk, so that a test need not wait for its sounds. Otherwise 0. */
function durationAtOnce(file: ByteSource): number {
  if (ArrayBuffer.isView(file)) return readDuration(new Uint8Array(file.buffer, file.byteOffset, file.byteLength));
  const disk = nodeFiles();
  if (!disk || !isUrl(file)) return 0;
  try {
    return readDuration(disk.readFileSync(/^file:/i.test(String(file)) ? new URL(file) : file));
  } catch {
    // It is on the web, or the load proper will say what is wrong.
    return 0;
  }
}

// Howler holds every sound until it is told not to.
let unloader: FinalizationRegistry<Track> | undefined;

/** The audio behind a `Sound`. Every `Sound` of one library id shares one. */
export class Recording {
  /** Milliseconds; 0 until known. */
  duration = 0;
  /** Null until decoded, and always in Node. */
  track: Track | null = null;
  bytesLoaded = 0;
  bytesTotal = 0;
  error: Error | null = null;
  onProgress: (() => void) | null = null;
  readonly url: string | null;
  /** The library id, or else the URL, or else ''. */
  readonly id: string;
  /** Resolves when loading has ended, well or badly. */
  readonly settled: Promise<void>;
  readonly aborter = new AbortController();

  constructor(source: SoundSource, id?: string) {
    const files = filesOf(source);
    const [first] = files;
    if (first instanceof Float32Array) throw new TypeError('Give samples as { samples, sampleRate }');
    this.url = isUrl(first) ? String(first) : null;
    this.id = id ?? this.url ?? '';
    this.duration = files.reduce((known: number, file) => known || durationAtOnce(file), 0);
    this.settled = this.#loadFirstOf(files, id);
  }

  async #loadFirstOf(files: readonly ByteSource[], id?: string): Promise<void> {
    const reasons: string[] = [];
    for (const file of files) {
      try {
        return await this.#load(file);
      } catch (error) {
        reasons.push((error as Error).message);
      }
    }
    this.duration = 0;
    this.error = new Error(`${id ? `Sound "${id}": ` : ''}${reasons.join('; ')}`);
  }

  async #load(file: ByteSource): Promise<void> {
    const { signal } = this.aborter;
    const onProgress = (loaded: number, total: number): void => {
      this.bytesLoaded = loaded;
      this.bytesTotal = total;
      this.onProgress?.();
    };
    const { bytes } = await loadBytes(file, { signal, onProgress });
    try {
      if (looksLikeHtml(bytes)) throw new Error(HTML_INSTEAD);
      if (canPlayAudio()) {
        this.track = await (await import('./speaker.js')).decode(bytes);
        (unloader ??= new FinalizationRegistry((track) => track.unload())).register(this, this.track);
      }
      this.duration = this.track?.duration ?? readDuration(bytes);
      if (!this.duration) throw new Error('it is empty, or not a WAV, MP3, Ogg, FLAC or MP4 file');
    } catch (cause) {
      throw new Error(`Cannot load ${sourceName(file)}: ${(cause as Error).message}`, { cause });
    }
  }
}
