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
/** How much of a file `inspect` sees. */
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
  // Pieces may be tiny and many, so they are gathered in blocks. The first block is the head.
  const blocks: Uint8Array[] = [];
  let room: Uint8Array = new Uint8Array(0);
  let loaded = 0;
  for (let piece; (piece = await read());) {
    options.signal?.throwIfAborted();
    checkLength(name, loaded + piece.length, limit());
    while (piece.length > 0) {
      if (room.length === 0 && loaded === HEAD_BYTES && size > loaded) {
        // Once the head has been seen, the stated size is believed, which saves joining the blocks.
        const whole = new Uint8Array(size);
        whole.set(blocks[0]);
        room = (blocks[0] = whole).subarray(loaded);
      }
      if (room.length === 0)
        blocks.push((room = new Uint8Array(Math.min(HEAD_BYTES, size > loaded ? size : Infinity))));
      const count = Math.min(room.length, piece.length);
      room.set(piece.subarray(0, count));
      [room, piece] = [room.subarray(count), piece.subarray(count)];
      if ((loaded += count) !== HEAD_BYTES || blocks.length > 1) continue;
      ceiling = Math.min(ceiling, options.inspect?.(blocks[0], name) ?? ceiling);
      checkLength(name, size, limit());
    }
    if (loaded !== size) options.onProgress?.(loaded, loaded < size ? size : 0);
  }
  // Programs hand `bytes.buffer` on, so it must hold the file and no more.
  if (blocks[0]?.length === loaded) return blocks[0];
  const bytes = new Uint8Array(loaded);
  blocks.reduce((at, block) => (bytes.set(block.subarray(0, loaded - at), at), at + block.length), 0);
  return bytes;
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
