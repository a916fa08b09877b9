import type { EventsOf } from './event-map.js';
import { Event } from './event.js';

declare module './event-map.js' {
  interface EventMap extends EventsOf<typeof ProgressEvent>, EventsOf<typeof HTTPStatusEvent> {
    ioError: IOErrorEvent;
    securityError: SecurityErrorEvent;
  }
}

/**
 * Bytes of a file have arrived. `bytesTotal` is 0 while it is unknown.
 * @example
 * loader.contentLoaderInfo.addEventListener(ProgressEvent.PROGRESS, (event) => console.log(event.bytesLoaded));
 */
export class ProgressEvent extends Event {
  static readonly PROGRESS = 'progress';

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    public bytesLoaded = 0,
    public bytesTotal = 0,
  ) {
    super(type, bubbles, cancelable);
  }
}

/** Something failed, and `text` says why. */
export class ErrorEvent extends Event {
  static readonly ERROR: string = 'error';

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    public text = '',
    readonly errorID = 0,
  ) {
    super(type, bubbles, cancelable);
  }
}

/**
 * A file could not be loaded. `text` names the file and the cause.
 * @example
 * loader.contentLoaderInfo.addEventListener(IOErrorEvent.IO_ERROR, (event) => console.log(event.text));
 */
export class IOErrorEvent extends ErrorEvent {
  static readonly IO_ERROR = 'ioError';
  /** From a loader, the `LoadError` that the other loaders reject with. */
  declare error?: Error;
}

/** No loader sends it: a browser does not tell a refusal by CORS from a failed connection, so both are an `ioError`. */
export class SecurityErrorEvent extends ErrorEvent {
  static readonly SECURITY_ERROR = 'securityError';
}

/**
 * A request has been answered. `status` is 0 where there is no HTTP status, as for a file or a failed connection.
 * @example
 * loader.contentLoaderInfo.addEventListener(HTTPStatusEvent.HTTP_STATUS, (event) => console.log(event.status));
 */
export class HTTPStatusEvent extends Event {
  static readonly HTTP_STATUS = 'httpStatus';

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    readonly status = 0,
  ) {
    super(type, bubbles, cancelable);
  }
}
