export interface URLRequestHeader {
  name: string;
  value: string;
}

/**
 * What a `Loader` or `URLLoader` asks for. In Node the URL may be a path.
 * @example
 * loader.load(new URLRequest('art/tree.gif'));
 */
export class URLRequest {
  method: 'GET' | 'POST' = 'GET';
  /** The body of a POST, or the query of a GET. */
  data: string | URLSearchParams | Uint8Array<ArrayBuffer> | null = null;
  /** The type of a POST's body. */
  contentType = 'application/x-www-form-urlencoded';
  requestHeaders: URLRequestHeader[] = [];

  constructor(public url = '') {}
}

/** @internal The request in the terms of `fetch`. */
export function toFetch(request: URLRequest | string): [url: string, init: RequestInit] {
  const {
    url,
    method,
    data,
    contentType,
    requestHeaders = [],
  } = typeof request === 'string' ? new URLRequest(request) : (Object(request) as URLRequest);
  if (typeof url !== 'string' || !url) throw new TypeError('load takes a URLRequest with a url');
  const headers = new Headers(requestHeaders.map(({ name, value }): [string, string] => [name, value]));
  if (method === 'POST') {
    if (!headers.has('content-type')) headers.set('content-type', contentType);
    return [url, { method, headers, body: data }];
  }
  if (data instanceof Uint8Array) throw new TypeError('A URLRequest can send bytes only with the method POST');
  const query = String(data ?? '');
  return [
    query ? url.replace(/^[^#]*/, (start) => start + (start.includes('?') ? '&' : '?') + query) : url,
    { headers },
  ];
}
