import { EventDispatcher } from '../../events/event-dispatcher.js';
import { loadBytes } from '../../pixels/codecs/load-bytes.js';
import { decodeText } from '../../platform/decode-text.js';
import { oneOf } from '../../platform/errors.js';
import type { LoadJob } from './load-job.js';
import { reportLoad } from './report-load.js';
import { toFetch, type URLRequest } from './url-request.js';

export const URLLoaderDataFormat = { TEXT: 'text', BINARY: 'binary' } as const;

/**
 * Loads a file as text or bytes.
 * @example
 * const level = new URLLoader(new URLRequest('level1.json'));
 * level.addEventListener(Event.COMPLETE, () => console.log(JSON.parse(level.data as string)));
 */
export class URLLoader extends EventDispatcher {
  bytesLoaded = 0;
  /** 0 while it is unknown. */
  bytesTotal = 0;
  /** Read when the file has arrived. */
  dataFormat: 'text' | 'binary' = 'text';
  data: string | Uint8Array | null = null;
  #job: LoadJob | null = null;

  constructor(request: URLRequest | string | null = null) {
    super();
    if (request) this.load(request);
  }

  /** Resolves once the latest load has sent its last event or been closed, whether it worked or not. */
  get finished(): Promise<void> {
    return Promise.resolve(this.#job?.finished);
  }

  /** Replaces a load under way. */
  load(request: URLRequest | string): void {
    const [url, init] = toFetch(request);
    this.close();
    this.#job = reportLoad(
      this,
      this,
      async (options) => {
        const { bytes } = await loadBytes(url, { ...options, request: init });
        return oneOf('dataFormat', this.dataFormat, ['text', 'binary']) === 'text' ? decodeText(bytes) : bytes;
      },
      (data) => (this.data = data),
    );
  }

  /** Cancels the load under way. */
  close(): void {
    this.#job?.cancel();
  }
}
