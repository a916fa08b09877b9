import { EventDispatcher } from './event-dispatcher.js';

/**
 * What was loaded, and from where: a `Loader`'s picture, or the game itself. A `Loader` sends its events through it.
 * @example
 * const level = Number(stage.loaderInfo.parameters.level ?? 1);
 */
export class LoaderInfo extends EventDispatcher {
  // `content` and `loader` are display objects, so their types are added beside `Loader`.
  bytesLoaded = 0;
  /** 0 while it is unknown. */
  bytesTotal = 0;
  url: string | null = null;
  /** The media type of the content, whatever the file is called. */
  contentType: string | null = null;
  /** The content's size in pixels; 0 until it is loaded. */
  width = 0;
  height = 0;
  /** The game's settings from its page, which Flash called FlashVars. A picture has none. */
  parameters: Record<string, string> = {};

  /** @internal */
  constructor(loader: object | null = null, content: object | null = null) {
    super();
    Object.assign(this, { loader, content });
  }

  /** The address of the page, or null in Node. */
  get loaderURL(): string | null {
    return typeof location === 'undefined' ? null : location.href;
  }
}
