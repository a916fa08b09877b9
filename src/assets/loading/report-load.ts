import type { EventDispatcher } from '../../events/event-dispatcher.js';
import { Event } from '../../events/event.js';
import { HTTPStatusEvent, IOErrorEvent, ProgressEvent } from '../../events/load-events.js';
import type { LoadError } from '../../pixels/codecs/load-error.js';
import { LoadJob, type LoadSteps } from './load-job.js';

export interface LoadReporter extends EventDispatcher {
  bytesLoaded: number;
  bytesTotal: number;
}

/** Begins a load, and sends its events: `open`, `httpStatus`, `progress`, and then `complete` or `ioError`. */
export function reportLoad<Result>(
  reporter: LoadReporter,
  owner: object,
  read: LoadSteps<Result>['read'],
  accept: (result: Result) => void,
): LoadJob {
  const job = new LoadJob();
  // A listener may close the load or begin another, and then the rest of its events must not come.
  const send = (event: Event): unknown => job.cancelled || reporter.dispatchEvent(event);
  let answered = false;
  const answer = (status: number): void => {
    if (!answered) send(new HTTPStatusEvent(HTTPStatusEvent.HTTP_STATUS, false, false, status));
    answered = true;
  };
  reporter.bytesLoaded = reporter.bytesTotal = 0;
  return job.start(owner, {
    read,
    opened: (status) => {
      send(new Event(Event.OPEN));
      answer(status);
    },
    progressed: (loaded, total) => {
      [reporter.bytesLoaded, reporter.bytesTotal] = [loaded, total];
      send(new ProgressEvent(ProgressEvent.PROGRESS, false, false, loaded, total));
    },
    succeeded: (result) => {
      accept(result);
      send(new Event(Event.COMPLETE));
    },
    failed: (error) => {
      const heard = reporter.hasEventListener(IOErrorEvent.IO_ERROR);
      const { status = 0, reason } = error as Partial<LoadError>;
      // Flash's numbers for "URL not found", "unknown type" and "load never completed".
      const errorID = reason === 'missing' ? 2035 : reason === 'format' ? 2124 : 2036;
      answer(status);
      send(Object.assign(new IOErrorEvent(IOErrorEvent.IO_ERROR, false, false, error.message, errorID), { error }));
      return heard;
    },
  });
}
