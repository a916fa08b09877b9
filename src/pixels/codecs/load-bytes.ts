import { asBytes, isBytes } from '../../platform/bytes/as-bytes.js';
import { trackLoad } from '../../platform/pending-loads.js';
import { holdSource, sourceName, type ByteSource } from './byte-source.js';
import { checkLength, MAX_FILE_BYTES, type ByteOptions, type LoadedBytes } from './load-options.js';

export * from './load-options.js';
export { sourceName, type ByteSource };

/** True for the web page that many servers send, with a status of 200, in place of a missing file. */
export function looksLikeHtml(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes.subarray(0, 4096)).replace(/<!--[^]*?-->|<\?xml[^>]*>/g, '');
  return /^\s*<(!doctype\s+html|html|head|body|script|meta|title|h1)[\s>]/i.test(text);
}

export const HTML_INSTEAD = 'it is an HTML page, which servers often send in place of a missing file';

async function read(source: ByteSource, name: string, options: ByteOptions): Promise<LoadedBytes> {
  // Whatever this file imports is in every game's first download.
  if (!isBytes(source)) return (await import('./read-source.js')).readSource(source, name, options);
  const bytes = asBytes(source);
  checkLength(name, bytes.length, options.maxBytes ?? MAX_FILE_BYTES);
  options.onOpen?.(0);
  return { bytes, name };
}

/** Reads a whole file, or rejects with a `LoadError`. */
export async function loadBytes(given: ByteSource, options: ByteOptions = {}): Promise<LoadedBytes> {
  const source = holdSource(given);
  options.signal?.throwIfAborted();
  const loaded = await trackLoad(read(source, sourceName(source), options)).finally(() =>
    options.signal?.throwIfAborted(),
  );
  options.onProgress?.(loaded.bytes.length, loaded.bytes.length);
  return loaded;
}
