import { wrapPixels } from '../../bitmap/bitmap-data.js';
import { MovieClip } from '../../display/movie-clip.js';
import { Broadcaster } from '../../events/broadcaster.js';
import { holdSource, isRequest, type ByteSource } from '../../pixels/codecs/byte-source.js';
import type { LoadError } from '../../pixels/codecs/load-error.js';
import { isByteArray } from '../../platform/bytes/as-bytes.js';
import { describeValue } from '../../platform/errors.js';
import { trackLoad } from '../../platform/pending-loads.js';
import { LoadJob } from './load-job.js';

/** The handlers that a `MovieClipLoader` calls, on itself and on each object given to `addListener`. */
export interface MovieClipLoaderListener {
  onLoadStart?(target: MovieClip): void;
  /** `bytesTotal` is 0 while it is unknown. */
  onLoadProgress?(target: MovieClip, bytesLoaded: number, bytesTotal: number): void;
  /** The file has arrived and can be shown, but is not in the clip yet. */
  onLoadComplete?(target: MovieClip, httpStatus: number): void;
  /** The picture or SWF is in the clip, which now has its size. */
  onLoadInit?(target: MovieClip): void;
  /** The clip is as it was. `error.message` names the file and the cause. */
  onLoadError?(
    target: MovieClip,
    errorCode: 'URLNotFound' | 'LoadNeverCompleted',
    httpStatus: number,
    error: Error,
  ): void;
}

interface ClipLoad {
  readonly job: LoadJob;
  bytesLoaded: number;
  bytesTotal: number;
}

/** Shared by all loaders, so that the last load into a clip wins whichever loader began it. */
const loads = /* @__PURE__ */ new WeakMap<MovieClip, ClipLoad>();

/** The main timelines of SWFs, which go when the clip is emptied. One of the clip's own stays. */
const loadedTimelines = /* @__PURE__ */ new WeakSet<object>();

function empty(clip: MovieClip): void {
  if (loadedTimelines.has(clip.timeline!)) clip.timeline = null;
  clip.removeChildren();
  clip.graphics.clear();
}

/**
 * Loads pictures into clips, and SWFs too in a game that imports `clipstage/swf`. Put the handlers on the loader itself,
 * or on objects given to `addListener`.
 * @example
 * const loader = new MovieClipLoader();
 * loader.onLoadInit = (clip) => console.log(clip._width);
 * loader.loadClip('tree.gif', stage.root.createEmptyMovieClip('picture', 1));
 */
export class MovieClipLoader implements MovieClipLoaderListener {
  declare onLoadStart?: MovieClipLoaderListener['onLoadStart'];
  declare onLoadProgress?: MovieClipLoaderListener['onLoadProgress'];
  declare onLoadComplete?: MovieClipLoaderListener['onLoadComplete'];
  declare onLoadInit?: MovieClipLoaderListener['onLoadInit'];
  declare onLoadError?: MovieClipLoaderListener['onLoadError'];
  readonly #listeners = new Broadcaster<MovieClipLoaderListener>();
  #finished: Promise<unknown> = Promise.resolve();

  constructor() {
    this.#listeners.add(this);
  }

  /** Resolves once every load begun so far has made its last call or been cancelled, whether it worked or not. */
  get finished(): Promise<void> {
    return this.#finished.then(() => {});
  }

  addListener(listener: MovieClipLoaderListener): boolean {
    this.#listeners.add(listener);
    return true;
  }

  removeListener(listener: MovieClipLoaderListener): boolean {
    return this.#listeners.delete(listener);
  }

  /**
   * When the file is ready it replaces the clip's children and drawing, and a SWF's main timeline becomes the clip's.
   * The clip keeps its place and handlers.
   */
  loadClip(source: ByteSource, target: MovieClip): boolean {
    if (!(target instanceof MovieClip)) {
      throw new TypeError(`loadClip needs a MovieClip to load into; got ${describeValue(target)}`);
    }
    // A source that is no source goes on to `onLoadError`.
    const held = (isRequest(source) && source.url) || isByteArray(source) ? holdSource(source) : source;
    loads.get(target)?.job.cancel();
    const job = new LoadJob();
    const load = { job, bytesLoaded: 0, bytesTotal: 0 };
    loads.set(target, load);
    const listeners = this.#listeners;
    let httpStatus = 0;
    job.start(target, {
      read: async (options) => (await trackLoad(import('./load-content.js'))).loadContent(held, options),
      opened(status) {
        httpStatus = status;
        listeners.broadcast('onLoadStart', target);
      },
      progressed(bytesLoaded, bytesTotal) {
        Object.assign(load, { bytesLoaded, bytesTotal });
        listeners.broadcast('onLoadProgress', target, bytesLoaded, bytesTotal);
      },
      succeeded(loaded) {
        listeners.broadcast('onLoadComplete', target, httpStatus);
        if (job.cancelled) return;
        empty(target);
        if ('buffer' in loaded) target.attachBitmap(wrapPixels(loaded.buffer, loaded.transparent), 0);
        else loadedTimelines.add((target.timeline = loaded.create().timeline!));
        listeners.broadcast('onLoadInit', target);
      },
      failed(error) {
        const { reason, status } = error as Partial<LoadError>;
        const code = reason === 'missing' || reason === 'unreachable' ? 'URLNotFound' : 'LoadNeverCompleted';
        let heard = false;
        listeners.forEach((listener) => (heard ||= !!listener.onLoadError));
        listeners.broadcast('onLoadError', target, code, status || httpStatus, error);
        return heard;
      },
    });
    this.#finished = Promise.all([this.#finished.catch(() => {}), job.finished]).then(() => {});
    return true;
  }

  /** Cancels a load into the clip, and empties it. Returns false if nothing was loaded into it. */
  unloadClip(target: MovieClip): boolean {
    const load = loads.get(target);
    if (!load) return false;
    load.job.cancel();
    empty(target);
    return loads.delete(target);
  }

  getProgress(target: MovieClip): { bytesLoaded: number; bytesTotal: number } {
    const { bytesLoaded = 0, bytesTotal = 0 } = loads.get(target) ?? {};
    return { bytesLoaded, bytesTotal };
  }
}
