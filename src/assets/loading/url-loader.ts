import { EventDispatcher } from '../../events/event-dispatcher.js';
import { holdSource, type ByteSource } from '../../pixels/codecs/byte-source.js';
import { trackLoad } from '../../platform/pending-loads.js';
import type { LoadJob } from './load-job.js';
import { reportLoad } from './report-load.js';

/** The values of `URLLoader.dataFormat`. They give a string, a `Uint8Array` and a `URLVariables`. */
export const URLLoaderDataFormat = { TEXT: 'text', BINARY: 'binary', VARIABLES: 'variables' } as const;

/**
 * Loads a file as text, bytes or variables. `Data` is the type of `data`, which `dataFormat` decides.
 * @example
 * const level = new URLLoader<string>(new URLRequest('level1.json'));
 * level.addEventListener(Event.COMPLETE, () => console.log(JSON.parse(level.data!)));
 */
export class URLLoader<Data = string | Uint8Array> extends EventDispatcher {
  bytesLoaded = 0;
  /** 0 while it is unknown. */
  bytesTotal = 0;
  /** Read when the file has arrived. */
  dataFormat: 'text' | 'binary' | 'variables' = 'text';
  data: Data | null = null;
  #job: LoadJob | null = null;

  constructor(request: ByteSource | null = null) {
    super();
    if (request) this.load(request);
  }

  /** Resolves once the latest load has sent its last event or been closed, whether it worked or not. */
  get finished(): Promise<void> {
    return Promise.resolve(this.#job?.finished);
  }

  /** Replaces a load under way. `data` stays as it is until the new file has arrived. */
  load(request: ByteSource): void {
    const source = holdSource(request);
    this.close();
    this.#job = reportLoad(
      this,
      this,
      async (options) => (await trackLoad(import('./load-data.js'))).loadData(source, options, () => this.dataFormat),
      (data) => (this.data = data as Data),
    );
  }

  /** Cancels the load under way. */
  close(): void {
    this.#job?.cancel();
  }
}
