import { describeValue } from '../../platform/errors.js';
import { nodeFiles } from '../../platform/node.js';
import { LoadError } from './load-error.js';

/** A URL, a `Blob` or `File`, the bytes themselves, or in Node a path. */
export type ByteSource = string | URL | Blob | ArrayBuffer | ArrayBufferView;

export interface LoadOptions {
  /** Called as bytes arrive. `total` is 0 while it is unknown; the last call has the two equal. */
  onProgress?: (loaded: number, total: number) => void;
  /** Rejects the load with the signal's reason. */
  signal?: AbortSignal;
}

export interface ByteOptions extends LoadOptions {
  /** Method, headers and body, for a URL. */
  request?: RequestInit;
  /** Called when the file is found, with its HTTP status or 0. */
  onOpen?: (status: number) => void;
}

export interface LoadedBytes {
  readonly bytes: Uint8Array;
  /** What to call the file in an error. */
  readonly name: string;
}

export const MAX_FILE_BYTES = 2 ** 30;

/** What to call a source in an error. */
export function sourceName(source: ByteSource): string {
  if (typeof source === 'string' || source instanceof URL) {
    const text = String(source);
    return `"${text.startsWith('data:') && text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
  }
  const { name } = source as Partial<File>;
  return name ? `"${name}"` : source instanceof Blob ? 'the Blob' : 'the given bytes';
}

/** True for the web page that many servers send, with a status of 200, in place of a missing file. */
export function looksLikeHtml(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes.subarray(0, 4096)).replace(/<!--[^]*?-->|<\?xml[^>]*>/g, '');
  return /^\s*<(!doctype\s+html|html|head|body|script|meta|title|h1)[\s>]/i.test(text);
}

export const HTML_INSTEAD = 'it is an HTML page, which servers often send in place of a missing file';

function checkLength(name: string, length: number): void {
  if (length > MAX_FILE_BYTES) throw new LoadError(name, 'tooLarge', `it is over the limit of ${MAX_FILE_BYTES} bytes`);
}

function whyUnreachable(url: string | URL, error: Error): string {
  if (typeof location === 'undefined')
    return `the request failed (${(error.cause as Error | undefined)?.message || error.message})`;
  if (!URL.canParse(url, location.href)) return 'it is not a valid URL';
  const { protocol, origin } = new URL(url, location.href);
  if (protocol === 'file:') return 'a page opened from disk cannot read files; serve it over HTTP';
  if (!protocol.startsWith('http') || origin === location.origin) return `the request failed (${error.message})`;
  // Browsers do not tell a script which of the two it was.
  return `${origin} cannot be reached, or refused this page by CORS (it must send Access-Control-Allow-Origin)`;
}

async function download(url: string | URL, name: string, options: ByteOptions): Promise<Uint8Array> {
  const response = await fetch(url, { ...options.request, signal: options.signal }).catch((error: Error) => {
    throw new LoadError(name, 'unreachable', whyUnreachable(url, error));
  });
  const { status, headers } = response;
  const reader = response.body?.getReader();
  try {
    if (!response.ok) {
      const answer = `the server answered ${status} ${response.statusText}`.trim();
      throw new LoadError(name, status === 404 || status === 410 ? 'missing' : 'unreachable', answer, status);
    }
    options.onOpen?.(status);
    // With compression the header counts other bytes than those that arrive.
    const total = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
    checkLength(name, total);
    const chunks: Uint8Array[] = [];
    let loaded = 0;
    while (reader) {
      const { value } = await reader.read().catch(() => {
        throw new LoadError(name, 'truncated', `it is truncated: the connection broke after ${loaded} bytes`, status);
      });
      if (!value) break;
      chunks.push(value);
      checkLength(name, (loaded += value.length));
      if (loaded !== total) options.onProgress?.(loaded, loaded < total ? total : 0);
    }
    const bytes = new Uint8Array(loaded);
    chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
    return bytes;
  } finally {
    reader?.cancel().catch(() => {});
  }
}

async function read(source: ByteSource, name: string, options: ByteOptions): Promise<Uint8Array> {
  let bytes: Uint8Array;
  if (typeof source === 'string' || source instanceof URL) {
    const files = nodeFiles();
    if (!files || /^(https?|data|blob):/i.test(String(source))) return download(source, name, options);
    const path = /^file:/i.test(String(source)) ? new URL(source) : source;
    bytes = await files.promises.readFile(path).catch(({ code, message }: Error & { code?: string }) => {
      if (code === 'ENOENT' || code === 'ENOTDIR') throw new LoadError(name, 'missing', 'there is no such file');
      throw new LoadError(name, 'unreachable', code === 'EISDIR' ? 'it is a folder' : message);
    });
  } else if (source instanceof Blob) {
    checkLength(name, source.size);
    const buffer = await source.arrayBuffer().catch((error: Error) => {
      throw new LoadError(name, 'unreachable', `it cannot be read (${error.message})`);
    });
    bytes = new Uint8Array(buffer);
  } else {
    bytes = ArrayBuffer.isView(source)
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source);
  }
  checkLength(name, bytes.length);
  options.onOpen?.(0);
  return bytes;
}

/** Reads a whole file, or rejects with a `LoadError`. */
export async function loadBytes(source: ByteSource, options: ByteOptions = {}): Promise<LoadedBytes> {
  const known = typeof source === 'string' || source instanceof URL || source instanceof Blob;
  if (!source || !(known || typeof source.byteLength === 'number')) {
    throw new TypeError(`Expected a URL, path, Blob or bytes to load; got ${describeValue(source)}`);
  }
  const name = sourceName(source);
  options.signal?.throwIfAborted();
  const bytes = await read(source, name, options).finally(() => options.signal?.throwIfAborted());
  options.onProgress?.(bytes.length, bytes.length);
  return { bytes, name };
}
