import { asBytes, isByteArray, isBytes, type Bytes } from '../../platform/bytes/as-bytes.js';
import { describeValue } from '../../platform/errors.js';

/** What loaders read of a `URLRequest`. */
export interface RequestSource {
  readonly url: string;
  readonly method?: string;
  readonly data?: unknown;
  readonly contentType?: string;
  readonly requestHeaders?: readonly { readonly name: string; readonly value: string }[];
}

/** A URL or `URLRequest`, a `Blob` or `File`, the bytes themselves, or in Node a path. */
export type ByteSource = string | URL | RequestSource | Blob | Bytes;

// Shapes are tested, not classes, since test environments bring URL and Blob classes of their own.
export const isBlob = (source: unknown): source is Blob =>
  typeof (source as Blob | null)?.size === 'number' && typeof (source as Blob).slice === 'function';

export const isRequest = (source: unknown): source is RequestSource =>
  !isBlob(source) && typeof (source as RequestSource | null)?.url === 'string';

/** The URL or path of a source, or null if it has none. */
export function addressOf(source: unknown): string | null {
  if (typeof source === 'string') return source;
  return isRequest(source) ? source.url : ((source as Partial<URL> | null)?.href ?? null);
}

export function checkSource(source: unknown): asserts source is ByteSource {
  if (addressOf(source) || isBlob(source) || isBytes(source)) return;
  const got = isRequest(source) ? 'a URLRequest with no url' : describeValue(source);
  throw new TypeError(`Expected a URL, path, URLRequest, Blob or bytes to load; got ${got}`);
}

/** What to call a source in an error. */
export function sourceName(source: ByteSource): string {
  const address = addressOf(source);
  if (address !== null) {
    return `"${address.length > (address.startsWith('data:') ? 40 : 2000) ? `${address.slice(0, 40)}…` : address}"`;
  }
  const { name } = source as Partial<File>;
  return name ? `"${name}"` : isBlob(source) ? 'the Blob' : 'the given bytes';
}

/** A request as it goes out: its data is in the URL or in the body. */
export interface Outgoing {
  readonly url: string;
  readonly method: string;
  readonly headers: [name: string, value: string][];
  readonly body: string | Uint8Array<ArrayBuffer> | null;
}

export function outgoing({ url, method, data, contentType, requestHeaders }: RequestSource): Outgoing {
  const verb = (method ?? 'GET').toUpperCase();
  const headers: Outgoing['headers'] = (requestHeaders ?? []).map(({ name, value }) => [name, value]);
  const body = isBytes(data) ? asBytes(data).slice() : data == null ? null : String(data);
  if (verb !== 'GET' && verb !== 'HEAD') {
    const typed = headers.some(([name]) => name.toLowerCase() === 'content-type');
    if (contentType && !typed) headers.push(['content-type', contentType]);
    // Forms and blobs, which `fetch` knows how to send, go as they are.
    const native = isBlob(data) || Object.prototype.toString.call(data) === '[object FormData]';
    return { url, method: verb, headers, body: native ? (data as never) : body };
  }
  if (body && typeof body !== 'string') throw new TypeError('A URLRequest can send bytes only with the method POST');
  if (body) url = url.replace(/^[^#]*/, (start) => start + (start.includes('?') ? '&' : '?') + body);
  return { url, method: verb, headers, body: null };
}

/** A source as it is now, for a load that starts later. Flash programs reuse a request or a `ByteArray` at once. */
export function holdSource(source: ByteSource): ByteSource {
  checkSource(source);
  if (isByteArray(source)) return asBytes(source).slice();
  if (!isRequest(source)) return source;
  const { url, method, headers, body } = outgoing(source);
  return { url, method, data: body, requestHeaders: headers.map(([name, value]) => ({ name, value })) };
}
