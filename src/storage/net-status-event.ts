import type { EventsOf } from '../events/event-map.js';
import { Event } from '../events/event.js';

declare module '../events/event-map.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface EventMap extends EventsOf<typeof NetStatusEvent> {}
}

/**
 * A `SharedObject`'s `flush` has failed. It comes just after the call, so a listener can be added on `'pending'`.
 * @example
 * save.addEventListener(NetStatusEvent.NET_STATUS, (event) => console.warn(event.info.description));
 */
export class NetStatusEvent extends Event {
  static readonly NET_STATUS = 'netStatus';

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    public info: { level: string; code: string; description?: string } = null!,
  ) {
    super(type, bubbles, cancelable);
  }
}
