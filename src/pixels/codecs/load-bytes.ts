import { asBytes, isBytes } from '../../platform/bytes/as-bytes.js';
import { addressOf, holdSource, isBlob, isRequest, outgoing, sourceName, type ByteSource } from './byte-source.js';
import { LoadError } from './load-error.js';
import { openBlob, openDataUrl } from './open-memory.js';
import { openPath } from './open-path.js';
import { openUrl } from './open-url.js';
import type { OpenedFile } from './opened-file.js';

export { sourceName, type ByteSource };

/** What every loader that returns a promise takes. */
export interface LoadOptions {
  /** Called as bytes arrive. `total` is 0 while it is unknown; the last call has the two equal. */
  onProgress?: (loaded: number, total: number) => void;
  /** Rejects the load with the signal's reason. */
  signal?: AbortSignal;
}

export interface ByteOptions extends LoadOptions {
  /** A larger file is refused before it is read, or as soon as it passes this. */
  maxBytes?: number;
  /** Sees the start of a file that is long, and throws to refuse it or returns a lower `maxBytes`. */
  inspect?: (head: Uint8Array, name: string) => number;
  /** Called when the file is found, with its HTTP status or 0. */
  onOpen?: (status: number) => void;
}

export interface LoadedBytes {
  readonly bytes: Uint8Array;
  /** What to call the file in an error. */
  readonly name: string;
  /** What a server called it; empty if it did not say, and absent if no server was asked. */
  readonly mediaType?: string;
}

export const MAX_FILE_BYTES = 2 ** 30;
export const MAX_TEXT_BYTES = 2 ** 26;
/** How much of a file `inspect` sees, at least. */
const HEAD_BYTES = 2 ** 20;

/** True for the web page that many servers send, with a status of 200, in place of a missing file. */
export function looksLikeHtml(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes.subarray(0, 4096)).replace(/<!--[^]*?-->|<\?xml[^>]*>/g, '');
  return /^\s*<(!doctype\s+html|html|head|body|script|meta|title|h1)[\s>]/i.test(text);
}

export const HTML_INSTEAD = 'it is an HTML page, which servers often send in place of a missing file';

export function checkLength(name: string, length: number, limit: number): void {
  if (length > limit) throw new LoadError(name, 'tooLarge', `it is over the limit of ${limit} bytes`);
}

async function open(source: ByteSource, name: string, signal?: AbortSignal): Promise<OpenedFile> {
  if (isBlob(source)) return openBlob(source, name);
  const url = addressOf(source)!;
  if (/^data:/i.test(url)) return openDataUrl(url, name);
  return (await openPath(url, name)) ?? openUrl(outgoing(isRequest(source) ? source : { url }), name, signal);
}

async function readAll({ size, read }: OpenedFile, name: string, options: ByteOptions): Promise<Uint8Array> {
  let ceiling = MAX_FILE_BYTES;
  // A loader may change its limit while the file arrives.
  const limit = (): number => Math.min(ceiling, options.maxBytes ?? ceiling);
  checkLength(name, size, limit());
  let bytes = new Uint8Array(0);
  let loaded = 0;
  for (let piece; (piece = await read());) {
    options.signal?.throwIfAborted();
    const before = loaded;
    checkLength(name, (loaded += piece.length), limit());
    if (loaded > bytes.length) {
      // A stated size is believed only once the head has been seen.
      const stated = loaded > size ? 0 : before < HEAD_BYTES ? Math.min(size, 2 * HEAD_BYTES) : size;
      const grown = new Uint8Array(Math.max(loaded, stated || Math.min(limit(), 2 * bytes.length)));
      grown.set(bytes.subarray(0, before));
      bytes = grown;
    }
    bytes.set(piece, before);
    if (options.inspect && before < HEAD_BYTES && loaded >= HEAD_BYTES) {
      ceiling = Math.min(ceiling, options.inspect(bytes.subarray(0, loaded), name));
      checkLength(name, size, limit());
    }
    if (loaded !== size) options.onProgress?.(loaded, loaded < size ? size : 0);
  }
  // Programs hand `bytes.buffer` on, so it must hold the file and no more.
  return loaded < bytes.length ? bytes.slice(0, loaded) : bytes;
}

/** Reads a whole file, or rejects with a `LoadError`. */
export async function loadBytes(given: ByteSource, options: ByteOptions = {}): Promise<LoadedBytes> {
  const source = holdSource(given);
  const name = sourceName(source);
  const { signal } = options;
  signal?.throwIfAborted();
  let file: OpenedFile | undefined;
  let bytes: Uint8Array;
  try {
    if (isBytes(source)) {
      bytes = asBytes(source);
      checkLength(name, bytes.length, options.maxBytes ?? MAX_FILE_BYTES);
      options.onOpen?.(0);
    } else {
      file = await open(source, name, signal);
      options.onOpen?.(file.status);
      bytes = await readAll(file, name, options);
    }
  } finally {
    await file?.close?.();
    signal?.throwIfAborted();
  }
  options.onProgress?.(bytes.length, bytes.length);
  return { bytes: file?.finish?.(bytes) ?? bytes, name, mediaType: file?.mediaType };
}
