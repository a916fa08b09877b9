import { wrapPixels } from '../../bitmap/bitmap-data.js';
import { Bitmap } from '../../display/bitmap.js';
import { DisplayObjectContainer } from '../../display/display-object-container.js';
import type { DisplayObject } from '../../display/display-object.js';
import { loaderInfos } from '../../display/tree/loader-infos.js';
import { Event } from '../../events/event.js';
import { LoaderInfo } from '../../events/loader-info.js';
import { addressOf, holdSource, type ByteSource } from '../../pixels/codecs/byte-source.js';
import type { Bytes } from '../../platform/bytes/as-bytes.js';
import { NODE } from '../../render/scene-node.js';
import { trackLoad } from '../../platform/pending-loads.js';
import type { LoadJob } from './load-job.js';
import { reportLoad } from './report-load.js';

declare module '../../events/loader-info.js' {
  interface LoaderInfo {
    /** The picture, or a SWF's main timeline, once it is loaded. In the game's own `LoaderInfo` it is the root. */
    content: Bitmap | null;
    /** In the game's own `LoaderInfo` it is null. */
    readonly loader: Loader;
  }
}

/**
 * A display object that loads a picture and shows it. In a game that imports `clipstage/swf` it takes a SWF too, whose
 * main timeline is then its `content`: write `new Loader<MovieClip>()`.
 * @example
 * const loader = stage.addChild(new Loader());
 * loader.contentLoaderInfo.addEventListener(Event.COMPLETE, () => console.log(loader.width));
 * loader.load(new URLRequest('tree.gif'));
 */
export class Loader<Content extends DisplayObject = Bitmap> extends DisplayObjectContainer {
  readonly contentLoaderInfo: LoaderInfo = new LoaderInfo(this);
  #job: LoadJob | null = null;

  get content(): Content | null {
    return this.contentLoaderInfo.content as Content | null;
  }

  /** Resolves once the latest load has sent its last event or been closed, whether it worked or not. */
  get finished(): Promise<void> {
    return Promise.resolve(this.#job?.finished);
  }

  /** Replaces a load under way. What is on show stays until the new content is ready. Flash's context has no effect. */
  load(request: ByteSource, _context?: object | null): void {
    this.#begin(holdSource(request));
  }

  loadBytes(bytes: Bytes | Blob, _context?: object | null): void {
    this.#begin(holdSource(bytes));
  }

  /** Cancels the load under way. */
  close(): void {
    this.#job?.cancel();
  }

  /** Cancels the load under way and removes the content. */
  unload(): void {
    this.close();
    this.contentLoaderInfo.bytesLoaded = this.contentLoaderInfo.bytesTotal = 0;
    this.#dropContent();
  }

  /** The same as `unload`, since a timeline stops when it leaves the stage. */
  unloadAndStop(_collect = true): void {
    this.unload();
  }

  #dropContent(): void {
    const info = this.contentLoaderInfo;
    if (!info.content) return;
    if (info.content.parent === this) this.removeChild(info.content);
    loaderInfos.delete(info.content[NODE]);
    Object.assign(info, { url: null, contentType: null, content: null, width: 0, height: 0 });
    info.dispatchEvent(new Event(Event.UNLOAD));
  }

  #begin(source: ByteSource): void {
    const info = this.contentLoaderInfo;
    this.close();
    this.#job = reportLoad(
      info,
      this,
      async (options) => (await trackLoad(import('./load-content.js'))).loadContent(source, options),
      (loaded) => {
        this.#dropContent();
        const isPicture = 'buffer' in loaded;
        const content = isPicture ? new Bitmap(wrapPixels(loaded.buffer, loaded.transparent)) : loaded.create();
        const { width, height } = isPicture ? loaded.buffer : loaded;
        const contentType = isPicture ? loaded.type : 'application/x-shockwave-flash';
        const url = addressOf(source);
        loaderInfos.set(content[NODE], info);
        Object.assign(info, { url, contentType, content, width, height });
        this.addChild(content);
        info.dispatchEvent(new Event(Event.INIT));
      },
    );
  }
}
