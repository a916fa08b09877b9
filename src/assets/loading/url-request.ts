import type { Bytes } from '../../platform/bytes/as-bytes.js';
import type { URLVariables } from './url-variables.js';

/** The values of `URLRequest.method`. */
export const URLRequestMethod = {
  GET: 'GET',
  POST: 'POST',
  PUT: 'PUT',
  DELETE: 'DELETE',
  HEAD: 'HEAD',
  OPTIONS: 'OPTIONS',
} as const;

/** One of `URLRequest.requestHeaders`. A plain object with the two fields does as well. */
export class URLRequestHeader {
  constructor(
    public name = '',
    public value = '',
  ) {}
}

/**
 * What a loader asks for. In Node the URL may be a path.
 * @example
 * loader.load(new URLRequest('art/tree.gif'));
 */
export class URLRequest {
  method: keyof typeof URLRequestMethod = 'GET';
  /** The query of a GET or HEAD, or else the body. */
  data: string | URLSearchParams | URLVariables | Bytes | null = null;
  /** The type of the body. */
  contentType = 'application/x-www-form-urlencoded';
  requestHeaders: URLRequestHeader[] = [];

  constructor(public url = '') {}
}
